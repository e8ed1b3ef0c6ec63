import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { compOf } from "../../server/files/examples.ts";
import { bipack } from "../../testing/cli.ts";

/** The key example's plate, empty screen, matte and result, side by side. */
export async function takeKeying(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-keying-"));
  const comp = JSON.parse(readFileSync(compOf("key"), "utf8"));
  const steps = ["GreenScreen", "EmptyScreen", "Matte", "Over"];
  const cut = (step: string): [string, object] => [
    `${step}Cut`,
    { op: "Crop", inputs: { in: step }, knobs: { box: [250, 140, 770, 700], reformat: true } },
  ];
  Object.assign(comp.nodes, Object.fromEntries(steps.map(cut)), {
    Matte: { op: "Shuffle", inputs: { in: "Key" }, knobs: { map: { R: "A", G: "A", B: "A" } } },
    Sheet: {
      op: "ContactSheet",
      inputs: Object.fromEntries(steps.map((step, index) => [`in${index}`, `${step}Cut`])),
      knobs: { format: [1580, 428], rows: 1, columns: 4, gap: 4 },
    },
    Picture: { op: "Write", inputs: { in: "Sheet" }, knobs: { file: "keying.png", channels: "rgb" } },
  });
  try {
    writeFileSync(join(folder, "keying.bipack"), JSON.stringify(comp));
    const { code, stderr } = await bipack(folder, "render", "keying.bipack", "-F", "1", "-X", "Picture");
    if (code !== 0) throw new Error(stderr);
    const picture = sharp(join(folder, "keying.png")).webp({ quality: 88, smartSubsample: true });
    await picture.toFile(join(PACKAGE_ROOT, "docs", "images", "keying.webp"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
