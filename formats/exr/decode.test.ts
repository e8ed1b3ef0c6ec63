import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { boxes } from "bipack/sdk";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { difference, dwaRounding, exrHeader, readExr, readWithOiio, writeExr } from "../../testing/exr.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { float32s, int32s } from "./attributes.ts";
import { exrDecoder } from "./index.ts";

const folder = temporaryFolders();
const COMPRESSIONS = ["none", "rle", "zips", "zip", "piz", "pxr24", "b44", "b44a", "dwaa", "dwab"];
const KINDS = ["mixed", "tiled", "upward", "uint"];

const MAKE = `
def picture(spec):
    y, x, c = np.mgrid[: spec.height, : spec.width, : spec.nchannels]
    return (np.sin(x / 9 + c) * np.cos(y / 13) * (c + 1) * (x > 11)).astype("f4")

def spec_of(names, types, box, compression):
    spec = oiio.ImageSpec(box[2], box[3], len(names), types[0])
    spec.x, spec.y, spec.full_x, spec.full_y, spec.full_width, spec.full_height = box[0], box[1], -4, 3, 50, 40
    spec.channelnames = names
    if len(set(types)) > 1: spec.channelformats = tuple(oiio.TypeDesc(name) for name in types)
    spec["compression"] = compression
    return spec

def write(name, specs):
    path = f"{sys.argv[1]}/{name}.exr"
    out = oiio.ImageOutput.create(path)
    for index, spec in enumerate(specs):
        assert out.open(path, spec, "AppendSubimage") if index else out.open(path, tuple(specs))
        pixels = picture(spec)
        assert out.write_image((pixels.astype("f8") ** 2 * 1e9).astype("u4") if spec.format == oiio.UINT else pixels)
    out.close()

for compression in sys.argv[2:]:
    names = ["R", "G", "B", "A", "Z", "fog.R", "fog.G", "fog.B", "fog.A", "matte.Y"]
    types = ["half"] * 4 + ["float"] * 5 + ["half"]
    write(f"mixed-{compression}", [spec_of(names, types, (-7, -9, 83, 70), compression)])
    tiled = spec_of(names, types, (-7, -9, 83, 70), compression)
    tiled.tile_width, tiled.tile_height = 32, 24
    write(f"tiled-{compression}", [tiled])
    write(f"uint-{compression}", [spec_of(["id"], ["uint"], (0, 0, 83, 70), compression)])

parts = [spec_of(["R", "G"], ["half"] * 2, (0, 0, 30, 20), "zip"), spec_of(["R", "G"], ["float"] * 2, (20, 9, 40, 50), "piz")]
parts[0]["name"], parts[1]["name"] = "beauty", "fog"
write("parts", parts)
`;

/** The same file with its chunks from the bottom up, as a writer with a decreasing line order leaves them. */
function turnedOver(path) {
  const bytes = readFileSync(path);
  const { table, window, chunkHeight } = exrHeader(path).layout.parts[0];
  const count = Math.ceil(boxes.height(window) / chunkHeight);
  const turned = Buffer.from(bytes);
  turned[bytes.indexOf("lineOrder\0lineOrder\0") + 24] = 1;
  for (let chunk = count - 1, at = table + 8 * count; chunk >= 0; chunk--) {
    const start = bytes.readUInt32LE(table + 8 * chunk);
    turned.writeUInt32LE(at, table + 8 * chunk);
    at += bytes.copy(turned, at, start, start + 8 + bytes.readUInt32LE(start + 4));
  }
  return turned;
}

function expectPiecesOfWhole(path) {
  const whole = readExr(path);
  const span = (axis) =>
    fc.uniqueArray(fc.integer({ min: whole.box[axis], max: whole.box[axis + 2] }), { minLength: 2, maxLength: 2 });
  const property = fc.property(
    span(0),
    span(1),
    fc.subarray([...whole.channels], { minLength: 1 }),
    (xs, ys, names) => {
      const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
      const piece = readExr(path, box, names);
      const expected = whole.crop(box, names);
      for (const name of names) expect(difference(piece.plane(name), expected.plane(name))).toBeUndefined();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12 });
}

it("knows a file by its first bytes", () => {
  expect(exrDecoder.recognises(Uint8Array.of(0x76, 0x2f, 0x31, 0x01, 2))).toBe(true);
  expect(exrDecoder.recognises(Uint8Array.of(0x76, 0x2f))).toBe(false);
  expect(exrDecoder.recognises(Buffer.from("\x89PNG\r\n", "latin1"))).toBe(false);
});

describe.skipIf(lacks("python3-openimageio"))("files that OpenImageIO wrote", () => {
  const place = folder();
  const file = (name) => join(place, `${name}.exr`);
  const names = COMPRESSIONS.flatMap((compression) => KINDS.map((kind) => `${kind}-${compression}`));
  const theirs = new Map();

  beforeAll(() => {
    python(MAKE, place, ...COMPRESSIONS);
    for (const name of COMPRESSIONS) writeFileSync(file(`upward-${name}`), turnedOver(file(`mixed-${name}`)));
    const all = [...names, "parts"];
    for (const [index, parts] of readWithOiio(all.map(file), place).entries()) theirs.set(all[index], parts);
  });

  it.each(names)("reads %s, whole or in any piece", (name) => {
    const [expected] = theirs.get(name);
    const ours = readExr(file(name));
    expect(ours.box).toEqual(expected.box);
    expect(ours.channels.toSorted()).toEqual(expected.channels.toSorted());
    for (const channel of ours.channels) {
      const allowed = name.includes("dwa") && /[RGBY]$/.test(channel) ? dwaRounding : undefined;
      expect(difference(ours.plane(channel), expected.plane(channel), allowed), channel).toBeUndefined();
    }
    expectPiecesOfWhole(file(name));
  });

  it("puts the display window's corner at the origin", () => {
    const { format, box, rows } = exrHeader(file("mixed-zip"));
    expect([format, box, rows]).toEqual([{ width: 50, height: 40, pixelAspect: 1 }, [-3, -18, 80, 52], 16]);
  });

  it("gives each part its own window, and zeros outside it", () => {
    const ours = readExr(file("parts"));
    expect([ours.box, ours.channels]).toEqual([
      [4, -16, 64, 43],
      ["R", "G", "fog.R", "fog.G"],
    ]);
    for (const [index, name] of ["G", "fog.G"].entries()) {
      const part = theirs.get("parts")[index];
      expect(ours.crop(part.box).plane(name)).toEqual(part.plane("G"));
      expect(ours.plane(name).filter(Boolean).length).toBe(part.plane("G").filter(Boolean).length);
    }
    expectPiecesOfWhole(file("parts"));
  });

  it("leaves alone the parts and chunks that are not in use", () => {
    const bytes = readFileSync(file("parts"));
    const chunk = bytes.readUInt32LE(exrHeader(file("parts")).layout.parts[1].table);
    writeFileSync(file("spoilt"), bytes.fill(0xff, chunk, chunk + 40));
    expect(() => readExr(file("spoilt"))).toThrow("the pixels of line 9 are not where its table says");
    expect(readExr(file("spoilt"), undefined, ["G"]).plane("G")).toEqual(readExr(file("parts")).plane("G"));
    const below = [24, -16, 64, 2];
    expect(readExr(file("spoilt"), below).plane("fog.G")).toEqual(readExr(file("parts"), below).plane("fog.G"));
  });
});

it("holds each sample of a subsampled channel until the next", () => {
  const path = writeExr(join(folder(), "a.exr"), new FakeTile([0, 0, 4, 2], ["mask"]), { compression: "none" });
  const { table } = exrHeader(path).layout.parts[0];
  const header = readFileSync(path).subarray(0, table);
  int32s(2, 0, 2, 2).copy(header, header.indexOf("mask\0") + 5);
  const chunks = [int32s(0, 8), float32s(3, 5), int32s(1, 0)];
  writeFileSync(path, Buffer.concat([header, int32s(table + 16, 0, table + 32, 0), ...chunks]));
  expect([...readExr(path).plane("mask")]).toEqual([3, 3, 5, 5, 3, 3, 5, 5]);
  expectPiecesOfWhole(path);
});

describe.skipIf(lacks("corpus"))("luminance and chroma", () => {
  const flowers = corpus("exr/LuminanceChroma/Flowers.exr");

  it("gives the colours that OpenEXR 3.4's RgbaInputFile gives", () => {
    const picture = readExr(flowers);
    expect(picture.channels).toEqual(["R", "G", "B"]);
    for (const [x, y, ...rgb] of [
      [0, 733, 1.015, 1.026, 2.424],
      [783, 0, 1.146, 1.135, 2.697],
      [100, 533, 1.415, 1.523, 3.68],
      [401, 400, 0.3123, 0.3242, 0.8999],
      [555, 669, 1.872, 1.71, 3.303],
      [32, 222, 0.262, 0.2646, 0.6924],
    ]) {
      for (const [index, name] of picture.channels.entries())
        expect(picture.at(name, x, y) / rgb[index]).toBeCloseTo(1, 2);
    }
    expect(picture.plane("R").every((value) => value >= 0)).toBe(true);
  });

  it("gives the same pixels in any piece", () => expectPiecesOfWhole(flowers));
});
