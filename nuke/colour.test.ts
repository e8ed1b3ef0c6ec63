import { expect, test } from "vitest";
import { useEngine } from "../testing/engine.ts";
import { near } from "../testing/ops.ts";
import { temporaryFolders } from "../testing/outside.ts";
import { saveShowConfig } from "../testing/show-config.ts";
import { importNuke } from "./import.ts";

const folder = temporaryFolders();
const { engine, pixel } = useEngine({ threads: 1 });

const convert = async (script, options) => importNuke(script, (await engine()).catalog, options);
const rootWith = (config, more = "") =>
  `Root { colorManagement OCIO OCIO_config custom customOCIOConfigPath "${config}" ${more} }\n`;

// The config's `halved` is half the light, `tenth` a tenth, and the look `shot` doubles it.
test.each([
  ["OCIOColorSpace { in_colorspace scene_linear out_colorspace half", 0.2],
  ['OCIOColorSpace { in_colorspace "compositing_log (halved)" out_colorspace "Colorspaces/Show/tenth"', 0.08],
  ['OCIOLogConvert { operation "lin to log"', 0.2],
  ["OCIOLogConvert {", 0.8],
  ["OCIODisplay { colorspace scene_linear display Desk view Graded", 0.4],
  ["OCIODisplay { colorspace halved display Cinema view Dim", 0.08],
  ["OCIODisplay { colorspace halved display Cinema view Dim invert true", 2],
  ["OCIOLookTransform { in_colorspace scene_linear look shot out_colorspace tenth", 0.08],
  ["OCIOLookTransform { look shot direction inverse", 0.2],
  ["OCIOCDLTransform { offset 0.1 working_space halved", 0.6],
])("under the script's config: %s }", async (node, expected) => {
  const { comp, findings } = await convert(
    `${rootWith(saveShowConfig(folder()))}Constant { color 0.4 }\n${node} name Out }`,
  );
  expect(findings).toEqual([]);
  const { nodes, settings } = comp;
  expect(await pixel(nodes, "Out", undefined, { settings })).toMatchObject(near({ R: expected, A: 0.4 }));
});

test("the Root's config, working space and view become the comp's", async () => {
  const root = rootWith(
    "colour/show.ocio",
    'workingSpaceLUT ACEScg monitorLut "ACES 2.0 - SDR (Rec.709) (sRGB - Display)"',
  );
  expect((await convert(root, { folder: "../nuke" })).comp.settings).toMatchObject({
    ocio: "../nuke/colour/show.ocio",
    workingSpace: "ACEScg",
    view: { display: "sRGB - Display", view: "ACES 2.0 - SDR (Rec.709)" },
  });
});

test.each([
  ['Read { file a.jpg colorspace "default (matte_paint)"', { colorspace: "matte_paint" }],
  ["Read { file a.dpx", { colorspace: "compositing_log" }],
  ['Read { file a.exr colorspace "ACES - ACES2065-1"', { colorspace: "ACES - ACES2065-1" }],
  [
    "Write { file a.mov transformType display display Desk view Plain",
    { view: true, display: "Desk", display_view: "Plain" },
  ],
  ["OCIOFileTransform { file a.clf direction inverse", { file: "a.clf", invert: true }],
  ["OCIOFileTransform { file a.ccc cccid sh010", { file: "a.ccc", id: "sh010" }],
])("%s }", async (node, knobs) => {
  const { comp, findings } = await convert(`${rootWith("show.ocio", "logLut compositing_log")}${node} name N }`);
  expect(findings).toEqual([]);
  expect(comp.nodes.N.knobs).toMatchObject(knobs);
});

const INSIDE_NUKE = "Root { colorManagement OCIO OCIO_config aces_1.2 }\nOCIODisplay { display ACES view sRGB name N }";

test("a config that only Nuke has is asked for, and OCIO gives it", async () => {
  expect((await convert(INSIDE_NUKE)).findings).toMatchObject([
    { kind: "placeholder", node: "N", message: expect.stringContaining("with OCIO set") },
  ]);
  const { comp } = await convert(INSIDE_NUKE, { ocio: "aces.ocio" });
  expect(comp.settings.ocio).toBe("aces.ocio");
  expect(comp.nodes.N).toMatchObject({ op: "OCIODisplay", knobs: { display: "ACES", view: "sRGB" } });
});
