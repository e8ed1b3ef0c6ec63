import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { exrHeader, exrWarnings, noise, readExr, readWithOiio, writeExr } from "../../testing/exr.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
beforeEach(() => exrWarnings.clear());

/** Writes one channel whose rows all repeat `values`. */
function write(name, type, values, changes = {}) {
  const tile = new FakeTile([0, 0, 37, 70], [name], (_, x) => values[x % values.length]);
  return writeExr(join(folder(), "a.exr"), tile, { channels: [{ name, type }], ...changes });
}

const firstValues = (tile, name, count) => [...tile.plane(name).subarray(0, count)];

const READ_IDS = `
for path in sys.argv[1:]:
    image = oiio.ImageInput.open(path)
    index = image.spec().channelindex("id")
    print(json.dumps([str(image.spec().channelformat(index)), image.read_image(0, 0, index, index + 1, "uint")[::-1].ravel().tolist()]))
`;

const WRITE_IDS = `
image = oiio.ImageOutput.create(sys.argv[1])
spec = oiio.ImageSpec(3, 1, 2, "uint")
spec.channelnames = ["fits", "id"]
image.open(sys.argv[1], spec)
image.write_image(np.array([[[2**24, 2**24 + 1], [2**31, 5], [2**32 - 1, 6]]], "u4"))
image.close()
`;

describe.skipIf(lacks("python3-openimageio"))("uint channels", () => {
  it("are written exactly, in every compression, beside other types", () => {
    const ids = [0, 2049, 70_001, 2 ** 24 - 1, 2 ** 31, 2 ** 32 - 256];
    const tile = new FakeTile([0, 0, 37, 70], ["R", "Z", "id"], (name, x, y) =>
      name === "id" ? ids[Math.floor(noise(x >> 2, y) * ids.length)] : x / 8,
    );
    const sampleTypes = { R: "half", Z: "float", id: "uint" };
    const channels = Object.entries(sampleTypes).map(([name, type]) => ({ name, type }));
    const paths = ["none", "rle", "zips", "zip", "piz", "dwaa"].map((compression) =>
      writeExr(join(folder(), "a.exr"), tile, { channels, compression }),
    );
    const theirs = python(READ_IDS, ...paths)
      .trim()
      .split("\n");
    for (const [index, path] of paths.entries()) {
      expect(JSON.parse(theirs[index])).toEqual(["uint", [...tile.plane("id")]]);
      expect(readExr(path).plane("id")).toEqual(tile.plane("id"));
      expect(exrHeader(path).sampleTypes).toEqual(sampleTypes);
    }
    expect([...exrWarnings]).toEqual([]);
  });

  it.each([
    [-1, 0],
    [6.75, 7],
    [NaN, 0],
    [1e10, 2 ** 32],
  ])("write %d as %d, with one warning", (value, stored) => {
    expect(firstValues(readExr(write("id", "uint", [3, value])), "id", 2)).toEqual([3, stored]);
    expect([...exrWarnings]).toEqual([expect.stringMatching(/^channel id .* not whole.* "datatype" to float$/)]);
  });

  it("warn when read, if a float cannot hold one of their values", () => {
    const path = join(folder(), "a.exr");
    python(WRITE_IDS, path);
    readExr(path);
    expect([...exrWarnings]).toEqual([expect.stringContaining("channel id has integers above 16777216")]);
  });
});

describe.skipIf(lacks("python3-openimageio"))("half channels", () => {
  const stored = (path, count) => firstValues(readWithOiio([path], folder())[0][0], "R", count);

  it("keep a sun finite, with one warning", () => {
    expect(stored(write("R", "half", [100_000, -3e38, 65_520, 1]), 4)).toEqual([65_504, -65_504, 65_504, 1]);
    expect([...exrWarnings]).toEqual([expect.stringMatching(/^channel R .*65504.* "datatype" to float$/)]);
  });

  it("keep infinity and NaN, in silence", () => {
    expect(stored(write("R", "half", [Infinity, -Infinity, NaN, 65_519]), 4)).toEqual([
      Infinity,
      -Infinity,
      NaN,
      65_504,
    ]);
    expect([...exrWarnings]).toEqual([]);
  });

  it("warn of the last pixel, and of no other channel", () => {
    const tile = new FakeTile([0, 0, 5, 1], ["B", "G", "R"], (name, x) => (name === "G" && x === 4 ? 1e5 : 1));
    writeExr(join(folder(), "a.exr"), tile);
    expect([...exrWarnings]).toEqual([expect.stringContaining("channel G")]);
  });

  it.each([62_000, 100_000, Infinity, NaN])("give one warning where DWAA cannot hold %d", (value) => {
    expect(stored(write("R", "half", [value], { compression: "dwaa" }), 1)[0]).toBeLessThan(61_000);
    expect([...exrWarnings]).toEqual([expect.stringMatching(/^channel R .*dwaa.*60000.* "datatype" to float$/)]);
  });

  it("give none where DWAA is exact", () => {
    write("A", "half", [62_000], { compression: "dwaa" });
    expect(stored(write("R", "float", [100_000], { compression: "dwaa" }), 1)).toEqual([100_000]);
    expect([...exrWarnings]).toEqual([]);
  });
});
