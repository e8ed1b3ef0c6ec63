import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { referencesOf, SAME_CODE, worstDifference } from "../../testing/codecs.ts";
import { useEngine } from "../../testing/engine.ts";
import { readerOn } from "../../testing/files.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";

const folder = temporaryFolders();
const engine = useEngine();
const read = readerOn(engine);

const DUMP_LAYERS = `
config = oiio.ImageSpec()
config["oiio:UnassociatedAlpha"] = 1
found = []
image = oiio.ImageInput.open(sys.argv[1], config)
while image.seek_subimage(len(found) + 1, 0):
    spec = image.spec()
    rows = image.read_image(oiio.FLOAT).tolist()
    found.append({"title": spec.getattribute("oiio:subimagename"), "x": spec.x, "y": spec.y, "rows": rows})
print(json.dumps(found))
`;

describe.skipIf(lacks("corpus", "python3-openimageio"))("files that Photoshop saved", () => {
  const saved = (name) => corpus("formats/psd", name);

  test("have the composite that OpenImageIO reads, and give no warning", async () => {
    const files = readdirSync(corpus("formats/psd")).map((name) => join(corpus("formats/psd"), name));
    expect(files.length).toBeGreaterThan(3);
    for (const [index, { tile }] of referencesOf(files, folder()).entries()) {
      const warnings = [];
      const { planes } = await engine.picture({ In: { op: "Read", knobs: { file: files[index], raw: true } } }, "In", {
        box: tile.box,
        channels: tile.channels,
        onEvent: (event) => event.event === "warning" && warnings.push(event.message),
      });
      // OpenImageIO rounds to a code after it takes the white out.
      const tolerance = tile.channels.includes("A") ? 1.01 / 255 : SAME_CODE;
      expect(
        worstDifference((name) => planes.get(name), tile),
        files[index],
      ).toBeLessThanOrEqual(tolerance);
      expect(warnings).toEqual([]);
    }
  });

  test.each(["Layers_8bit_RGB.psd", "layer-mask.psd"])("%s has the layers that OpenImageIO reads", async (name) => {
    const layers = JSON.parse(python(DUMP_LAYERS, saved(name)));
    expect(layers.length).toBeGreaterThan(1);
    const nodes = { In: { op: "Read", knobs: { file: saved(name), raw: true } } };
    const { at, format } = await engine.picture(nodes, "In", { box: [-2, 0, 50, 30] });
    for (const { title, x, y, rows } of layers) {
      const ours = (column, row) => {
        const pixel = at(x + column, format.height - 1 - y - row);
        return [..."RGBA"].map((part) => pixel[`${title.replaceAll(" ", "_")}.${part}`]);
      };
      const errors = rows.flatMap((pixels, row) =>
        pixels.flatMap((theirs, column) => ours(column, row).map((value, part) => Math.abs(value - theirs[part]))),
      );
      expect(Math.max(...errors), title).toBeLessThan(1e-6);
    }
  });

  // OpenImageIO 2.4 finds no layers at 16 bits.
  test("a 16-bit file's top visible layer, which is solid, equals its composite", async () => {
    const { planes } = await read({ file: saved("Layers_16bit_RGB.psd") });
    for (const part of "RGBA") expect(planes.get(`Layer.${part}`)).toEqual(planes.get(part));
  });
});
