import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { exrAttributes, writeWithOiio } from "../../testing/exr.ts";
import { corpus, lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";

const folder = temporaryFolders();
const bipack = useEngine();

async function copy(source, between = { op: "NoOp" }, knobs = {}) {
  const file = join(folder(), "copy.exr");
  const project = await bipack.open({
    In: { op: "Read", knobs: { file: source } },
    Op: { ...between, inputs: { in: "In" } },
    Out: { op: "Write", inputs: { in: "Op" }, knobs: { file, ...knobs } },
  });
  await project.render();
  return file;
}

const DESCRIBE = `
image = oiio.ImageBuf(sys.argv[1])
s = image.spec()
print(json.dumps({
    "data": [s.x, s.y, s.width, s.height],
    "display": [s.full_x, s.full_y, s.full_width, s.full_height],
    "screen": [*s["screenWindowCenter"], s["screenWindowWidth"]],
    "pixels": oiio.ImageBufAlgo.computePixelHashSHA1(oiio.ImageBufAlgo.channels(image, ("R", "G", "B"))),
}))
`;
const described = (path) => JSON.parse(python(DESCRIBE, path));

describe.skipIf(lacks("oiiotool", "python3-openimageio"))("an OpenEXR's windows", () => {
  function plate() {
    const path = join(folder(), "plate.exr");
    const screen = [
      "--attrib:type=float",
      "screenWindowWidth",
      "1.5",
      "--attrib:type=float2",
      "screenWindowCenter",
      "0.5,-1",
    ];
    oiiotool("--pattern", "noise", "20x12+1+2", "3", "--fullsize", "16x8+4+4", ...screen, "-d", "half", "-o", path);
    return path;
  }

  test("are kept by Read to Write, and by ops that keep the format", async () => {
    const source = plate();
    const windows = { data: [1, 2, 20, 12], display: [4, 4, 16, 8], screen: [0.5, -1, 1.5] };
    expect(described(await copy(source))).toEqual({ ...described(source), ...windows });
    expect(described(await copy(source, { op: "Grade", knobs: { multiply: 2 } }))).toMatchObject(windows);
    const cropped = await copy(source, { op: "Crop", knobs: { box: [2, 0, 6, 3] } });
    expect(described(cropped)).toMatchObject({ ...windows, data: [6, 9, 4, 3] });
  });

  test.each([
    [{ op: "Reformat", knobs: { format: [32, 16] } }, [0, 0, 32, 16]],
    [{ op: "Crop", knobs: { box: [2, 0, 6, 3], reformat: true } }, [0, 0, 4, 3]],
  ])("start at the origin once the format has another size: %j", async (op, display) => {
    expect(described(await copy(plate(), op))).toMatchObject({ display, screen: [0, 0, 1] });
  });

  test.skipIf(lacks("corpus"))("are kept in the public test images", async () => {
    for (const name of readdirSync(corpus("exr/DisplayWindow")).filter((file) => file.endsWith(".exr"))) {
      const source = corpus("exr/DisplayWindow", name);
      expect(described(await copy(source)), name).toEqual(described(source));
    }
  });
});

describe.skipIf(lacks("python3-openimageio"))("an OpenEXR's views", () => {
  const eye = (view) => ({
    pixel: { R: 1, G: 1, B: 1 },
    attributes: [
      ["name", "string", `rgba.${view}`],
      ["view", "string", view],
    ],
  });

  test("are listed when their parts are written as one, as far as their channels are written", async () => {
    const source = writeWithOiio(join(folder(), "stereo.exr"), eye("right"), eye("left"));
    expect(exrAttributes(await copy(source)).multiView[1]).toEqual(["right", "left"]);
    expect(exrAttributes(await copy(source, undefined, { channels: "rgb" })).multiView[1]).toEqual(["right"]);
  });

  test("a lone eye keeps its name", async () => {
    expect(exrAttributes(await copy(writeWithOiio(join(folder(), "eye.exr"), eye("left")))).view[1]).toBe("left");
  });
});
