import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { near } from "../../../testing/files.ts";
import { placeAndAim, turnOf, useSceneFiles } from "../../../testing/scene-files.ts";

const { save, cameraAt, trianglesAt, warningsOf } = useSceneFiles();

const RIG = `#usda 1.0
(
    defaultPrim = "Rig"
    timeCodesPerSecond = 48
    doc = """Not a # comment {"""
)
class "Prime" {
    float focalLength = 28
}
def Xform "Rig" (
    variants = { string back = "small" }
    prepend variantSets = "back"
) {
    double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 48: (240, 0, 0), }
    uniform token[] xformOpOrder = ["xformOp:translate"]
    variantSet "back" = {
        "small" { over "Eye" { float horizontalAperture = 12; }
        }
        "large" { over "Eye" { float horizontalAperture = 36; }
        }
    }
    def Camera "Eye" (inherits = </Prime>) {
        quatf xformOp:orient = (0.70710678, 0.70710678, 0, 0)
        uniform token[] xformOpOrder = ["xformOp:orient"]
    }
}
`;

const SHOT = `#usda 1.0
(
    subLayers = [@./turn.usda@ (offset = 10)]
    upAxis = "Z"
    metersPerUnit = 0.01
)
def Xform "World" {
    def "A" (prepend references = @rig.usda@ (offset = 3)) {}
    def "B" (payload = @rig.usda@</Rig>; variants = { string back = "large" }) {}
    def "Off" (references = @rig.usda@; active = false) {}
}
`;

const TURN = `#usda 1.0
over "World" {
    float xformOp:rotateZ.timeSamples = { 0: 0, 10: 180 }
    double3 xformOp:translate:pivot = (20, 0, 0)
    uniform token[] xformOpOrder = ["xformOp:translate:pivot", "xformOp:rotateZ", "!invert!xformOp:translate:pivot"]
}
`;

/** OpenUSD 25.11 saved these from the texts here, with each link's ending changed to .usdc. */
const binary = (...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(new URL(`binary/${name}`, import.meta.url))]));

const LAYERS = { "shot.usda": SHOT, "rig.usda": RIG, "turn.usda": TURN };
const zipped = zipSync(Object.fromEntries(Object.entries(LAYERS).map(([name, text]) => [name, Buffer.from(text)])));

test.each([
  ["files", LAYERS],
  ["binary files", binary("shot.usdc", "rig.usdc", "turn.usdc")],
  ["a .usdz", { "shot.usdz": zipped }],
])("a camera is put together from %s, each with its own time, in metres with y up", async (_, files) => {
  const file = save(files);
  // At frame 15 the rig has come 120 cm along x, and the world has turned a quarter about x = 20.
  const camera = await cameraAt({ file, object: "A" }, 15);
  expect([...placeAndAim(camera), camera.focal, camera.haperture]).toEqual(near([0.2, 0, -1, -1, 0, 0, 28, 12]));
  expect((await cameraAt({ file, object: "B/Eye" })).haperture).toBe(36);
  await expect(cameraAt({ file })).rejects.toThrow(
    "it holds 2 cameras. Set object to one of /World/A/Eye, /World/B/Eye",
  );
});

test("time codes become frames by the stage's two rates", async () => {
  const file = save({ "rig.usda": RIG.replace("    doc", "    framesPerSecond = 24\n    doc") });
  expect((await cameraAt({ file }, 12)).matrix[3]).toBeCloseTo(120);
});

const SET = `#usda 1.0
def Mesh "Wall" {
    uniform token orientation = "leftHanded"
    token visibility.timeSamples = { 1: "inherited", 9: "invisible" }
    int[] faceVertexCounts = [3]
    int[] faceVertexIndices = [0, 2, 1]
    point3f[] points.timeSamples = { 0: [(0, 0, 0), (1, 0, 0), (0, 1, 0)], 4: [(0, 0, 8), (1, 0, 8), (0, 1, 8)] }
    texCoord2f[] primvars:map1 = [(0, 0), (1, 0.5)] (interpolation = "faceVarying")
    int[] primvars:map1:indices = [0, 0, 1]
}
def Sphere "Ball" {}
`;

test.each([
  ["text", { "set.usda": SET }],
  ["binary", binary("set.usdc")],
])("in %s, a mesh deforms, hides, and faces the way that it states", async (_, files) => {
  const file = save(files);
  const [triangle] = await trianglesAt({ file }, 1);
  expect(triangle).toContainEqual([1, 0, 2, 1, 0.5]);
  expect(turnOf(triangle)).toBe(1);
  expect(await trianglesAt({ file }, 9)).toEqual([]);
  expect(await warningsOf({ op: "ReadGeo", knobs: { file } })).toEqual([
    expect.stringContaining("Sphere prims are left out"),
  ]);
});

test.each([
  [RIG.slice(0, -4), "the file is cut off"],
  [RIG.replace("(240, 0, 0)", "(240, 0)"), "the file is damaged: line 14"],
  [
    RIG.replace("quatf xformOp:orient", "quatf xformOp:orent"),
    "the file is damaged: /Rig/Eye is moved by xformOp:orient",
  ],
  [RIG.replace("focalLength = 28", "focalLength.spline = { 1: 28; post held, }"), "/Rig/Eye.focalLength is a spline"],
  [RIG.replace("prepend variantSets", "clips = { }; variantSets"), "/Rig is animated by value clips"],
  ["#usda 1.0\n(subLayers = [@bad.usda@])\n", "it has over 200 levels"],
  [binary("rig.usdc")["rig.usdc"].subarray(0, -9), "the file is cut off"],
  [SHOT, "it links to"],
])("a faulty stage is refused: %#", async (text, reason) => {
  const file = save({ "bad.usda": text });
  await expect(cameraAt({ file })).rejects.toThrow(`${file}: ${reason}`);
});
