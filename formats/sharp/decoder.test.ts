import { writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { decodeFile } from "../../testing/codecs.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();

describe("files with faults", () => {
  const noise = Uint8Array.from({ length: 64 * 64 * 3 }, (_, index) => (index * index * 31) % 251);
  const picture = () => sharp(noise, { raw: { width: 64, height: 64, channels: 3 } });
  const save = (bytes) => {
    const path = join(folder(), "plate [v2].img");
    writeFileSync(path, bytes);
    return path;
  };

  test.each([
    ["PNG", () => picture().png()],
    ["PNG", () => picture().png({ progressive: true })],
    ["JPEG", () => picture().jpeg()],
    ["JPEG", () => picture().jpeg({ progressive: true })],
  ])("a %s that is cut off anywhere in its pixels or header is an error", async (name, encode) => {
    const whole = await encode().toBuffer();
    expect((await decodeFile(save(whole))).box).toEqual([0, 0, 64, 64]);
    for (const length of [10, 30, 200, whole.length >> 1, whole.length - 40]) {
      const path = save(whole.subarray(0, length));
      await expect(decodeFile(path)).rejects.toThrow(`${path}: the ${name} file is cut off or damaged`);
    }
  });

  test("a PNG with one altered byte is an error", async () => {
    const bytes = await picture().png({ compressionLevel: 0 }).toBuffer();
    bytes[bytes.length >> 1] ^= 0x10;
    await expect(decodeFile(save(bytes))).rejects.toThrow(/the PNG file is .*damaged/);
  });

  test("a JPEG with stray bytes between its segments reads as a clean one", async () => {
    const clean = await picture().jpeg().toBuffer();
    const at = clean.indexOf(Buffer.of(0xff, 0xc0));
    const warnings = [];
    const tile = await decodeFile(
      save(Buffer.concat([clean.subarray(0, at), Buffer.of(0, 0), clean.subarray(at)])),
      warnings,
    );
    expect(tile.plane("G")).toEqual((await decodeFile(save(clean))).plane("G"));
    expect(warnings[0]).toMatch(/read in spite of a flaw: .*2 extraneous bytes/);
  });
});
