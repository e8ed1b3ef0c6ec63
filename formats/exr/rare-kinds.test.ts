import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { difference, exrHeader, readExr, readWithOiio, writeExr } from "../../testing/exr.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { int32s } from "./attributes.ts";

const folder = temporaryFolders();

describe.skipIf(lacks("oiiotool", "python3-openimageio"))("a file that OpenImageIO wrote", () => {
  const noise = ["--pattern", "noise:type=uniform", "70x45", "4", "-d", "half"];

  it("with mip levels gives the largest", () => {
    const path = join(folder(), "a.exr");
    oiiotool(...noise, "--tile", "16", "16", "-otex", path);
    expect(oiiotool("--info", "-v", path)).toContain("MIP-map levels: 70x45 35x22");
    const [[theirs]] = readWithOiio([path], folder());
    for (const name of "RGBA") expect(difference(readExr(path).plane(name), theirs.plane(name))).toBeUndefined();
  });

  it("with deep pixels is refused by name", () => {
    const path = join(folder(), "a.exr");
    python(
      "assert oiio.ImageBufAlgo.deepen(oiio.ImageBufAlgo.fill((1, 1, 1, 1), roi=oiio.ROI(0, 4, 0, 4, 0, 1, 0, 4))).write(sys.argv[1])",
      path,
    );
    expect(() => exrHeader(path)).toThrow("deep OpenEXR files are not supported");
  });
});

/** Prints the rows of a picture in luminance and chroma. Only even rows have chroma, and only at even pixels. */
const ROWS = `
y, x = np.mgrid[:24, :32]
luminance = 0.25 + 0.1 * np.sin(x * y)
planes = [0.5 * np.cos(x / 7 + y / 9), 0.6 * np.sin(x / 9 - y / 6)]
print(json.dumps([
    b"".join(part.astype("<f2").tobytes() for part in [*(p[row, ::2] for p in planes if row % 2 == 0), luminance[row]]).hex()
    for row in range(24)]))
`;

/** OpenImageIO cannot write subsampled channels, so a plain file is given them. */
function luminanceAndChroma() {
  const path = writeExr(join(folder(), "a.exr"), new FakeTile([0, 0, 32, 24], ["BY", "RY", "Y"]), {
    compression: "none",
  });
  const { table } = exrHeader(path).layout.parts[0];
  const header = readFileSync(path).subarray(0, table);
  for (const name of ["BY\0", "RY\0"]) int32s(1, 0, 2, 2).copy(header, header.indexOf(name) + name.length);
  const rows = JSON.parse(python(ROWS)).map((hex) => Buffer.from(hex, "hex"));
  const chunks = rows.map((row, line) => Buffer.concat([int32s(line, row.length), row]));
  const offsets = chunks.map((_, line) => table + 8 * chunks.length + Buffer.concat(chunks.slice(0, line)).length);
  writeFileSync(path, Buffer.concat([header, ...offsets.map((offset) => int32s(offset, 0)), ...chunks]));
  return path;
}

/** The 8-bit RGBA that OpenEXR's own reader makes of a file, at full size. */
function previewOf(path) {
  execFileSync("exrmakepreview", ["-w", "32", path, `${path}.preview`]);
  const [bytes, label] = [readFileSync(`${path}.preview`), "preview\0preview\0"];
  const start = bytes.indexOf(label) + label.length + 12;
  return bytes.subarray(start, start + 4 * 32 * 24);
}

it.skipIf(lacks("exrmakepreview", "python3-openimageio"))("luminance and chroma give OpenEXR's own colours", () => {
  const path = luminanceAndChroma();
  const ours = readExr(path);
  expect(ours.channels).toEqual([..."RGB"]);
  const [expected, actual] = [path, writeExr(join(folder(), "rgb.exr"), ours)].map(previewOf);
  expect(new Set(expected).size).toBeGreaterThan(50);
  expect(Math.max(...Array.from(actual, (code, at) => Math.abs(code - expected[at])))).toBeLessThanOrEqual(1);
});
