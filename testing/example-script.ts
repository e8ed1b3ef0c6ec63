import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { filesIn } from "./cli.ts";
import { readExr, writeExr } from "./exr.ts";
import { FakeTile } from "./tiles.ts";

/** A script that lies beside the corpus, outside the repository, and may be absent. */
export const EXAMPLE_SCRIPT = fileURLToPath(new URL("../../shared/example-script/make-shots.mjs", import.meta.url));

/** Each shot's level at its first frame. It flickers, by rising with the frame. */
const LEVELS = { a010: 0.125, a020: 0.25 };
const FRAMES = [1, 2, 3];

export function writePlates(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [shot, level] of Object.entries(LEVELS)) {
    for (const frame of FRAMES) {
      const tile = new FakeTile([0, 0, 4, 4], ["R", "G", "B"], () => level * frame);
      writeExr(join(folder, `${shot}.000${frame}.exr`), tile);
    }
  }
}

/** The script levels every frame to the first, and doubles it. */
export function expectShots(printed: string, out: string): void {
  const ops = ["CurveTool", "Deflicker", "Multiply", "Read", "Write"];
  expect(JSON.parse(printed)).toEqual({ ops, R: expect.closeTo(2 * LEVELS.a010, 6) });
  expect(filesIn(out)).toHaveLength(2 + 2 * FRAMES.length);
  for (const [shot, level] of Object.entries(LEVELS)) {
    const rendered = FRAMES.map((frame) => readExr(join(out, "renders", `${shot}_v001.000${frame}.exr`)));
    expect(rendered.map((tile) => tile.plane("R")[0])).toEqual(FRAMES.map(() => 2 * level));
  }
}
