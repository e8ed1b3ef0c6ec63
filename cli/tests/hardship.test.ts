import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { chainOf } from "../../testing/catalog.ts";
import { BIPACK, bipack, buildTroubleBundle, constantTo, filesIn, startBipack, withComp } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const CLOCK = { op: "Constant", knobs: { color: { expr: "frame" } } };

/** Renders `shot.bipack` after a line of shell, and runs another after it. */
function renderIn(here, { wrapper = [], before, after = "true", options = [] }) {
  const [program, ...args] = [...wrapper, "sh", "-c", `${before} && "$@"; code=$?; ${after}; exit $code`, "sh"];
  const command = [process.execPath, BIPACK, "render", "shot.bipack", ...options];
  return spawnSync(program, [...args, ...command], { cwd: here, encoding: "utf8", timeout: 100_000 });
}

describe.skipIf(lacks("mount namespaces"))("a full disk", () => {
  test.each([[[]], [["--cont"]]])("is the cause that is named, and leaves only whole files: %j", (options) => {
    const nodes = { Clock: CLOCK, Out: through("Write", "Clock", { file: "out/o.#.exr", compression: "none" }) };
    const here = withComp(folder(), nodes, { last: 6, format: [100, 100] });
    mkdirSync(join(here, "out"));
    const { status, stdout, stderr } = renderIn(here, {
      wrapper: ["unshare", "-rm"],
      before: "mount -t tmpfs -o size=200k none out",
      after: "find out -maxdepth 1 -type f -printf 'left %f %s\\n'",
      options: [...options, "-m", "1"],
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^Error: Out, frame 3: out\/o\.3\.exr.*(full|space)/m)]);
    const left = [...stdout.matchAll(/^left (\S+) (\d+)$/gm)].map(([, name, size]) => [name, size > 100 * 100 * 8]);
    expect(left.sort()).toEqual([
      ["o.1.exr", true],
      ["o.2.exr", true],
    ]);
  });
});

test("a worker that dies fails its own frame, and under --cont no other", async () => {
  const plugin = await buildTroubleBundle(folder());
  const nodes = {
    Clock: CLOCK,
    Crash1: { ...through("Crash", "Clock"), bundle: "trouble" },
    Out: through("Write", "Crash1", { file: "o.#.exr" }),
  };
  const here = withComp(folder(), nodes, { last: 5 });
  const stopped = await bipack(here, "render", "shot.bipack", "--plugins", plugin);
  expect([stopped.code, stopped.stderr]).toEqual([
    1,
    expect.stringMatching(/^Error: Crash1, frame 2: the bundle "trouble" called process.exit\(3\)\n\s+at [^\n]*\n$/),
  ]);
  const { code, stderr } = await bipack(here, "render", "shot.bipack", "--plugins", plugin, "--cont");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Failed frames: 2\n$/)]);
  expect(filesIn(here)).toEqual(["o.1.exr", "o.3.exr", "o.4.exr", "o.5.exr", "shot.bipack"]);
});

test("footage that vanishes in mid-render ends it with the file's name", async () => {
  const here = withComp(folder(), constantTo("in/p.1.exr"), { last: 1 });
  await bipack(here, "render", "shot.bipack");
  for (let frame = 2; frame <= 2000; frame++) copyFileSync(join(here, "in/p.1.exr"), join(here, `in/p.${frame}.exr`));
  withComp(
    here,
    { Plate: { op: "Read", knobs: { file: "in/p.#.exr" } }, Out: through("Write", "Plate", { file: "o.#.exr" }) },
    { last: 2000 },
  );
  const { child, ended } = startBipack(here, ["render", "shot.bipack"]);
  await once(child.stdout, "data");
  rmSync(join(here, "in"), { recursive: true });
  const { code, stderr } = await ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Error: Plate, frame \d+: .*in\/p\.\d+\.exr/)]);
});

describe.skipIf(process.platform !== "linux")("under a cap on memory and processor time", () => {
  const CAP = "ulimit -v 6000000 && ulimit -t";
  const nest = (depth) => (depth === 0 ? { op: "Dot" } : { op: "Group", nodes: { G: nest(depth - 1) } });
  const expression = (expr) => constantTo("o.#.exr", { expr });

  test.each([
    ["nodes", chainOf(50_001, CLOCK, (above) => through("Dot", above)), {}, "50,000"],
    ["groups", { G: nest(33) }, {}, "32"],
    ["an expression's length", expression(`1${"+1".repeat(10_000)}`), {}, "20,000"],
    ["an expression's depth", expression(`${"(".repeat(201)}1${")".repeat(201)}`), {}, "200"],
    ["an image's side", constantTo("o.#.exr"), { format: [65_537, 1] }, "65,?536"],
    ["an image's pixels", constantTo("o.#.exr"), { format: [30_000, 30_000] }, "2.29|536,?870,?912"],
    ["frames", constantTo("o.#.exr"), { last: 1_000_001 }, "1,000,000"],
  ])("too much is refused, naming the limit: %s", (_, nodes, settings, limit) => {
    const here = withComp(folder(), nodes, settings);
    const { status, stderr } = renderIn(here, { before: `${CAP} 10` });
    expect([1, 2]).toContain(status);
    expect(stderr).toMatch(new RegExp(`^Error: .*(${limit})`));
    expect(filesIn(here)).toEqual(["shot.bipack"]);
  });

  test("a comp file that is too large is refused unread", () => {
    const here = folder();
    writeFileSync(join(here, "shot.bipack"), "{");
    truncateSync(join(here, "shot.bipack"), 2 ** 33);
    expect(renderIn(here, { before: `${CAP} 10` })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("256 MB"),
    });
  });

  test("a chain of 50,000 nodes renders", async () => {
    const chain = chainOf(49_999, { op: "Constant" }, (above) => through("Add", above, { value: 1 }));
    const here = withComp(
      folder(),
      { ...chain, Out: through("Write", "N49998", { file: "o.exr", datatype: "float", compression: "none" }) },
      { last: 1 },
    );
    expect(renderIn(here, { before: `${CAP} 100` })).toMatchObject({ status: 0, stderr: "" });
    const bytes = readFileSync(join(here, "o.exr"));
    expect(bytes.readFloatLE(bytes.length - 4)).toBe(49_998);
  });
});

test("--trace records every task, and names the slowest nodes", async () => {
  const here = withComp(folder(), {
    Board: { op: "CheckerBoard" },
    Soft: through("Blur", "Board", { size: { expr: "frame" } }),
    Out: through("Write", "Soft", { file: "o.#.exr" }),
  });
  const { code, stderr } = await bipack(here, "render", "shot.bipack", "--trace", "trace.json");
  const spans = JSON.parse(readFileSync(join(here, "trace.json"))).traceEvents.filter(({ ph }) => ph === "X");
  expect([code, spans.filter(({ name, cat }) => name === "Out" && cat === "frame").length]).toEqual([0, 3]);
  expect(spans.every(({ ts, dur }) => ts > 0 && dur > 0)).toBe(true);
  expect(stderr).toMatch(/^Soft +\d\.\d{3} +[\d.]+% +\d+$/m);
});
