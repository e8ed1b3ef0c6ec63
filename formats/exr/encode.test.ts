import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { difference, exrHeader, noise, readExr, readWithOiio, writeExr } from "../../testing/exr.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
const LOSSLESS = ["none", "rle", "zips", "zip", "piz"];

/** Smooth, flat and noisy channels. Those that start with `h` hold only values that a half can. */
const pattern = (channel, x, y) =>
  ({
    hRamp: ((x + 3 * y) % 1024) / 64,
    hFlat: x > 20 ? 1 : 0,
    hNoise: Math.floor(noise(x, y) * 2048 - 1024) * 2 ** ((x % 20) - 16),
    smooth: Math.sin(x / 50) * y,
    noise: noise(x, y) - 0.5,
  })[channel];

const typed = (names) => names.map((name) => ({ name, type: name[0] === "h" ? "half" : "float" }));

describe.skipIf(lacks("oiiotool", "python3-openimageio"))("writing OpenEXR", () => {
  it.each(LOSSLESS)("writes %s that OpenImageIO, and we, read back exactly", (compression) => {
    const place = folder();
    const sizes = [
      [1, 1],
      [1, 40],
      [40, 1],
      [7, 3],
      [17, 33],
      [67, 71],
      [701, 45],
    ];
    const tiles = [
      ["hRamp", "hFlat"],
      ["hFlat"],
      ["smooth", "hRamp"],
      ["hNoise", "hRamp", "hFlat", "smooth", "noise"],
    ].flatMap((names) => sizes.map(([width, height]) => new FakeTile([-3, 5, width - 3, height + 5], names, pattern)));
    const format = { width: 30, height: 20, pixelAspect: 1 };
    const paths = tiles.map((tile, index) =>
      writeExr(join(place, `${index}.exr`), tile, { compression, format, channels: typed(tile.channels) }),
    );
    for (const [index, [theirs]] of readWithOiio(paths, place).entries()) {
      const ours = readExr(paths[index]);
      expect([theirs.box, ours.box]).toEqual([tiles[index].box, tiles[index].box]);
      for (const channel of tiles[index].channels) {
        expect(difference(theirs.plane(channel), tiles[index].plane(channel)), `${index} ${channel}`).toBeUndefined();
        expect(difference(ours.plane(channel), tiles[index].plane(channel)), `${index} ${channel}`).toBeUndefined();
      }
    }
  });

  it.each(LOSSLESS.slice(1))("makes %s files about as small as OpenImageIO's", (compression) => {
    const tile = new FakeTile([0, 0, 400, 96], ["hRamp", "hFlat", "hNoise"], pattern);
    const ours = writeExr(join(folder(), "ours.exr"), tile, { compression });
    oiiotool(ours, "--compression", compression, "-o", `${ours}.exr`);
    expect(statSync(ours).size).toBeLessThan(1.15 * statSync(`${ours}.exr`).size);
  });

  it("rounds floats to halves as NumPy does: at every half, every tie, and either side of them", () => {
    const place = folder();
    python(
      `
halves = np.arange(65536, dtype="u2").view("f2").astype("f4")
bits = halves.view("u4")
with np.errstate(all="ignore"):
    ties = ((halves + np.roll(halves, -1)) / 2).view("u4")
    values = np.stack([bits, bits + 1, bits - 1, bits + 4095, bits + 4096, ties, ties + 1, ties - 1, bits * 32771])
    values = values.view("f4").reshape(-1, 512, 1)
    clamped = np.where(np.isfinite(values), np.clip(values, -65504, 65504), values)
    for name, pixels in [("in", values), ("expected", clamped.astype("f2").astype("f4"))]:
        image = oiio.ImageBuf(oiio.ImageSpec(512, len(pixels), 1, "float"))
        image.set_pixels(oiio.ROI(), pixels)
        image.write(f"{sys.argv[1]}/{name}.exr")
`,
      place,
    );
    const out = writeExr(join(place, "out.exr"), readExr(join(place, "in.exr"), undefined, ["R"]));
    const [[actual], [expected]] = readWithOiio([out, join(place, "expected.exr")], place);
    expect(difference(actual.plane("R"), expected.plane("Y"))).toBeUndefined();
  });

  it("keeps both windows, the pixel aspect and long names", () => {
    const name = `${"layer".repeat(20)}.глубина`;
    const tile = new FakeTile([-2, 3, 5, 11], [name], () => 1);
    const path = writeExr(join(folder(), "a.exr"), tile, { format: { width: 8, height: 8, pixelAspect: 1.33 } });
    const info = oiiotool("--info", "-v", path);
    for (const fact of ["7 x    8", "origin: x=-2, y=-3", "display size: 8 x 8", "PixelAspectRatio: 1.33", name]) {
      expect(info).toContain(fact);
    }
    expect(exrHeader(path)).toMatchObject({ box: tile.box, channels: [name], format: { pixelAspect: 1.33 } });
  });

  it("names what it cannot write", () => {
    const write = (changes) => () => writeExr(join(folder(), "a.exr"), new FakeTile([0, 0, 1, 1], ["R"]), changes);
    expect(write({ compression: "lzw" })).toThrow(/none, rle, zips, zip, piz.*not "lzw"/);
    expect(write({ channels: [{ name: "R", type: "8" }] })).toThrow("half or float, not 8-bit");
    expect(write({ channels: [{ name: "x".repeat(256), type: "half" }] })).toThrow("1 to 255 bytes");
    expect(write({ channels: [] })).toThrow("1 to 2048 channels");
    expect(write({ box: [0, 0, 70_000, 1] })).toThrow("the bounding box is 70000 × 1 pixels, and the limit is 65536");
  });
});
