import { describe, expect, test } from "vitest";
import { near } from "../../testing/files.ts";
import { placeAndAim, turnOf, useSceneFiles } from "../../testing/scene-files.ts";

const { open, save, cameraAt, trianglesAt, warningsOf } = useSceneFiles();

describe("a .chan", () => {
  const CHAN = "# A pan\r\n1001 0 0 0 0 170 0 90\r\n1003 2 4 6 0 -170 0 90\r\n";

  test("turns the short way between lines, and its field of view spans the format's height or vaperture", async () => {
    const file = save({ "pan.chan": CHAN });
    const camera = await cameraAt({ file, haperture: 40 }, 1002, { format: [100, 100, 2] });
    expect([...placeAndAim(camera), camera.focal]).toEqual(near([1, 2, 3, 0, 0, 1, 10]));
    expect((await cameraAt({ file, vaperture: 24 }, 1002)).focal).toBeCloseTo(12);
  });

  test("keeps a focal length that is set, and says so, until vaperture is", async () => {
    const knobs = { file: save({ "pan.chan": CHAN }), focal: 35 };
    expect((await cameraAt(knobs, 1002)).focal).toBe(35);
    expect(await warningsOf({ op: "Camera", knobs }, 1002)).toEqual([expect.stringContaining("focal is set")]);
    expect((await cameraAt({ ...knobs, vaperture: 24 }, 1002)).focal).toBeCloseTo(12);
  });

  test("takes the camera's order of turns, and without a field of view its focal length", async () => {
    const file = save({ "tilt.chan": "1 0 0 0 90 0 90\n" });
    const camera = await cameraAt({ file, focal: 85, rot_order: "XZY" });
    expect([...placeAndAim(camera), camera.focal]).toEqual(near([0, 0, 0, -1, 0, 0, 85]));
    expect(placeAndAim(await cameraAt({ file }))).toEqual(near([0, 0, 0, 0, 1, 0]));
  });

  test("says where it is held, until offset puts it in the shot", async () => {
    const file = save({ "pan.chan": CHAN });
    expect(await warningsOf({ op: "Camera", knobs: { file } }, 2)).toEqual([
      expect.stringContaining("frames 1001-1003"),
    ]);
    expect(await warningsOf({ op: "Camera", knobs: { file, offset: -1000 } }, 2)).toEqual([]);
  });

  test("is carried by a parent, and inspect gives the frame's matrix and lens", async () => {
    const nodes = {
      Dolly: { op: "Axis", knobs: { translate: [10, 0, 0] } },
      Eye: {
        op: "Camera",
        inputs: { parent: "Dolly" },
        knobs: { file: save({ "a.chan": "1 0 0 0 0 0 0\n3 2 4 6 0 0 0\n" }) },
      },
    };
    const { value } = await (await open(nodes)).inspect("Eye", { as: "bipack.Camera", frame: 2 });
    expect(value).toEqual({ matrix: [1, 0, 0, 11, 0, 1, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1], focal: 50, haperture: 24.576 });
  });

  test.each([
    ["1 0 0 0 0 0 0 40\n2 0 0 0", "line 2: expected a frame"],
    ["1 0,5 0 0 0 0 0\n", "line 1: expected a frame"],
    ["2 0 0 0 0 0 0\n1 0 0 0 0 0 0\n", "line 2: frame 1 comes after frame 2"],
    ["1 0 0 0 0 0 0 0\n", "line 1: the field of view"],
    [`1${" 0.00".repeat(6)} 37.85\n2${" 0.00".repeat(6)} 3`, "the file is cut off"],
  ])("%j is refused", async (text, reason) => {
    const file = save({ "bad.chan": text });
    await expect(cameraAt({ file })).rejects.toThrow(`${file}: ${reason}`);
  });
});

describe("an OBJ", () => {
  const POINTS = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

  test("splits a concave face within its outline", async () => {
    const file = save({ "ell.obj": "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 3 4 5 6 1 2\nl 1 2\n" });
    const turns = (await trianglesAt({ file })).map(turnOf);
    expect([Math.min(...turns) >= 0, turns.reduce((sum, turn) => sum + turn) / 2]).toEqual([true, 3]);
  });

  test("gives the object that is named, with its uvs, moved by the knobs", async () => {
    const file = save({
      "two.obj": `o wall\n${POINTS}f 1 2 3\no floor\nv 0 0 5\nvt 0.5 0.25\nvt 1 1\nf -1/1 2/2 3/-2\n`,
    });
    const corners = [
      [1, 0, 5, 0.5, 0.25],
      [2, 0, 0, 1, 1],
      [1, 1, 0, 0.5, 0.25],
    ];
    expect(await trianglesAt({ file, object: "floor", translate: [1, 0, 0] })).toEqual([corners]);
    await expect(trianglesAt({ file, object: "roof" })).rejects.toThrow(
      'no mesh named "roof". Set object to one of /wall, /floor',
    );
  });

  test("may be a sequence", async () => {
    const file = save({ "a.1.obj": `${POINTS}f 1 2 3\n`, "a.2.obj": `${POINTS}f 1 2 3\nf 3 2 1\n` }).replace(
      "a.1",
      "a.#",
    );
    expect(await trianglesAt({ file }, 2)).toHaveLength(2);
  });

  test.each([
    [`${POINTS}f 1 2 9\n`, "line 4: a face has point 9, but there are 3"],
    ["v 0 1,5 0\n", "line 1: expected 3 numbers"],
    [`${POINTS}v 1 1 1\nf 1 2 3`, "the file is cut off"],
    [POINTS, "it holds no mesh"],
  ])("%j is refused", async (text, reason) => {
    const file = save({ "bad.obj": text });
    await expect(trianglesAt({ file })).rejects.toThrow(`${file}: ${reason}`);
  });
});

test.each([
  ["cache.abc", "it is Alembic"],
  ["scene.blend", "it is Blender's own format"],
  ["notes.txt", "a scene file's name must end in one of .chan"],
])("%s is refused by name", async (name, reason) => {
  const file = save({ [name]: "something" });
  await expect(cameraAt({ file })).rejects.toThrow(`${file}: ${reason}`);
});
