import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import type { Box } from "../../sdk/box.ts";
import { compOf } from "../../server/files/examples.ts";
import { bipack } from "../../testing/cli.ts";
import type { Nodes } from "../../testing/engine.ts";

interface Sheet {
  readonly example: string;
  /** The nodes to show. Those that the example lacks are in `more`. */
  readonly steps: readonly string[];
  readonly more: Nodes;
  /** The part of each that is shown. */
  readonly box: Box;
  readonly format: readonly [number, number];
}

/** Saves `docs/images/NAME`: some nodes of an example at its first frame, side by side. */
export async function takeSheet(name: string, { example, steps, more, box, format }: Sheet): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-sheet-"));
  const comp = JSON.parse(readFileSync(compOf(example), "utf8"));
  const cut = (step: string): [string, object] => [
    `${step}Cut`,
    { op: "Crop", inputs: { in: step }, knobs: { box, reformat: true } },
  ];
  Object.assign(comp.nodes, Object.fromEntries(steps.map(cut)), more, {
    Sheet: {
      op: "ContactSheet",
      inputs: Object.fromEntries(steps.map((step, index) => [`in${index}`, `${step}Cut`])),
      knobs: { format, rows: 1, columns: steps.length, gap: 4 },
    },
    Picture: { op: "Write", inputs: { in: "Sheet" }, knobs: { file: "sheet.png", channels: "rgb" } },
  });
  try {
    writeFileSync(join(folder, "sheet.bipack"), JSON.stringify(comp));
    const { code, stderr } = await bipack(folder, "render", "sheet.bipack", "-F", "1", "-X", "Picture");
    if (code !== 0) throw new Error(stderr);
    const picture = sharp(join(folder, "sheet.png")).webp({ quality: 88, smartSubsample: true });
    await picture.toFile(join(PACKAGE_ROOT, "docs", "images", name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
