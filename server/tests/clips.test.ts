import { join } from "node:path";
import sharp from "sharp";
import { beforeAll, expect, test } from "vitest";
import { Clips } from "../../comp/clips/clips.ts";
import { retimeClips, trimClip } from "../../comp/clips/edits.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { ENGINE_HANDLERS } from "../engine/handlers.ts";
import { Snapshot } from "../engine/snapshot.ts";
import { dispatch } from "../handler.ts";

const bipack = useEngine();
const folder = temporaryFolders()();

/** Frames 11 to 21, each as grey as its number. */
beforeAll(async () => {
  for (let frame = 11; frame <= 21; frame++) {
    const create = { width: 2, height: 2, channels: 3, background: { r: frame, g: frame, b: frame } };
    await sharp({ create })
      .png()
      .toFile(join(folder, `p.${frame}.png`));
  }
});

const read = (knobs = {}) => ({ op: "Read", knobs: { file: "p.##.png", raw: true, ...knobs } });
const under = (op, above, knobs = {}) => ({ op, inputs: { in: above }, knobs });

/** The clips as the editor has them. Each must lie where the engine says that its node's frames are. */
async function clipsOf(nodes) {
  const [engine, project] = [await bipack.engine(), await bipack.open(nodes, { folder })];
  const context = { snapshot: new Snapshot(engine, project.comp, { folder }), signal: new AbortController().signal };
  const footage = await dispatch(ENGINE_HANDLERS, "footageRanges", { nodes: Object.keys(nodes) }, context);
  const status = await project.status();
  const reported = (node) => status.get(node)?.image?.range;
  const ranges = { reported, footage: (node) => footage[node] ?? undefined, comp: [1, 100] };
  const clips = new Clips(project.comp, engine.catalog, ranges);
  for (const node of Object.keys(nodes)) if (clips.of(node)) expect(clips.of(node).span).toEqual(reported(node));
  return clips;
}

const retime = (clips, nodes, from, to) =>
  retimeClips(
    clips,
    nodes.map((node) => clips.of(node)),
    { from, to },
  );

const sourceFrame = async ({ nodes }, node, frame) =>
  Math.round((await bipack.pixel(nodes, node, [0, 0], { folder, frame })).R * 255);

test("a chain of clips lies where its ops put it, and a still has none", async () => {
  const clips = await clipsOf({
    plate: read({ first: 12, offset: 5 }),
    late: under("TimeOffset", "plate", { time_offset: 10 }),
    cut: under("FrameRange", "late", { last_frame: 34 }),
    slow: under("Retime", "cut", { speed: 0.3 }),
    still: read({ file: "p.11.png" }),
  });
  const spans = ["plate", "late", "cut", "slow", "still"].map((node) => clips.of(node)?.span.join("-"));
  expect(spans).toEqual(["17-26", "27-36", "27-34", "27-50", undefined]);
  expect(clips.of("plate").source).toEqual([11, 21]);
});

test("a trim leaves the other frames in place, and stops at the footage's ends and at the clip's", async () => {
  const clips = await clipsOf({ plate: read({ first: 13, offset: 100 }) });
  const trimmed = (end, frame) => trimClip(clips, clips.of("plate"), end, frame);
  const ends = [trimmed("first", 90), trimmed("first", 200), trimmed("last", 118), trimmed("last", 150)];
  expect(ends.map(({ nodes }) => `${nodes.plate.knobs.first}-${nodes.plate.knobs.last}`)).toEqual([
    "11-undefined",
    "21-undefined",
    "13-18",
    "13-undefined",
  ]);
  expect(await sourceFrame(ends[2], "plate", 115)).toBe(15);
});

test("a Read is stretched by one Retime under it, which then slides and stretches with it", async () => {
  const first = await clipsOf({ plate: read(), out: under("NoOp", "plate") });
  const { comp, added } = retime(first, ["plate"], [11, 21], [1, 21]);
  expect([...added]).toEqual([["plate", "Retime1"]]);
  expect([await sourceFrame(comp, "out", 1), await sourceFrame(comp, "out", 9)]).toEqual([11, 15]);

  for (const nodes of [["Retime1"], ["plate", "Retime1"]]) {
    const again = retime(await clipsOf(comp.nodes), nodes, [1, 21], [31, 38]);
    expect(Object.keys(again.comp.nodes)).toHaveLength(3);
    expect((await clipsOf(again.comp.nodes)).of("Retime1").span).toEqual([31, 38]);
    expect(await sourceFrame(again.comp, "out", 38)).toBe(21);
  }
});

test("a clip that is slid along with one above it moves once", async () => {
  const clips = await clipsOf({ plate: read(), dot: under("Dot", "plate"), late: under("TimeOffset", "dot") });
  const { comp } = retime(clips, ["plate", "late"], [11, 21], [14, 24]);
  expect((await clipsOf(comp.nodes)).of("late").span).toEqual([14, 24]);
});

test.each([
  ["plate", read({ offset: { expr: "1 + 1" } }), /plate takes its timing from its knob "offset"/],
  ["slow", under("Retime", "plate", { lookup: JSON.parse("[[11, 11], [21, 21]]") }), /its knob "lookup"/],
  ["cut", under("FrameRange", "plate"), /cut cannot slide/],
])("%s says why it cannot be dragged", async (name, node, why) => {
  const clips = await clipsOf({ plate: read(), [name]: node });
  expect(() => retime(clips, [name], [11, 21], [12, 30])).toThrow(why);
});
