import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { boxes, FileError } from "bipack/sdk";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exrHeader, noise, readExr, writeExr } from "../../testing/exr.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { int32s } from "./attributes.ts";
import { Workspace } from "./workspace.ts";

const folder = temporaryFolders();
const tile = new FakeTile([0, 0, 48, 40], ["R", "G", "B", "A", "Z"], (_, x, y) => (x < 20 ? 1 : y + noise(x, y)));
const sound = writeExr(join(folder(), "sound.exr"), tile);
const broken = join(folder(), "broken.exr");

/** Reads the header of the sound file after `change` has had its bytes. */
const headerAfter = (change) => () => {
  const bytes = readFileSync(sound);
  const set = (name, type, value) =>
    value.copy(bytes, bytes.indexOf(`${name}\0${type}\0`) + name.length + type.length + 6);
  const changed = change(bytes, set);
  writeFileSync(broken, Buffer.isBuffer(changed) ? changed : bytes);
  return exrHeader(broken);
};

it("says why a ZIP chunk cannot be unpacked", () => {
  const bytes = readFileSync(sound);
  bytes[bytes.length - 1] ^= 1;
  writeFileSync(broken, bytes);
  expect(() => readExr(broken)).toThrow("its checksum is wrong");
});

describe("readHeader", () => {
  const { table } = exrHeader(sound).layout.parts[0];

  it.each([
    ["is cut off, or is still being written", (bytes) => bytes.subarray(0, -1)],
    ["is cut off, or is still being written", (bytes) => bytes.subarray(0, 100)],
    ["is unfinished", (bytes) => bytes.fill(0, table, table + 24).subarray(0, -1)],
    ["is not an OpenEXR file", (bytes) => bytes.fill(0, 0, 4)],
    ["a version of OpenEXR that is not supported", (bytes) => bytes.fill(3, 4, 5)],
    ["deep OpenEXR files are not supported", (bytes) => bytes.fill(8, 5, 6)],
    ["compression, number 99, is not supported", (_, set) => set("compression", "compression", Buffer.of(99))],
    ["data window is empty", (_, set) => set("dataWindow", "box2i", int32s(5, 0, 4, 39))],
    ["70000 × 40 pixels, and the limit is 65536", (_, set) => set("dataWindow", "box2i", int32s(0, 0, 69_999, 39))],
    ["the limit is 536870912 in all", (_, set) => set("displayWindow", "box2i", int32s(0, 0, 59_999, 59_999))],
    ["too small to hold the picture", (_, set) => set("dataWindow", "box2i", int32s(0, 0, 65_000, 39))],
    ["too far from its display window", (_, set) => set("displayWindow", "box2i", int32s(2e9, 0, 2e9, 0))],
  ])("says that a file %s", (reason, change) => {
    expect(headerAfter(change)).toThrow(FileError);
    expect(headerAfter(change)).toThrow(new RegExp(`broken.exr: .*${reason}`));
  });

  it("names a missing file", () => {
    expect(() => exrHeader(join(folder(), "gone.exr"))).toThrow("gone.exr: cannot be read: no such file");
  });

  it("refuses too many channels", () => {
    const entries = Array.from({ length: 2049 }, (_, i) => Buffer.concat([Buffer.from(`c${i}\0`), int32s(1, 0, 1, 1)]));
    const list = Buffer.concat([...entries, Buffer.of(0)]);
    const attribute = [Buffer.from("channels\0chlist\0"), int32s(list.length), list];
    const read = headerAfter((bytes) =>
      Buffer.concat([bytes.subarray(0, table - 1), ...attribute, bytes.subarray(table - 1)]),
    );
    expect(read).toThrow("limit of 2048 channels");
  });

  it.skipIf(lacks("corpus"))("refuses a deep file by name", () => {
    expect(() => exrHeader(corpus("exr/Deep/Trunks.exr"))).toThrow("deep OpenEXR files are not supported");
  });
});

const MAKE = `
for kind in sys.argv[2:]:
    image = oiio.ImageBuf(sys.argv[1])
    spec = oiio.ImageSpec(image.spec())
    spec["compression"] = "piz" if kind in ("tiles", "parts") else kind
    spec.channelformats = tuple(map(oiio.TypeDesc, ["half"] * 4 + ["float"]))
    if kind == "tiles": spec.tile_width = spec.tile_height = 16
    path = f"{sys.argv[1]}.{kind}.exr"
    out = oiio.ImageOutput.create(path)
    for part in range(1 + (kind == "parts")):
        assert out.open(path, spec, "AppendSubimage") if part else out.open(path, (spec,) * (1 + (kind == "parts")))
        assert out.write_image(image.get_pixels())
    out.close()
`;

describe.skipIf(lacks("python3-openimageio"))("altered files", () => {
  const KINDS = ["none", "rle", "zips", "zip", "piz", "pxr24", "b44a", "dwaa", "tiles", "parts"];
  const runs = 200;
  const place = fc.oneof(fc.nat(600), fc.nat());
  const value = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 2 }),
    fc.constantFrom(0, 1, 2, -1, 4096, 65_535, 2 ** 31 - 1, -(2 ** 31)).map((number) => int32s(number)),
  );
  const edits = fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 3 });

  it("are read, or give a FileError, in little memory", () => {
    // The tests of other files may have grown the workspace already.
    const held = () => Workspace.shared.simd.memory.buffer.byteLength;
    const atFirst = held();
    python(MAKE, sound, ...KINDS);
    for (const kind of KINDS) {
      const path = `${sound}.${kind}.exr`;
      const original = readFileSync(path);
      const before = readExr(path).plane("G");

      const cut = fc.property(fc.nat(original.length - 1), (size) => {
        writeFileSync(broken, original.subarray(0, size));
        expect(() => exrHeader(broken)).toThrow(/broken.exr: the file is cut off/);
      });
      fc.assert(cut, { seed: 1, numRuns: runs / 10 });

      const altered = fc.property(edits, (changes) => {
        const bytes = Buffer.from(original);
        for (const [at, patch] of changes) Buffer.from(patch).copy(bytes, at % bytes.length);
        writeFileSync(broken, bytes);
        try {
          const { box } = exrHeader(broken);
          readExr(broken, boxes.intersect(box, [box[0], box[3] - 100, box[0] + 100, box[3]]));
        } catch (error) {
          if (!(error instanceof FileError && error.path === broken)) throw error;
        }
      });
      fc.assert(altered, { seed: 1, numRuns: runs });
      expect(readExr(path).plane("G"), "a sound file after the damaged ones").toEqual(before);
    }
    expect(held() - atFirst).toBeLessThan(64 * 2 ** 20);
  });
});
