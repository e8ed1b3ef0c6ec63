import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { geo, rendering, solid, worstError } from "../../testing/scenes.ts";

const { picture } = useEngine();
const show = (nodes, shown, knobs, options) =>
  picture(rendering(nodes, shown, knobs), "Render", { box: [0, 0, 64, 48], ...options });
const project = (source, cam, knobs) => ({ op: "Project3D", inputs: { in: source, cam }, knobs });
const camera = (knobs) => ({ op: "Camera", knobs: { focal: 50, haperture: 25, ...knobs } });
const NOISE = Array.from({ length: 997 }, (_, at) => ((at * 7919) % 997) / 997);
const White = solid([1, 1, 1, 1], [64, 64]);

test.each([
  ["Card", { rotate: [-50, 25, 10], scaling: 30 }, {}],
  ["Card", { rotate: [-50, 25, 10], scaling: 30 }, { occlusion: "self", project_on: "front" }],
  ["Sphere", { radius: 1.2 }, { occlusion: "world" }],
  ["Sphere", { radius: 5 }, { occlusion: "self", project_on: "back" }],
])(
  "noise that is projected on a %s %j comes back from the same camera above 80 dB, with %j",
  async (op, placed, knobs) => {
    const nodes = {
      Eye: camera({ translate: [0.1, 0.2, 2], rotate: [-4, 3, 8], win_translate: [0.1, 0.05] }),
      Noise: pixels({ R: NOISE }),
      Thrown: project("Noise", "Eye", knobs),
      Thing: geo(op, "Thrown", placed),
    };
    const { planes } = await show(nodes, ["Thing"], {}, { settings: { format: [64, 24, 2] }, box: [0, 0, 64, 24] });
    expect(worstError(planes.get("R"), (at) => NOISE[at % 997])).toBeLessThan(1e-4);
  },
);

test("a held projector keeps the picture on the set while the camera moves, through a Grade too", async () => {
  const nodes = {
    Eye: camera({ translate: [{ expr: "(frame - 1) / 64" }, 0, 2] }),
    Held: { op: "FrameHold", inputs: { in: "Eye" }, knobs: { first_frame: 1 } },
    Noise: pixels({ R: NOISE }),
    Thrown: project("Noise", "Held"),
    Brighter: { op: "Multiply", inputs: { in: "Thrown" }, knobs: { value: [2, 2, 2, 1] } },
    Wall: geo("Card", "Brighter", { scaling: 9 }),
  };
  const { at } = await show(nodes, ["Wall"], {}, { frame: 6 });
  expect(at(10, 3).R).toBeCloseTo(2 * NOISE[3 * 64 + 15], 4);
  expect([at(58, 3).A, at(59, 3).A]).toEqual([1, 0]);
});

test("without crop, what lies beyond the format is projected too", async () => {
  const Wide = pixels({ R: 1, A: 1 }, { box: [-16, 0, 80, 48] });
  const alphas = async (crop) => {
    const nodes = { Wide, Near: camera({ translate: [0, 0, 1] }), Thrown: project("Wide", "Near", { crop }) };
    const { at } = await show({ ...nodes, Wall: geo("Card", "Thrown", { scaling: 9 }) }, ["Wall"]);
    return [7, 8, 15, 16].map((x) => at(x, 24).A);
  };
  expect([await alphas(true), await alphas(false)]).toEqual([
    [0, 0, 0, 1],
    [0, 1, 1, 1],
  ]);
});

test.each([
  ["front", {}, 1],
  ["back", {}, 0],
  ["front", { rotate: [0, 180, 0] }, 0],
  ["back", { rotate: [0, 180, 0] }, 1],
  ["front", { scaling: [-1, 1, 1] }, 1],
])("project_on %s gives a card %j an alpha of %i", async (project_on, knobs, alpha) => {
  const nodes = { White, Thrown: project("White", "Eye", { project_on }), Wall: geo("Card", "Thrown", knobs) };
  expect((await show(nodes, ["Wall"])).at(30, 20).A).toBe(alpha);
});

test("nothing behind the projector gets the picture", async () => {
  const nodes = { White, Away: camera({ translate: [0, 0, -1] }), Thrown: project("White", "Away") };
  const { planes } = await show({ ...nodes, Wall: geo("Card", "Thrown") }, ["Wall"]);
  expect(Math.max(...planes.get("A"))).toBe(0);
});

test.each([
  ["none", 1],
  ["self", 1],
  ["world", 0],
])(
  "with occlusion %s, the wall behind a post that the camera does not see has an alpha of %i",
  async (occlusion, alpha) => {
    const nodes = {
      White,
      Behind: camera({ translate: [0, 0, 6] }),
      Thrown: project("White", "Behind", { occlusion }),
      Wall: geo("Card", "Thrown", { scaling: 9 }),
      Post: geo("Card", undefined, { translate: [0, 0, 3], scaling: [0.25, 9, 1] }),
    };
    // The shadow is half a unit wide, from pixel 16 to 48.
    const { at } = await show(nodes, ["Wall", "Post"]);
    expect([10, 20, 44, 54].map((x) => at(x, 24).A)).toEqual([1, alpha, alpha, 1]);
  },
);

test("with occlusion self, a cube's far side stays clear", async () => {
  const alphaWith = async (occlusion) => {
    const nodes = {
      White,
      Beyond: camera({ translate: [0, 0, -4], rotate: [0, 180, 0] }),
      Thrown: project("White", "Beyond", { occlusion }),
    };
    return (await show({ ...nodes, Box: geo("Cube", "Thrown") }, ["Box"])).at(32, 24);
  };
  expect([(await alphaWith("none")).Z, (await alphaWith("self")).Z]).toEqual([1.5, 2.5]);
});

test("uv mode unwraps a projection, and the result goes back on the card", async () => {
  const placed = { rotate: [0, 40, 15], scaling: 0.5 };
  const nodes = {
    Blank: solid([0, 0, 0, 1], [64, 48]),
    Ramp: { op: "Expression", inputs: { in: "Blank" }, knobs: { expr0: "x / 64", expr1: "y / 48" } },
    Thrown: project("Ramp", "Eye"),
    Wall: geo("Card", "Thrown", placed),
    Flat: { op: "ScanlineRender", inputs: { obj: "Wall", cam: "Eye" }, knobs: { projection_mode: "uv" } },
    Again: geo("Card", "Flat", placed),
  };
  const { at } = await show(nodes, ["Again"]);
  for (const [x, y] of [
    [26, 18],
    [38, 30],
  ])
    expect([at(x, y).R, at(x, y).G]).toEqual([expect.closeTo(x / 64, 3), expect.closeTo(y / 48, 3)]);
});
