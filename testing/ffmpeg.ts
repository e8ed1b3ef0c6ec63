import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { afterAll, beforeAll, describe } from "vitest";
import { CACHE } from "./cache.ts";
import { type TestEngine, useEngine } from "./engine.ts";
import { isMissing } from "./missing.ts";

/** A folder that holds an ffmpeg and its ffprobe. */
export interface Ffmpeg {
  readonly name: string;
  readonly folder: string;
}

/** CI installs this one beside the system's. */
const NEWEST = "ffmpeg9";

function findFfmpegs(): Ffmpeg[] {
  const cached = (existsSync(CACHE) ? readdirSync(CACHE) : []).filter((name) => /^ffmpeg\d+$/.test(name)).sort();
  const onPath = spawnSync("sh", ["-c", "command -v ffmpeg"], { encoding: "utf8" }).stdout?.trim();
  const found = [
    ...(onPath ? [{ name: "the PATH's ffmpeg", folder: dirname(onPath) }] : []),
    ...cached.map((name) => ({ name, folder: join(CACHE, name, "bin") })),
  ].filter(({ folder }) => existsSync(join(folder, "ffmpeg")));
  const hasNewest = found.some(({ name }) => name === NEWEST);
  isMissing([...(onPath ? [] : ["ffmpeg"]), ...(hasNewest ? [] : [NEWEST])]);
  // Tests make their movies with the PATH's.
  return onPath ? found : [];
}

/** The PATH's ffmpeg, and then each that is in a folder such as `~/.cache/ffmpeg9/bin`. */
export const FFMPEGS: readonly Ffmpeg[] = findFfmpegs();

const PATH = process.env.PATH;

export const pathWith = (folder: string): string => folder + delimiter + PATH;

interface FfmpegUnderTest extends Ffmpeg {
  /** This ffmpeg's share of a table whose rows take the same way through ffmpeg. Each row runs on one version. */
  share<Row>(rows: readonly Row[]): Row[];
}

type Tests = (engine: TestEngine, ffmpeg: FfmpegUnderTest) => void;

function withThese(ffmpegs: readonly Ffmpeg[], title: string, tests: Tests): void {
  if (ffmpegs.length === 0)
    describe.skip(title, () => tests(useEngine(), { name: "", folder: "", share: (rows) => [...rows] }));
  for (const [turn, ffmpeg] of ffmpegs.entries()) {
    describe(`${title}, with ${ffmpeg.name}`, () => {
      beforeAll(() => void Object.assign(process.env, { PATH: pathWith(ffmpeg.folder) }));
      afterAll(() => void Object.assign(process.env, { PATH }));
      tests(useEngine(), { ...ffmpeg, share: (rows) => rows.filter((_, row) => row % ffmpegs.length === turn) });
    });
  }
}

/** Runs the tests once for each ffmpeg. Their engine, and any command that they start, finds that one first. */
export const withEachFfmpeg = (title: string, tests: Tests): void => withThese(FFMPEGS, title, tests);

/** For tests of Bipack's own logic, on which the version of ffmpeg has no bearing. */
export const withOneFfmpeg = (title: string, tests: Tests): void => withThese(FFMPEGS.slice(-1), title, tests);

/** Puts an `ffmpeg` in `folder` that notes each start. It gives the process ids of those whose arguments hold `mark`. */
export function noteStarts(folder: string, real: Ffmpeg): (mark?: string) => number[] {
  const log = join(folder, "starts");
  const script = `#!/bin/sh\necho "$$ $*" >> "${log}"\nexec "${join(real.folder, "ffmpeg")}" "$@"\n`;
  writeFileSync(join(folder, "ffmpeg"), script, { mode: 0o755 });
  return (mark = "") =>
    (existsSync(log) ? readFileSync(log, "utf8").split("\n") : [])
      .filter((line) => line !== "" && line.includes(mark))
      .map((line) => Number.parseInt(line, 10));
}
