import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { compOf, EXAMPLES, thumbnailOf } from "../../server/files/examples.ts";
import { bipack } from "../../testing/cli.ts";

/** Twice the size of a card on the first screen, for dense displays. */
const WIDTH = 288;

export async function takeThumbnails(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-thumbnails-"));
  try {
    for (const { name } of EXAMPLES) {
      const { code, stderr } = await bipack(folder, "render", compOf(name), "-F", "1", "--base", folder);
      if (code !== 0) throw new Error(stderr);
      const frame = sharp(join(folder, "out", `${name}.0001.jpg`));
      await frame.resize(WIDTH).webp({ quality: 80 }).toFile(thumbnailOf(name));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
