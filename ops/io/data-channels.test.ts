import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { exrAttributes } from "../../testing/exr.ts";
import { collectWarnings } from "../../testing/files.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";

const folder = temporaryFolders();
const bipack = useEngine();

const MAKE = `
channels, attributes = json.loads(sys.argv[2]), json.loads(sys.argv[3])
spec = oiio.ImageSpec(2, 1, len(channels), "float")
spec.channelnames = tuple(channels)
spec.channelformats = tuple(oiio.TypeDesc(kind) for kind, *_ in channels.values())
if attributes: spec.attribute("chromaticities", "float[8]", tuple(attributes))
layout = np.dtype([(name, {"uint": "<u4", "half": "<f2", "float": "<f4"}[kind]) for name, (kind, *_) in channels.items()])
pixels = np.array([tuple(values[1:][x % len(values[1:])] for values in channels.values()) for x in range(2)], layout)
spec.attribute("compression", "none")
file = oiio.ImageOutput.create(sys.argv[1])
file.open(sys.argv[1], spec)
file.write_image(np.zeros((1, 2, len(channels)), "f4"))
file.close()
# OpenImageIO would scale whole numbers, so the only chunk is filled in here: a row for each channel, by name.
row = b"".join(pixels[name].tobytes() for name in sorted(channels))
with open(sys.argv[1], "r+b") as exr:
    exr.seek(-len(row), 2)
    exr.write(row)
`;

const SHOW = `
file = oiio.ImageInput.open(sys.argv[1])
spec = file.spec()
kinds = [str(spec.channelformat(index)) for index in range(spec.nchannels)]
values = lambda index: file.read_image(0, 0, index, index + 1, "uint" if kinds[index] == "uint" else "float")
print(json.dumps({name: [kinds[index], *values(index).ravel().tolist()] for index, name in enumerate(spec.channelnames)}))
`;

const ACESCG = [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767];
const layer = (name, ...values) =>
  Object.fromEntries([..."RGB"].map((part, index) => [name + part, [values[0], values[index + 1]]]));
const PICTURE = layer("", "half", 0.5, 0.25, 0.125);

/** `channels` gives each one's type and its value, or its two. What comes back has the same form. */
async function copy(channels, { read = {}, write = {}, name = "out.exr", between, primaries = null } = {}) {
  const [from, to] = [join(folder(), "in.exr"), join(folder(), name)];
  python(MAKE, from, JSON.stringify(channels), JSON.stringify(primaries));
  const project = await bipack.open({
    In: { op: "Read", knobs: { file: from, ...read } },
    Between: { op: "Dot", ...between, inputs: { in: "In" } },
    Out: { op: "Write", inputs: { in: "Between" }, knobs: { file: to, ...write } },
  });
  const { warnings, onEvent } = collectWarnings();
  await project.render({ onEvent });
  return { file: to, warnings, saved: JSON.parse(python(SHOW, to)) };
}

describe.skipIf(lacks("python3-openimageio"))("what is not light survives Read and Write", () => {
  test.each([{}, { datatype: "half" }, { compression: "dwaa" }, { compression: "piz", colorspace: "ACEScct" }])(
    "whole numbers keep their values and their type, whatever their names: %j",
    async (write) => {
      const ids = { objectid: ["uint", 2049, 70_001], "tag.R": ["uint", 16_777_216, 3] };
      expect(await copy({ ...PICTURE, ...ids }, { write, primaries: ACESCG })).toMatchObject({
        saved: ids,
        warnings: [],
      });
    },
  );

  test("so they do in R, G and B", async () => {
    const ids = { R: ["uint", 2049, 70_001], G: ["uint", 1, 2], B: ["uint", 3, 4] };
    expect((await copy(ids, { primaries: ACESCG, write: { colorspace: "ACES2065-1" } })).saved).toMatchObject(ids);
  });

  test("an id that is renamed, or shuffled into the picture, is still exact", async () => {
    const between = { op: "Shuffle", knobs: { map: { R: "objectid", label: "objectid" } } };
    const { saved } = await copy({ ...PICTURE, objectid: ["uint", 2049, 70_001] }, { between });
    expect(saved).toMatchObject({
      R: ["float", 2049, 70_001],
      label: ["float", 2049, 70_001],
      G: ["half", 0.25, 0.25],
    });
  });

  const far = Math.fround(1000.3);
  test.each(["float", "half"])("positions and depths are untouched beside a %s picture", async (type) => {
    const data = {
      ...layer("P.left.", "float", far, 1, 2),
      ...layer("worldPos.", "float", far, 1, 2),
      Zback: ["float", far],
    };
    const { saved } = await copy(
      { ...layer("", type, 1, 0, 0), ...data, thickness: ["float", far] },
      { primaries: ACESCG },
    );
    for (const name of ["P.left.R", "worldPos.R", "Zback", "thickness"])
      expect(saved[name]).toEqual(["float", far, far]);
    expect(saved.R).toEqual(["half", expect.closeTo(1.705, 2), expect.closeTo(1.705, 2)]);
  });

  test("a float layer beside a half picture is data, unless its name says that it is light", async () => {
    const layers = { ...layer("aov7.", "float", far, 0, 0), ...layer("diffuse.", "float", 1, 0, 0) };
    const { saved, warnings } = await copy({ ...PICTURE, ...layers }, { primaries: ACESCG });
    expect(warnings).toEqual([expect.stringContaining('the layer "aov7" is float beside a half picture')]);
    expect((await copy({ ...PICTURE, ...layers })).warnings).toEqual([]);
    expect(saved["aov7.R"]).toEqual(["float", far, far]);
    expect(saved["diffuse.R"][1]).toBeCloseTo(1.705, 2);
  });

  test("Read's `roles` overrules the guess", async () => {
    const layers = { ...layer("aov7.", "half", 1, 0, 0), ...layer("forward.", "half", 1, 0, 0) };
    const read = { roles: { aov7: "data", forward: "colour" } };
    const { saved } = await copy({ ...PICTURE, ...layers }, { read, primaries: ACESCG });
    expect(saved["aov7.R"]).toEqual(["float", 1, 1]);
    expect(saved["forward.R"][1]).toBeCloseTo(1.705, 2);
    await expect(copy(PICTURE, { read: { roles: { aov: "data" } } })).rejects.toThrow(/no layer "aov"/);
  });

  test("a file is tagged as data only while it holds no light", async () => {
    const normals = { ...PICTURE, ...layer("N.", "half", -1, 0, 1) };
    const idOf = async (options) => exrAttributes((await copy(normals, options)).file).colorInteropID[1];
    expect(await idOf({ write: { channels: "N" } })).toBe("data");
    expect(await idOf({ read: { layer: "N" } })).toBe("data");
    expect(await idOf({ read: { layer: "N" }, between: { op: "Grade", knobs: { add: 1 } } })).toBe("lin_rec709_scene");
  });

  test("DWAA keeps a data layer exact even as half", async () => {
    const write = { compression: "dwaa", datatype: "half" };
    const { saved } = await copy({ ...PICTURE, ...layer("normal.", "half", 0.244140625, 0, -1) }, { write });
    expect(saved["normal.R"]).toEqual(["float", 0.244140625, 0.244140625]);
  });

  test("a sun beyond half's range stays finite, with a warning", async () => {
    const { saved, warnings } = await copy(layer("", "float", 100_000, 1, 1));
    expect(saved.R).toEqual(["half", 65_504, 65_504]);
    expect(warnings).toEqual([expect.stringMatching(/datatype/)]);
  });

  test.each([
    ["z.png", { channels: "Z" }, /"Z" holds data outside 0 to 1, which PNG clips/],
    ["n.tif", { channels: "N" }, /"N" holds data outside 0 to 1, which TIFF clips/],
    ["id.dpx", { channels: "objectid" }, /"objectid" holds data outside 0 to 1, which DPX clips/],
    ["a.png", { channels: ["rgba", "Z", "N"] }, /PNG cannot hold Z and N, which "channels" asks for/],
    ["a.tif", { compression: "rle" }, /"compression" is rle, but it is for OpenEXR/],
    ["n.tif", { channels: "N", datatype: "float" }, undefined],
    ["uv.png", { channels: "uv" }, undefined],
    ["a.png", {}, undefined],
  ])("%s with %j warns only of a real loss", async (name, write, warning) => {
    const data = {
      Z: ["float", 40],
      objectid: ["uint", 5],
      ...layer("N.", "half", -1, 0, -1),
      ...layer("uv.", "half", 0, 1, 0.5),
    };
    const { warnings } = await copy({ ...PICTURE, ...data }, { name, write });
    expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  test.each([
    ["a.png", {}, 1],
    ["a.tif", {}, 1],
    ["a.png", { channels: "rgb" }, 0],
    ["a.png", { raw: true }, 0],
    ["a.tif", { datatype: "float" }, 0],
  ])("a flame in %s with %j gives %i warnings that it will not show", async (name, write, count) => {
    const { warnings } = await copy({ ...PICTURE, A: ["half", 1, 0] }, { name, write });
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining("light where its alpha is 0")));
  });

  test("a matte is saved with no curve, whatever its name", async () => {
    const write = { channels: "holdout.x", datatype: "16" };
    const { saved } = await copy({ ...PICTURE, "holdout.x": ["half", 0.25] }, { name: "a.png", write });
    expect(saved.Y[1]).toBeCloseTo(0.25, 4);
  });
});
