import { describe, expect, test, vi } from "vitest";
import { frameRange } from "../../../comp/settings/frames.ts";
import { AnalysedShot } from "../../../testing/analyses.ts";
import { useEngine } from "../../../testing/engine.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { makeBundle } from "../../../testing/plugins.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());

const PROBES = `const schema = z.map(z.number(), z.number());
  const timeline = {
    split: (reds) => [...reds].map(([frame, moment]) => ({ frame, moment })),
    join: (moments) => new Map(moments.map(({ frame, moment }) => [frame, moment])) };
  const probe = (name, type) => defineOp({ name, doc: "", inputs: { in: port.image() },
    knobs: { data: knob.data(defineType({ id: "test." + name, version: 1, schema, ...type })) },
    async execute({ frames }) {
      const data = new Map();
      for await (const { frame, inputs } of frames) data.set(frame, (await inputs.in.plane("R"))[0]);
      return { data };
    } });`;
const OPS = 'ops: [probe("Merging", { timeline }), probe("Plain", {}), probe("Timeless", { timeless: true })]';
const { open } = useEngine({ pluginFolders: [await makeBundle(folder(), "probes", OPS, PROBES)] });

const lit = (expr) => ({ color: { expr } });
const shotOf = (op, bundle) =>
  new AnalysedShot(
    open,
    { Light: { op: "Constant", knobs: lit("frame") }, Probe: { op, bundle, inputs: { in: "Light" } } },
    [1, 6],
  ).execute("Probe");
const redsOf = (shot) => shot.stored("Probe", "stats").value.frames.map(({ average }) => average[0]);

describe("executing part of a CurveTool's range", () => {
  test("redoes those frames, and is then the same as a whole analysis", async () => {
    const shot = (await shotOf("CurveTool")).set("Light", lit("frame == 3 || frame == 4 ? 10 : frame"));
    await shot.execute("Probe", { frames: [4, 3] });
    expect([redsOf(shot), shot.framesRead, shot.warnings]).toEqual([[1, 2, 10, 10, 5, 6], [4, 3], []]);
    expect(shot.stored("Probe", "stats")).toEqual((await shot.copy().execute("Probe")).stored("Probe", "stats"));
  });

  test("keeps frames made from another picture as stale, until they are redone too", async () => {
    const shot = (await shotOf("CurveTool")).set("Light", lit("frame * 2"));
    await shot.execute("Probe", { frames: [1, 2] });
    expect(redsOf(shot)).toEqual([2, 4, 3, 4, 5, 6]);
    expect(await shot.whyStale("Probe")).toMatch(/analysis of frames 3-6$/);
    expect(await shot.copy().set("Light", lit("frame")).whyStale("Probe")).toMatch(/analysis of frames 1-2$/);
    expect(redsOf(await shot.copy().execute("Probe", { changed: true }))).toEqual([2, 4, 6, 8, 10, 12]);

    await shot.execute("Probe", { frames: frameRange(3, 6) });
    expect([shot.warnings, await shot.whyStale("Probe")]).toEqual([[], undefined]);
  });

  test.each([
    ["frame", undefined],
    ["frame == 1 ? 9 : frame", expect.stringMatching(/frames 2-6$/)],
  ])("trusts data with only a whole digest just as far as that goes: %s", async (expr, reason) => {
    const shot = await shotOf("CurveTool");
    const { frameDigests: _, ...stats } = shot.stored("Probe", "stats");
    await shot
      .set("Probe", { stats })
      .set("Light", lit(expr))
      .execute("Probe", { frames: [1] });
    expect([redsOf(shot).length, await shot.whyStale("Probe")]).toEqual([6, reason]);
  });

  test("a range that shrank keeps the frames outside it only while they are fresh", async () => {
    const shot = await shotOf("CurveTool");
    shot.range = [2, 4];
    expect(redsOf(await shot.execute("Probe"))).toEqual([1, 2, 3, 4, 5, 6]);
    await shot.set("Light", lit("frame > 1 ? frame * 2 : 1")).execute("Probe");
    expect([redsOf(shot), shot.stored("Probe", "stats").frames]).toEqual([[1, 4, 6, 8], "1-4"]);
    expect([shot.warnings, await shot.whyStale("Probe")]).toEqual([
      [expect.stringMatching(/5-6 is dropped/)],
      undefined,
    ]);
  });
});

describe("a plugin's type", () => {
  const framesIn = (shot) => shot.stored("Probe", "data").value.value.map(([frame]) => frame);

  test.each([
    ["Merging", [1, 2, 3, 4, 5, 6], "1-6", []],
    ["Plain", [2, 3], "2-3", [expect.stringMatching(/frames 1,4-6 is dropped: test.Plain has no timeline/)]],
    ["Timeless", [2, 3], "2-3", []],
  ])("%s, executed over part of its range", async (op, held, frames, warnings) => {
    const shot = await (await shotOf(op, "probes")).execute("Probe", { frames: [2, 3] });
    expect([framesIn(shot), shot.stored("Probe", "data").frames, shot.warnings]).toEqual([held, frames, warnings]);
    expect(await shot.whyStale("Probe")).toBeUndefined();
  });

  test.each([
    ["Merging", [7, 8], 8],
    ["Plain", frameRange(1, 8), 8],
    ["Timeless", [], 6],
  ])("%s, when the range has grown", async (op, read, held) => {
    const shot = await shotOf(op, "probes");
    shot.range = [1, 8];
    await shot.execute("Probe", { changed: true });
    expect([shot.framesRead, framesIn(shot).length, shot.warnings]).toEqual([read, held, []]);
  });
});
