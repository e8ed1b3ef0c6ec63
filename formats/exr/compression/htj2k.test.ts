import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FileError } from "bipack/sdk";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { useEngine } from "../../../testing/engine.ts";
import { difference, exrHeader, readExr } from "../../../testing/exr.ts";
import { readerOn } from "../../../testing/files.ts";
import { corpus, lacks, openExrTool, temporaryFolders } from "../../../testing/outside.ts";
import { python } from "../../../testing/python.ts";

const folder = temporaryFolders();
const read = readerOn(useEngine());

/** Smooth enough to be compressed, with noise in the low bits, both signs, and the extremes of each type. */
const MAKE = `
def spec_of(names, types, size=(131, 300)):
    spec = oiio.ImageSpec(*size, len(names), types[0])
    spec.x, spec.y, spec.channelnames = -7, 9, names
    if len(set(types)) > 1: spec.channelformats = tuple(map(oiio.TypeDesc, types))
    return spec

def picture(spec):
    y, x, c = np.mgrid[: spec.height, : spec.width, : spec.nchannels]
    grain = np.random.default_rng(1).random(x.shape)
    if spec.format == oiio.UINT: return np.where(x == 5, 2**32 - 1, x * 70001 + y + grain * 9).astype("u4")
    pixels = np.sin(x / 19 + c) * np.cos(y / 23) * (c + 1) * (1 + grain / 999) * (x > 11)
    pixels[1, :7] = np.array([np.inf, -np.inf, np.nan, -0.0, 65504, -6e-8, 3e38])[:, None]
    return pixels.astype("f4")

RGBA = list("RGBA")
many = lambda count: [spec_of([f"c{i:03}" for i in range(count)], ["half"] * count, (64, 40))]
for name, specs in {
    "half": [spec_of(RGBA, ["half"] * 4)],
    "float": [spec_of(RGBA, ["float"] * 4)],
    "uint": [spec_of(["id"], ["uint"])],
    "mixed": [spec_of(RGBA + ["Z", "id", "fog.R"], ["half"] * 4 + ["float", "uint", "half"])],
    "no colours": [spec_of(["A", "Z", "mask"], ["half", "float", "half"])],
    "300 channels": many(300),
    "256 channels": many(256),
    "tiles": [spec_of(RGBA, ["half"] * 4)],
    "parts": [spec_of(RGBA, ["half"] * 4), spec_of(["Z"], ["float"])],
}.items():
    path = f"{sys.argv[1]}/{name}.exr"
    out = oiio.ImageOutput.create(path)
    for index, spec in enumerate(specs):
        assert out.open(path, spec, "AppendSubimage") if index else out.open(path, tuple(specs))
        assert out.write_image(picture(spec))
    out.close()
`;

function converted(source, compression) {
  const path = join(folder(), `${compression}.exr`);
  if (source.endsWith("tiles.exr")) execFileSync(openExrTool("exrmaketiled"), ["-m", "-z", compression, source, path]);
  else execFileSync(openExrTool("exrmetrics"), ["--convert", "-z", compression, source, "-o", path]);
  return path;
}

/** Returns the path of the source's twin in HTJ2K. */
function expectSamePixels(source, compression) {
  const path = converted(source, compression);
  expect(exrHeader(path).layout.parts[0].compression).toBe({ htj2k256: 10, htj2k32: 11 }[compression]);
  const [expected, actual] = [readExr(source), readExr(path)];
  for (const name of expected.channels) {
    expect(difference(actual.plane(name), expected.plane(name)), name).toBeUndefined();
  }
  return path;
}

describe.skipIf(lacks("OpenEXR 3.4", "python3-openimageio"))("HTJ2K", () => {
  const place = folder();
  const source = (kind) => join(place, `${kind}.exr`);
  beforeAll(() => python(MAKE, place));

  describe.each(["htj2k256", "htj2k32"])("as %s", (compression) => {
    it.each(["half", "float", "uint", "mixed", "no colours", "300 channels", "tiles", "parts"])(
      "gives exactly the pixels that OpenEXR was given: %s",
      (kind) => {
        const path = expectSamePixels(source(kind), compression);
        // A chunk that does not shrink is stored as it is, and would test nothing.
        expect(readFileSync(path).includes(Buffer.of(0xff, 0x4f, 0xff, 0x51))).toBe(true);
        const { box, channels } = exrHeader(path);
        const piece = [box[0] + 3, box[1] + 2, box[2] - 9, box[3] - 35];
        for (const name of [channels[0], channels.at(-1)]) {
          const [ours, theirs] = [path, source(kind)].map((file) => readExr(file, piece, [name]).plane(name));
          expect(difference(ours, theirs), name).toBeUndefined();
        }
      },
    );
  });

  it.skipIf(lacks("corpus"))("holds every half, and subsampled chroma", () => {
    expectSamePixels(corpus("exr/TestImages/AllHalfValues.exr"), "htj2k256");
    expectSamePixels(corpus("exr/LuminanceChroma/Flowers.exr"), "htj2k32");
  });

  it("is read by the engine's threads", async () => {
    const [ours, theirs] = await Promise.all(
      [converted(source("mixed"), "htj2k32"), source("mixed")].map((file) => read({ file })),
    );
    expect(ours.planes).toEqual(theirs.planes);
  });

  it("is refused by name where the library cannot count the channels", () => {
    expect(() => readExr(converted(source("256 channels"), "htj2k32"))).toThrow(
      "HTJ2K is not supported in a part of exactly 256",
    );
  });

  it("is read or gives a FileError when altered, and sound files are read after that", () => {
    const path = converted(source("mixed"), "htj2k256");
    const original = readFileSync(path);
    const start = original.indexOf(Buffer.of(0xff, 0x4f, 0xff, 0x51)) - 22;
    const broken = join(place, "broken.exr");
    let refused = 0;
    const property = fc.property(fc.oneof(fc.nat(400), fc.nat(5000)), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      const bytes = Buffer.from(original);
      bytes[start + at] ^= flip;
      writeFileSync(broken, bytes);
      try {
        readExr(broken);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        refused++;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
    expect(refused).toBeGreaterThan(0);
    expectSamePixels(source("mixed"), "htj2k256");
  });
});
