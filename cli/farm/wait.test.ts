import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { constantTo, lines, startBipack, withComp } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { END_OF_LOG } from "./script.ts";

const folder = temporaryFolders();
const option = (args, name) => args.findLast((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);
const FRAMES = constantTo("out/o.#.exr");
const WITH_MOVIE = { ...FRAMES, Movie: through("Write", "Source", { file: "o.mov" }) };

/** Submits to a Slurm that only takes notes. The test then plays the farm. */
function submit(nodes, words, { env = {}, state = { queue: "101 1 RUNNING" } } = {}) {
  const [place, mock] = [withComp(folder(), nodes), folder()];
  const bin = join(mock, "bin");
  mkdirSync(bin);
  for (const program of ["sbatch", "squeue", "scancel"]) {
    const script = `#!/bin/sh\nexec "${process.execPath}" "${PACKAGE_ROOT}/testing/mock-slurm.js" ${program} "$@"\n`;
    writeFileSync(join(bin, program), script, { mode: 0o755 });
  }
  const set = (name, text) => writeFileSync(join(mock, name), text);
  for (const [name, text] of Object.entries(state)) set(name, text);
  const args = ["submit", "shot.bipack", "--to", "slurm", ...words];
  const { child, ended } = startBipack(place, args, { PATH: `${bin}:${process.env.PATH}`, MOCK_SLURM: mock, ...env });
  const calls = (program) =>
    existsSync(join(mock, program)) ? lines(readFileSync(join(mock, program), "utf8")).map(JSON.parse) : [];
  const jobFile = (name) => join(option(calls("sbatch")[0], "chdir"), name);
  return {
    place,
    ended,
    calls,
    set,
    jobFile,
    /** Fails unless the command goes on to ask squeue this many more times. */
    async keepsWaiting(polls = 2) {
      const wanted = calls("squeue").length + polls;
      await vi.waitUntil(() => calls("squeue").length >= wanted || child.exitCode !== null, { timeout: 50_000 });
      expect(child.exitCode).toBe(null);
    },
    /** Runs a job's script, and gives its log. */
    run(job, task = 1, env = {}) {
      const options = { ...process.env, SLURM_ARRAY_TASK_ID: task, SLURM_CPUS_ON_NODE: "1", ...env };
      const script = calls("sbatch")[job].at(-1);
      return spawnSync("sh", ["-c", 'sh "$0" 2>&1', script], { cwd: dirname(script), env: options }).stdout;
    },
    report(name, code, log = "") {
      writeFileSync(jobFile(`${name}.log`), `${log}${END_OF_LOG}${code}\n`);
      writeFileSync(jobFile(`${name}.exit`), `${code}\n`);
    },
  };
}

// The command pauses between its polls, so these tests run side by side.
test.concurrent("it waits for an exit code, the end of a log and frames that each show late", async () => {
  const farm = submit(FRAMES, ["--wait"], { state: { queue: "101 1 COMPLETED" } });
  await farm.keepsWaiting();
  const [out, hidden] = [join(farm.place, "out"), join(farm.place, "hidden")];
  const log = farm.run(0);
  renameSync(out, hidden);
  await farm.keepsWaiting();
  writeFileSync(farm.jobFile("1-frames.1.log"), log.subarray(0, 5));
  await farm.keepsWaiting();
  writeFileSync(farm.jobFile("1-frames.1.log"), log);
  await farm.keepsWaiting();
  renameSync(hidden, out);
  expect(await farm.ended).toMatchObject({ code: 0, stdout: expect.stringContaining("(3 of 3)") });
});

test.concurrent("a failure's cause is given although its log shows after its exit code", async () => {
  const farm = submit(FRAMES, ["--wait"], { state: {} });
  await farm.keepsWaiting();
  writeFileSync(farm.jobFile("1-frames.1.exit"), "1\n");
  await farm.keepsWaiting();
  farm.report("1-frames.1", 1, "Frame 1 (1 of 3)\nFrame 3 (3 of 3)\nError: the plate is missing\n");
  const { code, stderr } = await farm.ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Error: the plate is missing .*\nFailed frames: 2\n$/m)]);
});

test.concurrent("a job waits on its own machine until the files of the job before it show", async () => {
  const farm = submit(
    {
      ...FRAMES,
      Plate: { op: "Read", knobs: { file: "out/o.#.exr" } },
      Late: through("Write", "Plate", { file: "late.#.exr" }),
    },
    [],
  );
  await farm.ended;
  farm.run(0);
  const bin = folder();
  const [exit, out] = [farm.jobFile("1-frames.1.exit"), join(farm.place, "out")];
  for (const path of [exit, out]) renameSync(path, `${path}-late`);
  // The files arrive while the script sleeps.
  writeFileSync(join(bin, "sleep"), `#!/bin/sh\nmv "${exit}-late" "${exit}"; mv "${out}-late" "${out}"\n`, {
    mode: 0o755,
  });
  expect(String(farm.run(1, 1, { PATH: `${bin}:${process.env.PATH}` }))).toContain(`${END_OF_LOG}0`);
  expect(existsSync(join(farm.place, "late.3.exr"))).toBe(true);
});

test.concurrent.each([
  ["--clusters", ["--", "--clusters=north,south"], { SQUEUE_PARTITION: "other" }],
  ["SBATCH_CLUSTERS", [], { SBATCH_CLUSTERS: "north,south", SBATCH_WAIT: "1" }],
])("under %s, all jobs go to one cluster and are followed there", async (_, words, env) => {
  const farm = submit(WITH_MOVIE, ["--wait", ...words], { env, state: { "queue-south": "101 1 RUNNING" } });
  await farm.keepsWaiting();
  expect(option(farm.calls("sbatch")[1], "clusters")).toBe("south");
  farm.set("queue-south", "101 1 TIMEOUT\n102 1 CANCELLED");
  const { code, stdout, stderr } = await farm.ended;
  expect([code, stdout]).toEqual([1, expect.stringContaining("To stop: scancel --clusters=south 101 102")]);
  expect(stderr).toMatch(
    /1-frames, frames 1-3, was stopped before it finished, as TIMEOUT.*\n.*2-whole .* did not run/,
  );
});

test.concurrent("a refused job takes back those before it, on their cluster", async () => {
  const farm = submit(WITH_MOVIE, ["--", "--clusters=north"], { state: { refused: "2" } });
  expect((await farm.ended).code).toBe(1);
  expect(farm.calls("scancel")).toEqual([["--clusters=north", "101"]]);
});

test.concurrent("a squeue that fails for a while gives one warning, and a task that is run again counts", async () => {
  const farm = submit(FRAMES, ["--wait"], { state: { queue: "down" } });
  await farm.keepsWaiting(7);
  farm.set("queue", "101 1 PENDING");
  await farm.keepsWaiting();
  farm.report("1-frames.1", 143);
  await farm.keepsWaiting();
  farm.report("1-frames.1", 0);
  const { code, stderr } = await farm.ended;
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^Warning: still waiting.*Unable to contact.*\n$/)]);
});

test.concurrent.each([
  [[], ["1-1000", "1-1000", "1-1", "1-1"], [undefined, undefined, undefined, "afterok:101:102:103"]],
  [
    ["-pcomp-a", "--array=%8"],
    ["1-1000%8", "1-1000%8", "1-1%8", "1-1%8"],
    [undefined, "afterany:101", "afterany:102", "afterok:101:102:103"],
  ],
  [
    ["-d", "singleton"],
    ["1-1000", "1-1000", "1-1", "1-1"],
    [...Array(3).fill("singleton"), "singleton,afterok:101:102:103"],
  ],
])(
  "over 1,000 chunks with %j, no array needs another to succeed, and the movie needs all",
  async (words, arrays, waits) => {
    const farm = submit(WITH_MOVIE, ["-F", "1-2001", "--chunk", "1", "--", ...words]);
    expect((await farm.ended).code).toBe(0);
    expect(farm.calls("sbatch").map((args) => option(args, "array"))).toEqual(arrays);
    expect(farm.calls("sbatch").map((args) => option(args, "dependency"))).toEqual(waits);
  },
);

test.concurrent("each array that reads a precomp needs every array that writes it", async () => {
  const Plate = { op: "Read", knobs: { file: "out/o.#.exr" } };
  const farm = submit({ ...FRAMES, Plate, Late: through("Write", "Plate", { file: "l.#.exr" }) }, [
    "-F",
    "1-1001",
    "--chunk",
    "1",
  ]);
  await farm.ended;
  const waits = farm.calls("sbatch").map((args) => option(args, "dependency"));
  expect(waits).toEqual([undefined, undefined, "afterok:101:102", "afterok:101:102"]);
});

test.concurrent("the failed frames of every array are listed", async () => {
  const farm = submit(FRAMES, ["--wait", "-F", "1-1001", "--chunk", "1"]);
  await farm.keepsWaiting();
  for (let task = 1; task <= 1000; task++) farm.report(`1-frames.${task}`, task === 7 ? 1 : 0);
  farm.set("queue", "102 1 NODE_FAIL");
  const { stderr } = await farm.ended;
  expect(stderr).toMatch(/Failed frames: 7,1001\n$/);
  expect(stderr).not.toContain("did not run");
});
