import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { DISPLAY_NAMES } from "../../colour/display.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { ENGINE_HANDLERS } from "../engine/handlers.ts";
import { Snapshot } from "../engine/snapshot.ts";
import { dispatch } from "../handler.ts";

const bipack = useEngine();
const folder = temporaryFolders()();
const srgb = (light) => Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));

async function open(nodes, settings = {}) {
  const project = await bipack.open(nodes, { settings, folder });
  const context = {
    snapshot: new Snapshot(await bipack.engine(), project.comp, { folder }),
    signal: new AbortController().signal,
  };
  const ask = (method, params) => dispatch(ENGINE_HANDLERS, method, { node: "a", frame: 1, ...params }, context);
  const defaults = { look: {}, reduction: 1, box: [0, 0, 1, 1], isUrgent: true, known: [] };
  const view = (params) => ask("view", { ...defaults, ...params });
  const rgb = async (look, more) => [...(await view({ look, ...more })).bytes.subarray(0, 3)];
  return { project, ask, view, rgb };
}

test.each(["none", "ACES 1.0 SDR"])(
  "at full size with the view %s, the pixels are those of a PNG Write",
  async (name) => {
    const ramp = (scale) => Array.from({ length: 64 * 48 }, (_, index) => (index / 3000) * scale - 0.01);
    const write = { op: "Write", inputs: { in: "a" }, knobs: { file: "out.png", view: name !== "none" } };
    const a = pixels({ R: ramp(1), G: ramp(0.03), B: ramp(4), A: 1 });
    const { project, view } = await open({ a, write }, { view: name });
    await project.render();
    const { bytes } = await view({ node: "write", box: [0, 0, 64, 48], look: { markBroken: true } });
    const file = await sharp(join(folder, "out.png"), { ignoreIcc: true }).ensureAlpha().raw().toBuffer();
    expect(file.equals(bytes)).toBe(true);
  },
);

test("channels, layers, exposure and gamma", async () => {
  const planes = { R: 0.1, G: 0.2, B: 0.4, A: 0.6, Z: 8, "spec.R": 0.5, "spec.G": 0, "spec.B": 0.25 };
  const { rgb, view } = await open({ a: pixels(planes, { box: [-2, 0, 9, 9] }) });
  expect(await rgb({ exposure: 1 })).toEqual([0.2, 0.4, 0.8].map(srgb));
  expect(await rgb({ channel: "G" })).toEqual([0.2, 0.2, 0.2].map(srgb));
  expect((await rgb({ channel: "Luma" }))[0]).toBe(srgb(0.2126 * 0.1 + 0.7152 * 0.2 + 0.0722 * 0.4));
  expect(await rgb({ channel: "A" })).toEqual([153, 153, 153]);
  expect(await rgb({ layer: "spec" })).toEqual([0.5, 0, 0.25].map(srgb));
  expect(await rgb({ layer: "Z", exposure: -5 })).toEqual([64, 64, 64]);
  expect(await rgb({ layer: "gone" })).toEqual([0, 0, 0]);
  expect(await rgb({ display: "Raw", gamma: 2 })).toEqual([0.1, 0.2, 0.4].map((v) => Math.round(255 * Math.sqrt(v))));
  expect(await view({ known: "all" })).toMatchObject({ box: [-2, 0, 9, 9], bytes: undefined });
  for (const display of [...DISPLAY_NAMES, "Raw"]) expect((await rgb({ display }))[2]).toBeGreaterThan(100);
});

test("marks, the checkerboard and the difference", async () => {
  const a = pixels({ R: [Number.NaN, Infinity, 1.5, -0.1, 1, 0, 0], A: [1, 1, 1, 1, 1, 0, 0] }, { format: [7, 1] });
  const { rgb } = await open({ a, b: pixels({ R: 0.75, G: 0.5 }) });
  const look = { markBroken: true, markClipped: true, checker: 1 };
  const row = await Promise.all([0, 1, 2, 3, 5, 6].map((x) => rgb(look, { box: [x, 0, x + 1, 1] })));
  expect(row.slice(0, 4).map(String)).toEqual(["255,0,255", "0,255,255", "255,0,0", "0,64,255"]);
  expect(row.slice(4).map(([red]) => red)).toEqual([0.11, 0.05].map(srgb));
  expect(await rgb({}, { against: "b", box: [4, 0, 5, 1] })).toEqual([0.25, 0.5, 0].map(srgb));
});

test("a layer of vectors can be drawn as colours or arrows, and no other layer is", async () => {
  const a = pixels({ R: 0, "forward.u": 0, "forward.v": 16, "diffuse.R": 1, "diffuse.G": 0 }, { box: [0, 0, 64, 48] });
  const { rgb } = await open({ a });
  const at = (x, y, look) => rgb({ layer: "forward", ...look }, { box: [x, y, x + 1, y + 1] });
  // Up is a quarter of the way round the hues from red.
  expect(await at(0, 0, { vectors: "colours" })).toEqual([128, 255, 0].map((code) => expect.closeTo(code, -0.5)));
  expect((await at(0, 0, { vectors: "colours", exposure: -1 }))[2]).toBeCloseTo(128, -0.5);
  expect(await at(0, 0, { vectors: "colours", layer: "diffuse" })).toEqual([255, 0, 0]);
  const isOnArrow = async ([x, y]) => (await at(x, y, { vectors: "arrows" }))[1] > 128;
  const [shaft, head, besideTail, beyondTip] = [
    [16, 10],
    [18, 17],
    [18, 14],
    [16, 27],
  ];
  expect(await Promise.all([shaft, head, besideTail, beyondTip].map(isOnArrow))).toEqual([true, true, false, false]);
});

test("pixels outside the format are shown only as overscan", async () => {
  const { rgb } = await open({ a: pixels({ R: 0.5 }, { box: [-2, 0, 9, 9] }) });
  const red = async (overscan) => (await rgb({ overscan }, { box: [-2, 0, -1, 1] }))[0];
  expect([await red(false), await red(true)]).toEqual([0, srgb(0.5)]);
});

test("a refined picture averages light, as the quick one does", async () => {
  const { rgb } = await open({ a: pixels({ R: [0, 0.8] }) });
  expect((await rgb({}, { reduction: 2, exact: true, box: [5, 5, 6, 6] }))[0]).toBe(srgb(0.4));
});

test("a node inside a group can be viewed", async () => {
  const { rgb } = await open({ g: { op: "Group", nodes: { inner: { op: "Constant", knobs: { color: 0.18 } } } } });
  expect((await rgb({}, { node: "g.inner" }))[0]).toBe(srgb(0.18));
});

test("errors name the artist's node, and never the display's", async () => {
  const lost = await open({
    read: { op: "Read", knobs: { file: "lost.exr" } },
    a: { op: "Dot", inputs: { in: "read" } },
  });
  await expect(lost.view({})).rejects.toThrow(/^read.*lost\.exr/);
  const noLut = await open({ a: pixels({ R: 1 }) }, { view: { lut: "show.cube", space: "ACEScct" } });
  await expect(noLut.view({})).rejects.toThrow(/^frame 1: .*show\.cube/);
  expect((await bipack.engine()).catalog.ops.map(({ name }) => name)).not.toContain("ViewerDisplay");
});

test("the readout and its explanation keep NaN", async () => {
  const source = pixels({ R: [1, 2, Number.NaN, 4] }, { format: [4, 1] });
  const { ask } = await open({ source, a: { op: "Grade", inputs: { in: "source" }, knobs: { multiply: 2 } } });
  expect(await ask("probe", { box: [0, 0, 2, 1], channels: ["R", "Z"] })).toEqual({ R: "3", Z: "0" });
  const { steps, firstNotFinite } = await ask("explain", { at: [2, 0] });
  expect([steps.map(({ node, values }) => `${node} ${values.R}`), firstNotFinite]).toEqual([
    ["source NaN", "a NaN"],
    "source",
  ]);
});
