import { writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Locator } from "@playwright/test";
import sharp from "sharp";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";

/** Thumbnails are drawn only once the editor is at rest. */
const THUMBNAILS_MS = 1500;

/** Saves `docs/images/NAME`, as a PNG or a WebP, and refuses one that would bloat the repository. */
export async function shoot(
  target: Pick<Locator, "screenshot">,
  name: string,
  mostKilobytes: number = 150,
): Promise<void> {
  await setTimeout(THUMBNAILS_MS);
  const picture = sharp(await target.screenshot({ animations: "disabled" }));
  const packed =
    extname(name) === ".png"
      ? picture.removeAlpha().png({ compressionLevel: 9, adaptiveFiltering: true })
      : picture.webp({ quality: 90, smartSubsample: true });
  const bytes = await packed.toBuffer();
  if (bytes.length > mostKilobytes * 1000)
    throw new Error(`${name} is ${bytes.length} bytes: over ${mostKilobytes} kB`);
  writeFileSync(join(PACKAGE_ROOT, "docs", "images", name), bytes);
}
