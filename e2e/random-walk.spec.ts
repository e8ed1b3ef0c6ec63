import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { viewerSettled } from "./viewer.ts";
import { diceOf } from "./walk/dice.ts";
import { Walker } from "./walk/walker.ts";

const STEPS = 250;
const SEEDS = (process.env.WALK_SEEDS ?? "16").split(",").map(Number);

const keyed = (from: number, to: number) => ({
  keys: [
    [1, from],
    [8, to],
  ],
});
const SQUARE = [20, 90, 90, 20].map((x, corner) => ({ at: [x, corner < 2 ? 20 : 70] }));

const SHOT = {
  bipack: 1,
  settings: { first: 1, last: 8, format: [160, 90] },
  nodes: {
    Checks: { op: "CheckerBoard" },
    Move: { op: "Transform", inputs: { in: "Checks" }, knobs: { translate: [keyed(0, 14), 0], rotate: 5 } },
    Tracker1: { op: "Tracker", inputs: { in: "Move" }, knobs: { points: [{ name: "a", frame: 1, at: [64, 64] }] } },
    Roto1: { op: "Roto", knobs: { shapes: [{ points: SQUARE }] } },
    Grade1: { op: "Grade", inputs: { in: "Move", mask: "Roto1" }, knobs: { gamma: keyed(1, 2) } },
    Merge1: { op: "Merge", inputs: { B: "Tracker1", A: "Grade1" } },
  },
};

/** A comp with no unsaved change has no dot in the title. */
async function save(page: Page, file: string): Promise<string> {
  await page.keyboard.press("ControlOrMeta+s");
  await artist.expectTitle(page, "walk.bipack");
  return readFileSync(file, "utf8");
}

/** A held key repeats, as it does for an artist. */
async function hold(page: Page, chord: readonly string[], repeats: number): Promise<void> {
  for (const key of [...chord, ...Array<string>(repeats).fill(chord.at(-1)!)]) await page.keyboard.down(key);
  for (const key of chord) await page.keyboard.up(key);
}

for (const seed of SEEDS) {
  test(`${STEPS} random actions raise no error, and undo to the first comp (seed ${seed})`, async ({ start, home }) => {
    const file = join(home, "walk.bipack");
    writeFileSync(file, JSON.stringify(SHOT));
    const { page, errors } = await start({ comp: file });
    await viewerSettled(page);
    for (const node of ["Grade1", "Move", "Roto1"]) await artist.clickNode(page, node, 2);

    const walker = new Walker(page, diceOf(seed));
    for (let step = 1; step <= STEPS; step++) {
      const action = await walker.step();
      expect(errors, `after step ${step}, "${action}"`).toEqual([]);
    }

    // An analysis that ended later would be an edit that is never undone.
    await expect(page.getByRole("progressbar")).toHaveCount(0);
    // A click in the status bar takes the focus from any field, which would keep Undo for its own text.
    await page.locator(".status-bar").click({ position: { x: 2, y: 2 } });
    expect(JSON.parse(await save(page, file))).not.toEqual(SHOT);
    await hold(page, ["ControlOrMeta", "z"], STEPS);
    expect(JSON.parse(await save(page, file))).toEqual(SHOT);
  });
}
