import { Shapes } from "bipack/sdk";
import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { circle } from "./samples.ts";

const { open, picture } = useEngine({ threads: 1 });

const settings = { first: 1, last: 11 };
const roto = (shapes, knobs = {}, { nodes = {}, inputs = {}, ...options } = {}) =>
  picture({ ...nodes, Roto: { op: "Roto", inputs, knobs: { shapes, ...knobs } } }, "Roto", { settings, ...options });
const box = (x, y, r, t, fields) => ({
  points: [{ at: [x, y] }, { at: [r, y] }, { at: [r, t] }, { at: [x, t] }],
  ...fields,
});
const layer = (fields, ...shapes) => ({ type: "layer", ...fields, shapes });
// biome-ignore format: a curve.
const line = (from, to) => ({ keys: [[1, from, "linear"], [11, to]] });
const sum = (result, channel = "A") => result.planes.get(channel).reduce((total, value) => total + value, 0);

/** The mean place of a channel's light. */
function middleOf(result, channel) {
  const [plane, [left, bottom, right]] = [result.planes.get(channel), result.region];
  const mean = (placeOf) => plane.reduce((all, value, at) => all + value * placeOf(at), 0) / sum(result, channel);
  return [
    mean((at) => left + (at % (right - left)) + 0.5),
    mean((at) => bottom + Math.floor(at / (right - left)) + 0.5),
  ];
}
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));

const [RED, GREEN, BLUE] = [0, 1, 2].map((part) => ({ color: [0, 0, 0].with(part, 1), operation: "plus" }));
const MOVES = {
  nodes: {
    Right: { op: "Transform", knobs: { translate: [line(0, 40), 0] } },
    Up: { op: "Transform", knobs: { translate: [0, line(0, 20)] } },
  },
  inputs: { motion: "Right", motion2: "Up" },
};

test("two layers follow two Trackers", async () => {
  // Two dots: one goes right by 2 pixels a frame, and the other up by 1.
  const dot = (x, y) => `exp(-(pow(x - (${x}), 2) + pow(y - (${y}), 2)) / 18)`;
  const light = `${dot("14 + 2 * frame", 14)} + ${dot(46, "29 + frame")}`;
  const tracker = (at) => ({
    op: "Tracker",
    inputs: { in: "Shot" },
    knobs: { points: [{ name: "a", frame: 1, at, search: 31 }] },
  });
  const shapes = [layer({}, box(12, 10, 20, 18, RED)), layer({ motion: "motion2" }, box(42, 26, 50, 34, GREEN))];
  const comp = {
    Black: { op: "Constant" },
    Shot: { op: "Expression", inputs: { in: "Black" }, knobs: { expr0: light, expr1: light, expr2: light } },
    A: tracker([16, 14]),
    B: tracker([46, 30]),
    Roto: { op: "Roto", inputs: { motion: "A", motion2: "B" }, knobs: { shapes, output: "rgb" } },
  };
  const short = { settings: { first: 1, last: 4 } };
  const { nodes } = await (await open(comp, short)).execute(["A", "B"]);
  const result = await picture(nodes, "Roto", { ...short, frame: 4 });
  expect([...middleOf(result, "R"), ...middleOf(result, "G")]).toEqual(near([22, 14, 46, 33], 1));
});

test("a layer's motion takes the place of the one around it, from its own reference frame", async () => {
  const inner = [layer({}, box(0, 0, 4, 4, GREEN)), box(0, 0, 4, 4, { ...BLUE, motion: "none" })];
  const shapes = [box(0, 0, 4, 4, RED), layer({ motion: "motion2" }, ...inner)];
  const result = await roto(shapes, { output: "rgb", reference_frame2: 3 }, { ...MOVES, frame: 6 });
  expect([..."RGB"].flatMap((channel) => middleOf(result, channel))).toEqual(near([22, 2, 2, 8, 2, 2]));
});

test("motion blur follows each layer's track and transform", async () => {
  const shapes = [
    layer({}, box(0, 0, 4, 4, RED)),
    layer({ motion: "motion2" }, box(0, 0, 4, 4, GREEN)),
    layer({ motion: "none", transform: { translate: [line(0, -40), 0] } }, box(0, 0, 4, 4, BLUE)),
  ];
  const result = await roto(shapes, { output: "rgb", motionblur: 2, shutter: 1 }, { ...MOVES, frame: 6 });
  // The two moments are at frames 5.75 and 6.25.
  expect([19, 20, 21, 22, 23, 24].map((x) => result.at(x, 1).R)).toEqual([0.5, 0.5, 1, 1, 0.5, 0.5]);
  expect([9, 10, 11, 13, 14].map((y) => result.at(1, y).G)).toEqual([0.25, 0.75, 1, 0.75, 0.25]);
  expect([-21, -19, -16].map((x) => result.at(x, 1).B)).toEqual([0.5, 1, 0.5]);
});

test("a transform moves a shape as the Transform op does, whatever the pixel aspect", async () => {
  const common = { translate: [3, -2], rotate: 25, scale: [1.2, 0.7], center: [30, 20] };
  const options = { settings: { format: [64, 48, 2] }, box: [0, 0, 64, 48] };
  const own = await roto([box(20, 12, 40, 30, { transform: { ...common, skew: [0.3, -0.2] } })], {}, options);
  // The motion is at rest at frame 0, and has its whole effect at frame 1.
  const eased = (from, to) => ({ expr: `${from} + frame * (${to - from})` });
  const knobs = {
    translate: [eased(0, 3), eased(0, -2)],
    rotate: eased(0, 25),
    scale: [eased(1, 1.2), eased(1, 0.7)],
    skewX: eased(0, 0.3),
    skewY: eased(0, -0.2),
    center: [30, 20],
  };
  const wired = { ...options, nodes: { Move: { op: "Transform", knobs } }, inputs: { motion: "Move" }, frame: 1 };
  const moved = await roto([box(20, 12, 40, 30)], { reference_frame: 0 }, wired);
  expect(sum(own)).toBeCloseTo(20 * 18 * 1.2 * 0.7, 2);
  expect([...own.planes.get("A")]).toEqual(near([...moved.planes.get("A")], 5));
});

test("a shape's transform comes first, then its matrix, its layers' and its motion", async () => {
  const shape = box(1, 1, 3, 2, { transform: { translate: [1, 0], matrix: [2, 0, 0, 0, 3, 0, 0, 0, 1] } });
  const shapes = [layer({ transform: { translate: [0, 1] } }, layer({ transform: { rotate: 90 } }, shape))];
  expect((await roto(shapes, {}, { ...MOVES, frame: 6 })).box).toEqual([14, 5, 17, 9]);
});

test("a layer fades as a whole: overlaps do not show, and holes stay empty", async () => {
  const inside = [box(0, 0, 6, 2), box(4, 0, 10, 2), box(8, 0, 10, 2, { operation: "stencil" })];
  const faded = await roto([layer({ opacity: 0.5 }, ...inside), box(12, 0, 14, 2)]);
  expect([1, 5, 9, 13].map((x) => faded.at(x, 0).A)).toEqual([0.5, 0.5, 0, 1]);
  const mask = layer({ opacity: 0.5 }, layer({ opacity: 0.5 }, box(0, 0, 2, 2, { operation: "mask" })));
  const masked = await roto([box(0, 0, 6, 2), mask]);
  expect([1, 5].map((x) => masked.at(x, 0).A)).toEqual([1, 0.75]);
});

test("a layer that is hidden or outside its lifetime hides all in it, and a locked one does not", async () => {
  const shapes = [
    layer({ lifetime: [2, 3] }, layer({ locked: true }, box(0, 0, 1, 1))),
    layer({ visible: { expr: "frame > 2" } }, box(2, 0, 4, 1)),
    box(5, 0, 9, 1, { visible: false }),
  ];
  const drawn = await Promise.all([1, 2, 3, 4].map((frame) => roto(shapes, { motionblur: 4 }, { frame })));
  expect(drawn.map((result) => sum(result))).toEqual([0, 1, 3, 2]);
});

test("a colour is painted by the matte, and a channel that is no colour takes its alpha", async () => {
  const shapes = [box(0, 0, 4, 4, { color: [4, 0.5, 0, 0.25], opacity: 0.5 })];
  const output = ["R", "G", "B", "A", "hold.sky"];
  const wired = { nodes: { In: pixels({ R: 2, G: 1, B: 1, A: 1 }) }, inputs: { in: "In" } };
  const [painted, alone] = [await roto(shapes, { output, replace: false }, wired), await roto(shapes, { output })];
  expect(painted.at(1, 1)).toEqual({ R: 3, G: 0.75, B: 0.5, A: 0.625, "hold.sky": 0.125 });
  expect(alone.at(1, 1)).toEqual({ R: 2, G: 0.25, B: 0, A: 0.125, "hold.sky": 0.125 });
});

test("a port that is followed but unplugged is warned of, and a fault deep in a layer names its place", async () => {
  const warnings = [];
  const onEvent = ({ event, message }) => event === "warning" && warnings.push(message);
  await roto([layer({ motion: "motion3" }, box(0, 0, 4, 4))], {}, { onEvent });
  expect(warnings).toEqual(["some of its shapes follow motion3, but nothing is plugged in there"]);
  const faulty = layer({}, layer({}, box(0, 0, 4, 4, { transform: { rotat: 1 } })));
  await expect(roto([faulty])).rejects.toThrow(/\[0\]\.shapes\[0\]\.shapes\[0\]\.transform.*rotat/s);
});

const SOURCE = [
  layer(
    { name: "arm", opacity: 0.5, motion: "motion2", transform: { rotate: line(0, 50), center: [20, 20] } },
    { type: "bspline", points: box(8, 8, 30, 26).points, feather: 3, color: [1, 0.5, 0] },
    { name: "hair", open: true, points: circle(20, 20, 9) },
  ),
  box(0, 0, 9, 9, { lifetime: [9, 9] }),
];
const WIRED = {
  ...MOVES.nodes,
  Source: { op: "Roto", inputs: MOVES.inputs, knobs: { shapes: SOURCE, output: "rgba", motionblur: 3 } },
  Late: { op: "TimeOffset", inputs: { in: "Source" }, knobs: { time_offset: 2 } },
};

test("shapes on a wire draw as they do in their own Roto, through a time op and with motion blur", async () => {
  const own = await picture(WIRED, "Source", { settings, frame: 4 });
  const inputs = { shapes: "Late", motion: "Right" };
  const taken = await roto([], { output: "rgba", motionblur: 3 }, { nodes: WIRED, inputs, frame: 6 });
  expect(sum(own, "G")).toBeGreaterThan(100);
  expect([taken.box, taken.planes]).toEqual([own.box, own.planes]);
});

test("the data lists the shapes that show, with their matrices and layers", async () => {
  const { frames } = await (await open(WIRED, { settings })).data("Source", "bipack.Shapes");
  expect(frames.map(({ shapes }) => shapes.length)).toEqual([2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 2]);
  expect(frames[8].layers).toEqual([{ name: "arm", start: 0, end: 2, opacity: 0.5 }]);
  expect(frames[8].shapes[2]).toMatchObject({ name: "Shape2", matrix: [1, 0, 32, 0, 1, 0, 0, 0, 1], open: false });
  expect(frames[0].shapes[1].points[0]).toMatchObject({ at: [29, 20], width: 10 });
});

test("stored shapes are blended between frames, unless they differ in kind", async () => {
  const { frames } = await (await open(WIRED, { settings })).data("Source", "bipack.Shapes");
  const { split, between } = Shapes.timeline;
  const [first, second] = split({ frames });
  const slid = { frame: 2, moment: structuredClone(first.moment) };
  slid.moment.shapes[1].points[0].at = [33, 20];
  expect(between(first, slid, 1.25).shapes[1].points[0].at).toEqual([30, 20]);
  expect(between(second, split({ frames })[8], 3)).toBeUndefined();
});

test("shapes on a wire lie under the node's own", async () => {
  const nodes = { Source: { op: "Roto", knobs: { shapes: [box(0, 0, 4, 1)] } } };
  const hole = layer({ opacity: 0.25 }, box(2, 0, 4, 1, { operation: "stencil" }));
  const result = await roto([hole], {}, { nodes, inputs: { shapes: "Source" } });
  expect([1, 3].map((x) => result.at(x, 0).A)).toEqual([1, 0.75]);
});
