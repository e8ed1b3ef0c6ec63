import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pixels, useEngine } from "../../../testing/engine.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { makeBundle } from "../../../testing/plugins.ts";

const folder = temporaryFolders()();
const pluginFolders = [];
const { open, pixel } = useEngine({ threads: 1, pluginFolders });

const OPS = `
import { FrameStats, imageSchema, Motion } from "bipack/sdk";
const Place = defineType({ id: "timed.Place", version: 1, schema: z.object({ x: z.number() }) });
const Notes = defineType({ id: "timed.Notes", version: 1, schema: z.object({ x: z.number() }) });
const Fixed = defineType({ id: "timed.Fixed", version: 1, timeless: true, schema: z.object({ x: z.number() }) });
const Cards = defineType({ id: "timed.Cards", version: 1, schema: z.array(z.object({ texture: imageSchema })) });
const Lights = defineType({ id: "timed.Lights", version: 1, schema: z.array(z.tuple([z.number(), z.number()])) });
const show = (blank, value) => blank().with({ box: [0, 0, 1, 1] }).shuffle({ R: value });
const double = ({ in: { r } }) => ({ r: r.mul(2) });
const held = (name, type) => defineOp({ name, doc: "", derive: { type, value: () => ({ x: 7 }) } });
const shows = (name, type, read) => defineOp({ name, doc: "", inputs: { data: port.data(type) },
  describe: ({ inputs, blank, frame }) => show(blank, read(inputs.data, frame)) });
const ops = [
  defineOp({ name: "Axis", doc: "", inputs: { parent: port.data(Place, { optional: true }) }, knobs: { x: knob.number(0) },
    derive: { type: Place, at: ({ inputs, knobs }) => ({ x: knobs.x + (inputs.parent?.x ?? 0) }) } }),
  defineOp({ name: "Speed", doc: "", inputs: { data: port.data(Place, { timed: true }) },
    params: async ({ inputs: { data }, frame }) => (await data.at(frame + 0.5)).x - (await data.at(frame - 0.5)).x,
    describe: () => ({ box: [0, 0, 1, 1], channels: ["R"] }),
    compute({ params, output }) { output.plane("R").fill(params); } }),
  defineOp({ name: "Card", doc: "", inputs: { in: port.image() },
    derive: { type: Cards, at: ({ inputs }) => [{ texture: inputs.in.map(double, {}) }] } }),
  defineOp({ name: "Render", doc: "", inputs: { data: port.data(Cards) }, describe: ({ inputs }) => inputs.data[0].texture }),
  defineOp({ name: "Watch", doc: "", inputs: { in: port.image() }, knobs: { seen: knob.data(Fixed) },
    execute: async () => ({ seen: { x: 1 } }) }),
  held("NotesOf", Notes), held("FixedOf", Fixed),
  shows("ShowPlace", Place, ({ x }) => x), shows("ShowNotes", Notes, ({ x }) => x), shows("ShowFixed", Fixed, ({ x }) => x),
  shows("ShowMotion", Motion, ({ frames }, now) => frames.find(({ frame }) => frame === now).matrix[2]),
  shows("ShowLights", Lights, (lights, now) => new Map(lights).get(now)),
];
const casts = [defineCast({ from: FrameStats, to: Lights, convert: ({ frames }) => frames.map((each) => [each.frame, each.average[0]]) })];
`;
beforeAll(async () => pluginFolders.push(await makeBundle(join(folder, "timed"), "timed", "ops, casts", OPS)));

const settings = { first: 1, last: 4 };
const node = (op, inputs, knobs) => ({ op, bundle: "timed", inputs, knobs });
const late = (source) => ({ op: "TimeOffset", inputs: { in: source }, knobs: { time_offset: 2 } });
const RAMP = { op: "Constant", knobs: { color: [{ expr: "frame" }, 0, 0, 1] } };

async function shown(nodes, frame) {
  const warnings = [];
  const onEvent = (event) => event.event === "warning" && warnings.push(`${event.node}: ${event.message}`);
  return [(await pixel(nodes, "Show", [0, 0], { settings, frame, onEvent })).R, ...warnings];
}

test("data with no frames of its own is derived at each time, through parents and time ops", async () => {
  const rig = {
    Dolly: node("Axis", {}, { x: { expr: "frame * frame" } }),
    Late: late("Dolly"),
    Camera: node("Axis", { parent: "Late" }, { x: { expr: "frame * 100" } }),
  };
  expect(await shown({ ...rig, Show: node("ShowPlace", { data: "Camera" }) }, 9)).toEqual([49 + 900]);
  expect(await shown({ ...rig, Show: node("Speed", { data: "Camera" }) }, 9)).toEqual([2 * 7 + 100]);
});

test("a chain of 2,000 derived values needs no deep stack", async () => {
  const chain = Array.from({ length: 2000 }, (_, at) => [
    `A${at}`,
    node("Axis", at ? { parent: `A${at - 1}` } : {}, { x: 1 }),
  ]);
  expect(await shown({ ...Object.fromEntries(chain), Show: node("ShowPlace", { data: "A1999" }) }, 1)).toEqual([2000]);
});

test("a plain port's Motion holds the frame being described, outside the range and through a time op", async () => {
  const Slide = { op: "Transform", knobs: { translate: [{ expr: "(frame - 1) * 10" }, 0] } };
  expect(await shown({ Slide, Show: node("ShowMotion", { data: "Slide" }) }, 15)).toEqual([140]);
  expect(await shown({ Slide, Late: late("Slide"), Show: node("ShowMotion", { data: "Late" }) }, 2)).toEqual([-10]);
  const points = [1, 2].map((frame) => ({ frame, at: [8 * frame, 0], error: 0 }));
  const tracks = { type: "bipack.Tracks", version: 1, value: { tracks: [{ name: "a", points }] } };
  const Track = { op: "Tracker", knobs: { tracks } };
  expect(await shown({ Track, Show: node("ShowMotion", { data: "Track" }) }, 1.25)).toEqual([2]);
});

test("a type that cannot be retimed passes a time op with a warning, unless it is timeless", async () => {
  const through = (type) => ({
    Own: node(`${type}Of`),
    Late: late("Own"),
    Show: node(`Show${type}`, { data: "Late" }),
  });
  expect(await shown(through("Fixed"), 1)).toEqual([7]);
  expect(await shown(through("Notes"), 1)).toEqual([
    7,
    expect.stringMatching(/^Late: it passes timed.Notes on unchanged/),
  ]);
});

test("data is retimed before it is cast to a type that cannot be", async () => {
  const Stats = { op: "CurveTool", inputs: { in: "Ramp" } };
  const nodes = { Ramp: RAMP, Stats, Late: late("Stats"), Show: node("ShowLights", { data: "Late" }) };
  const executed = await (await open(nodes, { settings })).execute(["Stats"]);
  expect(await shown(executed.nodes, 5)).toEqual([3]);
  // That op looks its frame up by number, so between frames it is told the nearest.
  expect(await shown(executed.nodes, 4.25)).toEqual([2]);
});

const CARD = {
  Ramp: RAMP,
  Card: node("Card", { in: "Ramp" }),
  Late: late("Card"),
  Show: node("Render", { data: "Late" }),
};

test("data can hold images, which are computed only where they are used", async () => {
  expect(await shown(CARD, 7)).toEqual([10]);
  const { value } = await (await open(CARD, { settings })).inspect("Card", { as: "timed.Cards" });
  expect(structuredClone(value)).toEqual([{ texture: expect.objectContaining({ box: [0, 0, 64, 48] }) }]);
});

test.each([
  ["an image in data", CARD, { Ramp: pixels({ R: 3, G: 0, B: 0, A: 1 }) }],
  [
    "a time that was read beyond the range",
    { Axis: node("Axis", {}, { x: { expr: "frame" } }), Show: node("Speed", { data: "Axis" }) },
    { Axis: node("Axis", {}, { x: { expr: "min(frame, 4)" } }) },
  ],
])("an analysis goes stale when %s changes", async (_, nodes, changed) => {
  const project = await open({ ...nodes, Watch: node("Watch", { in: "Show" }) }, { settings });
  const executed = (await project.execute(["Watch"])).nodes;
  const stale = async (now) => [...(await (await open(now, { settings })).staleness()).keys()];
  expect(await stale(executed)).toEqual([]);
  expect(await stale({ ...executed, ...changed })).toEqual(["Watch"]);
});
