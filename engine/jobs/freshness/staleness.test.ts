import { cpSync, existsSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { parseComp } from "../../../comp/file/parse.ts";
import { saveComp } from "../../../comp/file/save.ts";
import { useEngine } from "../../../testing/engine.ts";
import { collectWarnings } from "../../../testing/files.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { makeBundle } from "../../../testing/plugins.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());

const PAINT = `ops: [defineOp({ name: "Paint", doc: "", inputs: { in: port.image() },
  knobs: { red: knob.data(defineType({ id: "Red", version: 1, schema: z.number() })) },
  params: ({ knobs }) => knobs.red, pixel: (_, red) => ({ r: red }) }),
defineOp({ name: "Brightest", doc: "", inputs: { in: port.image() },
  knobs: {
    gain: knob.number(1, { afterAnalysis: true }),
    held: knob.data(defineType({ id: "Held", version: 1, schema: z.number() })),
  },
  scan: {
    frames: () => ({}),
    plan: ({ inputs }) => ({ image: inputs.in, box: [0, 0, 1, 1], channels: ["R"] }),
    strip: ({ tile }) => tile.plane("R")[0],
  },
  async execute({ frames }) {
    let best = { red: 0 };
    for await (const { frame, strips: [red] } of frames) if (red > best.red) best = { red, frame };
    return { held: best.frame };
  },
  frames: ({ knobs }) => ({ in: [knobs.held ?? 1] }),
  params: ({ knobs }) => knobs.gain, pixel: ({ in: { r } }, gain) => ({ r: r.mul(gain) }) })]`;
const { open, pixel } = useEngine({ pluginFolders: [await makeBundle(folder(), "paint", PAINT)] });
const settings = { first: 1, last: 3, format: [8, 4] };

async function shoot(here, brightness) {
  const Light = { op: "Constant", knobs: { color: { expr: brightness } } };
  const Out = { op: "Write", inputs: { in: "Light" }, knobs: { file: "plate.#.exr" } };
  await (await open({ Light, Out }, { settings, folder: here })).render();
}

const SHOT = {
  Plate: { op: "Read", knobs: { file: "plate.#.exr" } },
  Grade: { op: "Grade", inputs: { in: "Plate" }, knobs: { multiply: 2 } },
  Curves: { op: "CurveTool", inputs: { in: "Grade" } },
  Level: { op: "Deflicker", inputs: { in: "Grade", stats: "Curves" } },
  Out: { op: "Write", inputs: { in: "Level" }, knobs: { file: "level.#.exr" } },
};
const original = folder();
await shoot(original, "frame / 8");
const analyse = async (nodes) => (await open(nodes, { settings, folder: original })).execute(["Curves"]);
const saved = parseComp(Buffer.from(saveComp(await analyse(SHOT)))).nodes;

function copy() {
  const here = folder();
  cpSync(original, here, { recursive: true });
  utimesSync(join(here, "plate.2.exr"), 1, 1);
  return here;
}

/** The red of each frame that it wrote, and the warnings. */
async function render(nodes, here = copy(), options = {}) {
  const { warnings, onEvent } = collectWarnings();
  await (await open(nodes, { settings, folder: here })).render({ onEvent, ...options });
  const written = { In: { op: "Read", knobs: { file: join(here, "level.#.exr") } } };
  const frames = [1, 2, 3].filter((frame) => existsSync(join(here, `level.${frame}.exr`)));
  const reds = await Promise.all(frames.map(async (frame) => (await pixel(written, "In", [0, 0], { frame })).R));
  return { reds, warnings };
}

const LEVEL = { reds: [0.25, 0.25, 0.25], warnings: [] };
const STALE = [expect.stringMatching(/stale.*Execute Curves/)];
const graded = { ...saved, Grade: { ...saved.Grade, knobs: { multiply: 4 } } };

test("a copy of the project renders level, with no warning", async () => {
  expect(await render(saved)).toEqual(LEVEL);
});

test("moving and renaming nodes, adding a Dot and changing what is downstream leave the data fresh", async () => {
  const { Plate, ...others } = saved;
  const tidied = {
    ...others,
    Scan: { ...Plate, at: [100, 200], label: "The scan" },
    Dot: { op: "Dot", inputs: { in: "Scan" } },
    Grade: { ...saved.Grade, inputs: { in: "Dot" } },
    Level: { ...saved.Level, knobs: { reference_frame: 1 } },
  };
  expect(await render(tidied)).toEqual(LEVEL);
});

test("a default that is spelt out, in any way, leaves the data fresh", async () => {
  const knobs = { multiply: 2, gamma: [1, 1, 1], add: [0, 0, 0, 0], white: 1 };
  expect(await render({ ...saved, Grade: { ...saved.Grade, knobs } })).toEqual(LEVEL);
});

test("a changed Grade makes it stale, and stale data is used", async () => {
  expect(await render(graded)).toEqual({ reds: [0.5, 0.5, 0.5], warnings: STALE });
  expect([...(await (await open(graded, { settings, folder: original })).staleness()).keys()]).toEqual(["Curves"]);
});

test("replaced footage makes it stale, and `execute` analyses the whole range again for any part of it", async () => {
  const here = copy();
  expect(await render(saved, here)).toEqual(LEVEL);
  await shoot(here, "frame == 2 ? 0.5 : frame / 8");
  expect(await render(saved, here)).toEqual({ reds: [0.25, 0.5, 0.25], warnings: STALE });
  expect(await render(saved, here, { execute: true, frames: [2] })).toEqual(LEVEL);
});

test("`execute` makes data that is missing, and leaves fresh data alone", async () => {
  expect(await render(SHOT, copy(), { execute: true })).toEqual(LEVEL);
  const onEvent = vi.fn();
  await render(saved, copy(), { execute: true, onEvent });
  expect(onEvent.mock.calls.filter(([{ event }]) => event === "info")).toEqual([]);
});

test("a change to the data that an upstream op paints with makes it stale", async () => {
  const paint = (value) => ({ op: "Paint", bundle: "paint", knobs: { red: { type: "Red", version: 1, value } } });
  const { nodes } = await analyse({ ...SHOT, Plate: paint(1) });
  const staleWith = async (value) =>
    (await (await open({ ...nodes, Plate: paint(value) }, { settings })).staleness()).size;
  expect([await staleWith(1), await staleWith(2)]).toEqual([0, 1]);
});

test("an analysis that makes its own picture says when that is stale, and not for a knob or frame used afterwards", async () => {
  const Level = { op: "Brightest", bundle: "paint", inputs: { in: "Grade" } };
  const { Plate, Grade, Out } = SHOT;
  const { nodes } = await (await open({ Plate, Grade, Level, Out }, { settings, folder: original })).execute(["Level"]);
  const withKnobs = (name, knobs) => ({
    ...nodes,
    [name]: { ...nodes[name], knobs: { ...nodes[name].knobs, ...knobs } },
  });
  expect(await render(nodes)).toEqual({ reds: [0.75, 0.75, 0.75], warnings: [] });
  expect(await render(withKnobs("Level", { gain: 2 }))).toEqual({ reds: [1.5, 1.5, 1.5], warnings: [] });
  expect((await render(withKnobs("Grade", { multiply: 4 }))).warnings).toEqual([expect.stringMatching(/stale.*Level/)]);
});
