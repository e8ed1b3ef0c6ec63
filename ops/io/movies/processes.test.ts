import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { CancelledError } from "../../../engine/base/errors.ts";
import { constantTo, filesIn, startBipack, withComp } from "../../../testing/cli.ts";
import { ffmpeg } from "../../../testing/codecs.ts";
import { noteStarts, pathWith, withOneFfmpeg } from "../../../testing/ffmpeg.ts";
import { readerOn } from "../../../testing/files.ts";
import { count, H264, movieMaker, writeMovie } from "../../../testing/movies.ts";
import { temporaryFolders } from "../../../testing/outside.ts";

const folder = temporaryFolders();
const { ramp } = movieMaker(folder);
const waitFor = (check) => vi.waitFor(check, { timeout: 20_000 });

withOneFfmpeg("ffmpeg's processes", (bipack, real) => {
  const read = readerOn(bipack);
  let movie = "";
  beforeAll(() => {
    movie = join(folder(), "long.mp4");
    ffmpeg("-stream_loop 39 -i", [ramp("in.mp4", `${H264} -vf scale=256:192`), "-c", "copy", movie]);
  });

  /** Renders with an ffmpeg on the PATH that notes each of its starts. */
  function start(nodes, last, threads = "4") {
    const home = withComp(folder(), nodes, { last, format: [64, 48] });
    for (const { op, knobs } of Object.values(nodes)) if (op === "Read") copyFileSync(movie, join(home, knobs.file));
    const tools = folder();
    const starts = noteStarts(tools, real);
    const env = { PATH: tools + delimiter + process.env.PATH };
    return { ...startBipack(home, ["render", "shot.bipack", "-m", threads], env), home, starts };
  }
  const isAlive = (pid) => {
    try {
      return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" })
        .trim()
        .startsWith("Z");
    } catch {
      return false;
    }
  };
  const copyTo = (file) => ({
    In: { op: "Read", knobs: { file: "in.mp4" } },
    Out: { op: "Write", inputs: { in: "In" }, knobs: { file } },
  });

  test("a movie read in order on four threads is decoded once", async () => {
    const { ended, starts, home } = start(copyTo("out/a.##.tga"), 48);
    expect((await ended).code).toBe(0);
    expect([starts().length, filesIn(join(home, "out")).length]).toEqual([1, 48]);
  });

  test.each([
    ["four offsets of one movie", 4, (index) => ({ file: "in.mp4", offset: -100 * index })],
    ["nine movies", 9, (index) => ({ file: `${index}.mp4` })],
  ])("%s on one thread have one decoder each", async (_, streams, knobsOf) => {
    const nodes = { Sum0: { op: "Constant" } };
    for (const index of count(streams)) {
      nodes[`In${index}`] = { op: "Read", knobs: knobsOf(index) };
      nodes[`Sum${index}`] = {
        op: "Merge",
        inputs: { A: `In${index}`, B: `Sum${index - 1}` },
        knobs: { operation: "plus" },
      };
    }
    nodes.Out = { op: "Write", inputs: { in: `Sum${streams}` }, knobs: { file: "out/a.##.tga" } };
    const { ended, starts } = start(nodes, 30, "1");
    expect(await ended).toMatchObject({ code: 0 });
    expect(starts()).toHaveLength(streams);
  });

  test.each([
    ["killing the writer", "pipe:0", /out\.mkv: cannot be written: ffmpeg was ended by SIGKILL/],
    ["killing the reader", "pipe:1", /in\.mp4: ffmpeg was ended by SIGKILL/],
    ["an interrupt", undefined, /interrupt/i],
  ])("%s ends the run, with no file and no process left", async (_, mark, message) => {
    const { ended, starts, home, child } = start(copyTo("out.mkv"), 40 * 48);
    await waitFor(() => expect(starts("pipe:0")).toHaveLength(1));
    if (mark) process.kill(starts(mark).at(-1), "SIGKILL");
    else child.kill("SIGINT");
    const { code, stderr } = await ended;
    expect(stderr).toMatch(message);
    expect(code).not.toBe(0);
    expect(filesIn(home).filter((name) => name.includes("out"))).toEqual([]);
    await waitFor(() => expect(starts().filter(isAlive)).toEqual([]));
  });

  test("cancelling ends a scan of the movie that is under way", async () => {
    const tools = folder();
    const log = join(tools, "started");
    writeFileSync(join(tools, "ffprobe"), `#!/bin/sh\necho $$ > "${log}"\nexec sleep 60\n`, { mode: 0o755 });
    const file = join(tools, "slow.mp4");
    copyFileSync(movie, file);
    vi.stubEnv("PATH", pathWith(tools));
    onTestFinished(() => void vi.unstubAllEnvs());
    const controller = new AbortController();
    const project = await bipack.open({ In: { op: "Read", knobs: { file } } });
    const ended = project.inspect("In", { signal: controller.signal }).catch((error) => error);
    await waitFor(() => expect(readFileSync(log, "utf8")).toMatch(/\d\n/));
    controller.abort();
    expect(await ended).toBeInstanceOf(CancelledError);
    expect(isAlive(Number.parseInt(readFileSync(log, "utf8"), 10))).toBe(false);
  });

  test("a render closes its movies though the engine goes on", async () => {
    const file = join(folder(), "only here.mp4");
    copyFileSync(movie, file);
    const readers = () => execFileSync("ps", ["-ww", "-e", "-o", "args"], { encoding: "utf8" }).includes(file);
    await read({ file });
    expect(readers()).toBe(true);
    await writeMovie(bipack, { op: "Read", knobs: { file } }, { file: join(folder(), "a.#.tga") });
    await waitFor(() => expect(readers()).toBe(false));
  });

  test("without ffmpeg, the error says what to install", async () => {
    for (const nodes of [constantTo("out.mp4"), { ...copyTo("a.#.png"), In: { op: "Read", knobs: { file: movie } } }]) {
      const home = withComp(folder(), nodes);
      const { stderr } = await startBipack(home, ["render", "shot.bipack"], { PATH: home }).ended;
      expect(stderr).toMatch(/\.mp4: .*not on the PATH.*apt install ffmpeg/);
      expect(filesIn(home).filter((name) => name.includes("out"))).toEqual([]);
    }
  });
});
