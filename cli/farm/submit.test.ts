import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { frameRange } from "../../comp/settings/frames.ts";
import { bipack, buildStudioBundle, constantTo, filesIn, lines, startBipack, withComp } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { lacks, temporaryFolders, WITH_SLURM } from "../../testing/outside.ts";
import { stepsOf } from "./steps.ts";

const folder = temporaryFolders();
const chunksFor = (frames, size) =>
  stepsOf({ frames, analyses: [], runs: [{ nodes: ["W"], inOrder: false, frames, analyses: [] }] }, size).map(
    ({ chunks }) => chunks,
  );

test("chunks cover the frames exactly", () => {
  expect(chunksFor(frameRange(1, 72), 10)[0].at(-1)).toEqual([71, 72]);
  expect(chunksFor([1, 2, 3, 4, 99], 3)).toEqual([
    [
      [1, 2, 3],
      [4, 99],
    ],
  ]);
  expect(chunksFor(frameRange(1, 2500), 1).map((array) => array.length)).toEqual([1000, 1000, 500]);
});

test("--dry-run shows the scripts and leaves nothing, and a missing sbatch is named", async () => {
  const place = withComp(folder(), constantTo("o.#.exr"));
  const { code, stdout } = await bipack(
    place,
    "submit",
    "shot.bipack",
    "--to",
    "slurm",
    "-F",
    "1,2,3,4,99",
    "--chunk",
    "3",
    "--dry-run",
    "--",
    "-p",
    "comp",
  );
  expect([code, filesIn(place)]).toEqual([0, ["shot.bipack"]]);
  expect(stdout).toMatch(/sbatch .* -p comp .*--array=1-2 .*1\) frames=1-3 .*2\) frames=4,99 /s);

  const failed = await startBipack(place, ["submit", "shot.bipack", "--to", "slurm"], { PATH: place }).ended;
  expect([failed.code, failed.stderr]).toEqual([1, expect.stringContaining("Install Slurm's client")]);
  expect(filesIn(place)).toEqual(["shot.bipack"]);
});

test("a folder with a backslash, in which every task would fail with no log, is refused", async () => {
  const place = join(folder(), "a\\b");
  mkdirSync(place);
  const { code, stderr } = await bipack(
    withComp(place, constantTo("o.#.exr")),
    "submit",
    "shot.bipack",
    "--to",
    "slurm",
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining("backslash")]);
});

describe.skipIf(lacks("slurm", "ffmpeg"))("on a real cluster", () => {
  let cluster: ChildProcess;
  let SLURM_CONF = "";
  beforeAll(async () => {
    cluster = spawn(WITH_SLURM, ["sh", "-c", 'echo "$SLURM_CONF"; cat'], { stdio: ["pipe", "pipe", "inherit"] });
    SLURM_CONF = String(await once(cluster.stdout, "data")).trim();
  });
  afterAll(async () => {
    cluster.stdin.end();
    await once(cluster, "exit");
  });
  // None of these may hide a job, or change its tasks.
  const DEFAULTS = { SQUEUE_STATES: "CD", SQUEUE_PARTITION: "other", SBATCH_WAIT: "1", SBATCH_ARRAY_INX: "5-9" };
  const submit = (place, ...args) =>
    startBipack(place, ["submit", "shot.bipack", "--to", "slurm", "--wait", "--chunk", "2", ...args], {
      SLURM_CONF,
      ...DEFAULTS,
    });

  async function flickering() {
    const place = join(folder(), `it's "a" $(touch pwned) 100%a`);
    mkdirSync(place);
    for (const frame of [1, 2, 3, 4]) {
      const background = { r: 60 + 30 * frame, g: 100, b: 200 - 9 * frame };
      await sharp({ create: { width: 32, height: 32, channels: 3, background } }).toFile(
        join(place, `in.${frame}.png`),
      );
    }
    const nodes = {
      Plate: { op: "Read", knobs: { file: "in.#.png" } },
      Stats: through("CurveTool", "Plate"),
      Level: { op: "Deflicker", inputs: { in: "Plate", stats: "Stats" } },
      Frames: through("Write", "Level", { file: "out/${NAME}.#.exr" }),
      Movie: through("Write", "Level", { file: "out/${NAME}.mov" }),
    };
    return withComp(place, nodes, { last: 4, vars: { NAME: "plain" } });
  }

  test("an analysis, a sequence and a movie equal a local render, whatever happens to the comp meanwhile", async () => {
    const place = await flickering();
    const local = join(folder(), "local");
    cpSync(place, local, { recursive: true });
    const name = ["--var", "NAME=a 'b' `c` $(d)"];
    expect((await bipack(local, "render", "shot.bipack", "--execute", ...name)).code).toBe(0);

    const { child, ended } = submit(place, ...name);
    await once(child.stdout, "data");
    writeFileSync(join(place, "shot.bipack"), "no longer a comp");
    const { code, stdout, stderr } = await ended;
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("(8 of 8)");

    const outputs = (root) => filesIn(join(root, "out")).map((file) => [file, readFileSync(join(root, "out", file))]);
    expect(outputs(local)).toHaveLength(5);
    expect(outputs(place)).toEqual(outputs(local));
    expect(filesIn(place).filter((file) => file.endsWith("pwned"))).toEqual([]);
  });

  test("P:/show paths, the show's variables and the environment are as they were when it was sent", async () => {
    const root = folder();
    const [place, config] = [join(root, "shot"), join(root, "site/bipack.config.json")];
    for (const name of ["shot", "site"]) mkdirSync(join(root, name));
    const vars = { OUT: "P:/show/${env.TAKE}" };
    writeFileSync(config, JSON.stringify({ vars, pathMap: [["P:/show", root]] }));
    await sharp({ create: { width: 2, height: 2, channels: 3, background: "#0a141e" } }).toFile(join(root, "in.png"));
    withComp(place, {
      Plate: { op: "Read", knobs: { file: "P:/show/in.png" } },
      Out: through("Write", "Plate", { file: "${OUT}/${comp.name}.#.png" }),
    });
    const TAKE = "it's $(touch pwned) ${x}";
    const words = ["submit", "shot.bipack", "--to", "slurm", "-F", "1", "--wait", "--", "--export=NONE"];
    const { child, ended } = startBipack(place, words, { SLURM_CONF, TAKE, BIPACK_PATH: join(root, "site") });
    await once(child.stdout, "data");
    writeFileSync(config, "no longer a config");
    expect(await ended).toMatchObject({ code: 0, stderr: "" });
    const written = await sharp(join(root, TAKE, "shot.1.png"))
      .raw()
      .toBuffer();
    expect([...written.subarray(0, 3)]).toEqual([10, 20, 30]);
    expect(filesIn(root).filter((file) => file.endsWith("/pwned"))).toEqual([]);
  });

  test("jobs that are cancelled before they start are named as such", async () => {
    const { child, ended } = submit(withComp(folder(), constantTo("o.#.exr")), "--", "--hold", "--array=%1");
    const [, id] = /job (\d+)/.exec(await once(child.stdout, "data"));
    execFileSync("scancel", [id], { env: { ...process.env, SLURM_CONF } });
    const { code, stderr } = await ended;
    expect([code, stderr.match(/stopped before it finished, as CANCELLED/g)?.length]).toEqual([1, 2]);
  });

  test("in a shared folder, the job's folder and all in it are shared", async () => {
    const place = withComp(folder(), constantTo("o.#.exr"));
    chmodSync(place, 0o2770);
    expect((await submit(place).ended).code).toBe(0);
    const jobs = join(place, "bipack-jobs");
    const modes = readdirSync(jobs, { recursive: true }).map((name) => statSync(join(jobs, name)).mode & 0o7777);
    expect(modes).toEqual([0o2770, ...Array(6).fill(0o660)]);
  });

  test("a bundle that no node uses runs its hooks in each task, and one that throws fails it", async () => {
    const place = withComp(folder(), constantTo("o.#.exr"), { vars: { afterRender: "refuse" } });
    const { code, stderr } = await submit(place, "--plugins", await buildStudioBundle(folder())).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Error: the bundle "studio" failed after the render: the shot is locked \(log: /m);
    expect(lines(readFileSync(join(place, "calls.log"), "utf8")).sort()).toEqual([
      "afterRender shot.bipack o.1.exr,o.2.exr",
      "afterRender shot.bipack o.3.exr",
      ...["1,2", "1,2,3", "3"].map((frames) => `beforeRender shot.bipack Write1 ${frames}`),
    ]);
  });

  test("a failed frame is named with its log, and what depends on it does not run", async () => {
    const place = await flickering();
    rmSync(join(place, "in.3.png"));
    const bypass = ["--set", "Level.disable=true", "--set", "Stats.disable=true"];
    const { code, stderr } = await submit(place, ...bypass, "--", "--error=elsewhere.log").ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Error: Plate, frame 3: .*in\.3\.png.*\(log: .*1-frames\.2\.log\)$/m);
    expect(stderr).toMatch(/2-whole \(Movie\) did not run.*\nFailed frames: 3\n$/);
    expect(filesIn(join(place, "out"))).toEqual(["plain.1.exr", "plain.2.exr", "plain.4.exr"]);
  });
});
