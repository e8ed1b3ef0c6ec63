import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesIn } from "../../testing/cli.ts";
import { ffprobe } from "../../testing/codecs.ts";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const bipack = useEngine();
const folder = temporaryFolders();

async function open(writes, source = { op: "Constant" }) {
  const home = folder();
  const nodes = Object.entries(writes).map(([name, knobs]) => [name, { op: "Write", inputs: { in: "In" }, knobs }]);
  const options = { folder: home, settings: { first: 1, last: 6 } };
  return { home, project: await bipack.open({ In: source, ...Object.fromEntries(nodes) }, options) };
}

describe("a Write's first and last", () => {
  test("skip the other frames, which are not counted or planned", async () => {
    const { home, project } = await open({
      A: { file: "a.#.tga", first: 2, last: 3 },
      B: { file: "b.#.tga", first: { expr: "last" } },
      Poster: { file: "poster.tga", first: 3, last: 3 },
    });
    const events = [];
    await project.render({ onEvent: (event) => events.push(event) });
    expect(filesIn(home)).toEqual(["a.2.tga", "a.3.tga", "b.6.tga", "poster.tga"]);
    expect(events.filter(({ event }) => event !== "wrote").map(({ frame, total }) => [frame, total])).toEqual([
      [undefined, 3],
      ...[2, 3, 6].map((frame) => [frame, 3]),
    ]);
    expect((await project.plan()).runs.map(({ frames }) => frames)).toEqual([[2, 3, 6]]);
  });

  test("let two Writes share a sequence, unless they overlap", async () => {
    const { home, project } = await open({ A: { file: "a.#.tga", last: 2 }, B: { file: "a.#.tga", first: 6 } });
    await project.render();
    expect(filesIn(home)).toEqual(["a.1.tga", "a.2.tga", "a.6.tga"]);
    const overlapping = await open({ A: { file: "a.#.tga", last: 3 }, B: { file: "a.#.tga", first: 3 } });
    await expect(overlapping.project.render()).rejects.toThrow("A writes to the same file");
  });

  test("keep faults at the other frames out of a render and a check", async () => {
    const source = { op: "Constant", knobs: { color: { expr: "1 / (frame - 1)" } } };
    const { project } = await open({ A: { file: "a.#.tga", first: 2 } }, source);
    expect(await project.check()).toEqual([]);
    await project.render();
  });

  test.each([
    [{ first: 5 }, [1, 2], /none of the frames/, 0],
    [{ first: 0 }, undefined, /reaches frame 0, but only the comp's 1-6/, 6],
  ])("%j at frames %j gives a warning", async (knobs, frames, warning, count) => {
    const { home, project } = await open({ A: { file: "a.#.tga", ...knobs } });
    const { warnings, onEvent } = collectWarnings();
    await project.render({ frames, onEvent });
    expect([warnings, filesIn(home).length]).toEqual([[expect.stringMatching(warning)], count]);
  });

  test("are refused in the wrong order", async () => {
    const { project } = await open({ A: { file: "a.#.tga", first: 4, last: 2 } });
    await expect(project.render()).rejects.toThrow(/last.*frame 2 is before the first frame, 4/);
    expect(await project.check()).toMatchObject([{ node: "A", knob: "last", severity: "error" }]);
  });

  test.skipIf(lacks("ffmpeg"))("cut a movie, which a resumed render then leaves alone", async () => {
    const { home, project } = await open({ A: { file: "a.mov", first: 2, last: 4 } });
    await project.render();
    expect(Number(ffprobe(join(home, "a.mov")).nb_read_packets)).toBe(3);
    const events = [];
    await project.render({ changed: true, onEvent: ({ event }) => events.push(event) });
    expect(events).toEqual(["start", "skipped", "frame", "frame", "frame"]);
  });
});
