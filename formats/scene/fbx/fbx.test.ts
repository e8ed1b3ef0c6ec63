import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { near } from "../../../testing/files.ts";
import { placeAndAim, useSceneFiles } from "../../../testing/scene-files.ts";
import { parseText } from "./text.ts";

const { save, cameraAt, trianglesAt, warningsOf } = useSceneFiles();

const SECOND = 46186158000;
const properties = (all) =>
  `Properties70: {\n${Object.entries(all)
    .map(([name, value]) => `P: "${name}", "", "", "", ${value}\n`)
    .join("")}}`;
const array = (name, values) => `${name}: *${values.length} { a: ${values} }`;

/** In centimetres, with z up, at 25 frames a second. The rig moves 2 m along x in one second, as the lens zooms. */
const shot = ({ flags = 4, rig = {}, more = "" } = {}) => `; FBX 7.4.0 project file
GlobalSettings: { ${properties({ UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1, UnitScaleFactor: 1, TimeMode: 10 })} }
Objects: {
  Model: 1, "Model::rig", "Null" { ${properties({ "Lcl Translation": "0,0,300", ...rig })} Shading: Y }
  Model: 2, "Model::eye", "Camera" { ${properties({ "Lcl Translation": "100,0,0", "Lcl Rotation": "90,0,0" })} }
  NodeAttribute: 3, "NodeAttribute::", "Camera" { ${properties({ FilmWidth: 1, FilmOffsetX: 0.1, FocalLength: 99 })} }
  Model: 4, "Model::wall", "Mesh" { ${properties({ GeometricTranslation: "0,0,100" })} }
  Geometry: 5, "Geometry::", "Mesh" {
    ${array("Vertices", [0, 0, 0, 100, 0, 0, 0, 100, 0])} ${array("PolygonVertexIndex", [0, 1, -3])}
    LayerElementUV: 0 {
      MappingInformationType: "ByPolygonVertex" ReferenceInformationType: "IndexToDirect"
      ${array("UV", [0, 0.5, 1, 1])} ${array("UVIndex", [1, 0, 0])}
    }
  }
  AnimationStack: 10, "AnimStack::Take", "" { }
  AnimationLayer: 11, "AnimLayer::Base", "" { }
  AnimationCurveNode: 12, "AnimCurveNode::T", "" { ${properties({ "d|X": 0 })} }
  AnimationCurveNode: 13, "AnimCurveNode::FocalLength", "" { }
  AnimationCurve: 14, "AnimCurve::", "" {
    ${array("KeyTime", [0, SECOND])} ${array("KeyValueFloat", [0, 200])}
    ${array("KeyAttrFlags", [flags])} ${array("KeyAttrDataFloat", [0, 0, 0, 0])} ${array("KeyAttrRefCount", [2])}
  }
  AnimationCurve: 15, "AnimCurve::", "" { ${array("KeyTime", [0, SECOND])} ${array("KeyValueFloat", [20, 45])} }
}
Connections: {
  C: "OO",1,0 C: "OO",2,1 C: "OO",3,2 C: "OO",4,0 C: "OO",5,4 C: "OO",11,10 C: "OO",12,11 C: "OO",13,11
  C: "OP",12,1, "Lcl Translation" C: "OP",14,12, "d|X" C: "OP",13,3, "FocalLength" C: "OP",15,13, "d|FocalLength"
  ${more}
}
`;

/** The same records in binary, with their arrays compressed. */
function binary(text) {
  const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
  function value(each) {
    if (typeof each === "number") return [Buffer.from("D"), Buffer.from(Float64Array.of(each).buffer)];
    if (typeof each === "string") return [Buffer.from("S"), words(each.length), Buffer.from(each)];
    const packed = deflateSync(Float64Array.from(each));
    return [Buffer.from("d"), words(each.length, 1, packed.length), packed];
  }
  function list(records, start) {
    let bytes = Buffer.alloc(0);
    for (const { name, values, children } of records) {
      const own = Buffer.concat(values.flatMap(value));
      const innerStart = start + bytes.length + 13 + name.length + own.length;
      const inner = list(children, innerStart);
      const sizes = words(innerStart + inner.length, values.length, own.length);
      bytes = Buffer.concat([bytes, sizes, Buffer.of(name.length), Buffer.from(name), own, inner]);
    }
    return Buffer.concat([bytes, Buffer.alloc(13)]);
  }
  const footer = Buffer.from("f85a8c6adef5d97eece90ce3758f290b", "hex");
  return Buffer.concat([Buffer.from("Kaydara FBX Binary  \0\x1a\0"), words(7400), list(parseText(text), 27), footer]);
}

test.each([
  ["text", shot()],
  ["binary", binary(shot())],
])("in %s, a camera follows its parent and its zoom, in metres with y up", async (_, content) => {
  const file = save({ "shot.fbx": content });
  const camera = await cameraAt({ file }, 5);
  expect(placeAndAim(camera)).toEqual(near([1.4, 3, 0, 1, 0, 0]));
  expect([camera.matrix[5], camera.focal, camera.haperture, ...camera.win_translate]).toEqual(
    near([1, 25, 25.4, 0.2, 0]),
  );
  expect((await trianglesAt({ file }))[0]).toEqual([
    near([0, 1, 0, 1, 1]),
    near([1, 1, 0, 0, 0.5]),
    near([0, 1, -1, 0, 0.5]),
  ]);
});

test("its frames keep their numbers in a comp of another rate, which it warns of, unless frame_rate is set", async () => {
  const file = save({ "shot.fbx": shot() });
  expect(await warningsOf({ op: "Camera", knobs: { file } })).toEqual([
    expect.stringContaining("made at 25 frames a second"),
  ]);
  expect((await cameraAt({ file, frame_rate: 50, units: "file" }, 5)).matrix[3]).toBeCloseTo(120);
});

test.each([
  ["held", 2, 1],
  ["eased", 8 + 0x400, 1 + 2 * (3 * 0.2 ** 2 - 2 * 0.2 ** 3)],
])("%s keys", async (_, flags, x) => {
  expect((await cameraAt({ file: save({ "shot.fbx": shot({ flags }) }) }, 5)).matrix[3]).toBeCloseTo(x);
});

test("a parent turns about its pivot, after its own rotation by its pre-rotation", async () => {
  const rig = { RotationActive: 1, RotationPivot: "50,0,0", PreRotation: "0,0,90", "Lcl Rotation": "0,90,0" };
  expect(placeAndAim(await cameraAt({ file: save({ "shot.fbx": shot({ rig }) }) }, 0))).toEqual(
    near([0.5, 2.5, 0, 0, -1, 0]),
  );
});

test("a camera looks at its target", async () => {
  const file = save({ "shot.fbx": shot({ more: 'C: "OP",4,2, "LookAtProperty"' }) });
  expect(placeAndAim(await cameraAt({ file }, 0))).toEqual(near([1, 3, 0, -1 / Math.sqrt(10), -3 / Math.sqrt(10), 0]));
});

test.each([
  ["cut-off text", shot().slice(0, -40), "the file is cut off"],
  ["cut-off binary", binary(shot()).subarray(0, -30), "the file is cut off"],
  ["a lost number", shot().replace("a: 0,200", "a: 0"), "the file is damaged: KeyValueFloat holds 1 numbers"],
  ["an altered size", binary(shot()).fill(0xff, 27, 30), "the file is damaged"],
  ["version 6", "FBXHeaderExtension: { FBXVersion: 6100 }", "it is an FBX from before 2011"],
])("%s is refused", async (_, content, reason) => {
  const file = save({ "bad.fbx": content });
  await expect(cameraAt({ file })).rejects.toThrow(`${file}: ${reason}`);
});
