import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { buildTroubleBundle, constantTo, events, filesIn, startBipack, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const plugin = await buildTroubleBundle(folder());

/** As a shell reports it. On a busy machine, threads may be too slow to end, and the signal itself ends the process. */
const status = ({ code, signal }) => code ?? 128 + constants.signals[signal];

/** Signals the command once its plugin has marked a file to say that it is stuck. */
async function interruptWhenStuck(here, signal, ...args) {
  const { child, ended } = startBipack(here, [...args, "-F", "1", "--plugins", plugin]);
  const contents = () => filesIn(here).map((file) => readFileSync(join(here, file), "utf8"));
  await vi.waitFor(() => expect(contents()).toContain("stuck"), { timeout: 30_000, interval: 20 });
  child.kill(signal);
  return ended;
}

const scribbling = (trouble) =>
  withComp(folder(), { Scribble1: { op: "Scribble", bundle: "trouble", knobs: { trouble, file: "a.txt" } } });

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s ends a long render with %i, and leaves only whole frames", async (signal, code) => {
  const here = withComp(folder(), constantTo("a.#.exr"), { last: 100_000, format: [640, 360] });
  const { child, ended } = startBipack(here, ["render", "shot.bipack", "--json"]);
  while (!existsSync(join(here, "a.2.exr"))) await once(child.stdout, "data");
  child.kill(signal);
  const outcome = await ended;
  expect(status(outcome)).toBe(code);
  expect(events(outcome).at(-1)).toEqual({ event: "interrupted", signal });
  const frames = filesIn(here).filter((file) => file !== "shot.bipack");
  for (const file of frames) expect(file).toMatch(/^a\.\d+\.exr$/);
  expect(new Set(frames.map((file) => readFileSync(join(here, file)).length)).size).toBe(1);
});

test("a plugin that loops halfway through a file leaves none", async () => {
  const here = scribbling("loop");
  expect(status(await interruptWhenStuck(here, "SIGINT", "render", "shot.bipack"))).toBe(130);
  expect(filesIn(here)).toEqual(["shot.bipack"]);
});

test("a plugin that is blocked outside JavaScript is ended by the signal itself", async () => {
  const here = scribbling("block");
  expect((await interruptWhenStuck(here, "SIGTERM", "render", "shot.bipack")).signal).toBe("SIGTERM");
  expect(filesIn(here)).toEqual(["shot.bipack"]);
});

test("an analysis that loops leaves the comp untouched", async () => {
  const here = withComp(folder(), {
    Measure1: { op: "Measure", bundle: "trouble", knobs: { trouble: "loop", file: "mark" } },
  });
  const original = readFileSync(join(here, "shot.bipack"));
  expect(status(await interruptWhenStuck(here, "SIGINT", "execute", "shot.bipack", "Measure1"))).toBe(130);
  expect(readFileSync(join(here, "shot.bipack"))).toEqual(original);
});
