import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIPACK, constantTo, withComp } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const modeOf = (...path) => (statSync(join(...path)).mode & 0o7777).toString(8);

function shot(mode, nodes = constantTo("out/v1/o.#.exr")) {
  const place = withComp(folder(), nodes);
  chmodSync(dirname(place), 0o755);
  chmodSync(place, mode);
  return place;
}

/** `before` is the words of a program that starts the command as another user. */
function render(place, { umask = "022", before = [], words = [] } = {}) {
  const command = [...before, process.execPath, BIPACK, "render", "shot.bipack", "--changed", ...words];
  const env = { ...process.env, HOME: place, BIPACK_PATH: "" };
  const options = { cwd: place, env, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", `umask ${umask}; exec "$@"`, "sh", ...command], options);
  return { status, stderr, wrote: stdout.match(/^Writing/gm)?.length ?? 0 };
}

test.each([
  ["2775", "022", "2775", "664"],
  ["2770", "077", "2770", "660"],
  ["777", "022", "777", "666"],
  // These two are not shared, so the umask decides.
  ["755", "077", "700", "600"],
  ["1777", "022", "755", "644"],
])("in a folder of %s with umask %s, folders are %s and files %s", (parent, umask, folders, files) => {
  const place = shot(Number.parseInt(parent, 8));
  expect(render(place, { umask })).toEqual({ status: 0, stderr: "", wrote: 3 });
  for (const made of ["out", "out/v1", "out/v1/.bipack"]) expect(modeOf(place, made)).toBe(folders);
  for (const made of ["o.1.exr", ".bipack/o.1.exr.json"]) expect(modeOf(place, "out/v1", made)).toBe(files);
});

test.each([
  ["that another thread is still making is finished", 0o300, "2770"],
  ["that its owner made private stays so", 0o700, "2700"],
])("a folder %s", (_, mode, expected) => {
  const place = shot(0o2770);
  mkdirSync(join(place, "out"), { mode });
  expect(render(place, { umask: "077" }).status).toBe(0);
  for (const made of ["out", "out/v1"]) expect(modeOf(place, made)).toBe(expected);
});

test("records that cannot be kept give one warning for the whole render", () => {
  const place = shot(0o755, { ...constantTo("a.#.exr"), Second: through("Write", "Source", { file: "b.#.exr" }) });
  writeFileSync(join(place, ".bipack"), "");
  const stderr = expect.stringMatching(/^Warning: \w+: no record .* will not be skipped .*\.bipack.*\n$/);
  expect(render(place)).toEqual({ status: 0, stderr, wrote: 6 });
});

const TEAM = 60_000;
const as = (user) => ["setpriv", `--reuid=${user}`, `--regid=${user}`, `--groups=${TEAM}`];
const [first, second] = [as(60_001), as(60_002)];
const canChangeUser = spawnSync(first[0], [...first.slice(1), process.execPath, BIPACK, "--version"]).status === 0;

describe.skipIf(!canChangeUser)("as two users, which takes root and setpriv", () => {
  function teamShot(mode) {
    const place = shot(mode);
    chownSync(place, -1, TEAM);
    return place;
  }

  test.each(["2770", "770"])("in a folder of %s, the second resumes, skips and overwrites", (mode) => {
    const place = teamShot(Number.parseInt(mode, 8));
    const done = (wrote) => ({ status: 0, stderr: "", wrote });
    const words = ["--set", "Source.color=1"];
    expect(render(place, { before: first, umask: "077", words: ["-F", "1-2"] })).toEqual(done(2));
    expect(render(place, { before: second })).toEqual(done(1));
    expect(render(place, { before: second, words })).toEqual(done(3));
    expect(render(place, { before: first, words })).toEqual(done(0));
  });

  test("a folder of records that is closed to the second is warned of, and its owner's next render opens it", () => {
    const place = teamShot(0o2775);
    render(place, { before: first, words: ["-F", "1"] });
    const records = join(place, "out/v1/.bipack");
    chmodSync(records, 0o755);
    expect(render(place, { before: second }).stderr).toMatch(/^Warning: .*permission denied\n$/);
    render(place, { before: first });
    expect([modeOf(records), readdirSync(records).length]).toEqual(["2775", 3]);
  });
});
