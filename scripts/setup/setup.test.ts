import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { lines } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();

// Like npm, it says nothing of a failure if it inherits the log level of `npm run -s`. Its `ci` leaves Electron out.
const NPM = `#!/bin/sh
if [ "$1" = "$FAILING" ]; then
  case "$1 $*" in run* | *--loglevel=*) printf 'npm error code ENOSPC\\nnpm error the disk is full\\n' >&2 ;; esac
  exit 1
fi
case $1 in
  ci) mkdir -p node_modules/tsx && touch node_modules/.package-lock.json ;;
  install) mkdir -p node_modules/electron ;;
  run) mkdir -p dist && touch dist/cli.cjs ;;
esac
`;

function clone() {
  const [cwd, bin] = [folder(), folder()];
  for (const file of ["package.json", "package-lock.json"]) cpSync(join(PACKAGE_ROOT, file), join(cwd, file));
  mkdirSync(join(cwd, "ops"));
  writeFileSync(join(cwd, "ops", "grade.ts"), "");
  writeFileSync(join(bin, "npm"), NPM, { mode: 0o755 });
  function setup(FAILING = "") {
    const env = { ...process.env, PATH: `${bin}:${process.env.PATH}`, npm_config_loglevel: "silent", FAILING };
    const script = join(PACKAGE_ROOT, "scripts", "setup.js");
    const { status, stdout, stderr } = spawnSync(process.execPath, [script], { cwd, env, encoding: "utf8" });
    expect(stdout).toBe("");
    return [status, ...lines(stderr)];
  }
  return { cwd, setup };
}

const [INSTALLING, FETCHING, BUILDING] = [/^Installing/, /^Fetching the electron/, /^Building/].map((line) =>
  expect.stringMatching(line),
);

test("the first run names each step, the second says nothing, and a change builds again", () => {
  const { cwd, setup } = clone();
  expect(setup()).toEqual([0, INSTALLING, FETCHING, BUILDING]);
  expect(readdirSync(join(cwd, "node_modules")).filter((name) => name.includes("electron"))).toEqual(["electron"]);
  expect(setup()).toEqual([0]);
  appendFileSync(join(cwd, "ops", "grade.ts"), "//");
  expect(setup()).toEqual([0, BUILDING]);
  rmSync(join(cwd, "dist", "cli.cjs"));
  expect(setup()).toEqual([0, BUILDING]);
});

test.each([
  ["ci", /^Error: .*could not be installed: "npm ci .*" exited with code 1/, INSTALLING],
  ["run", /^Error: .*could not be built/, BUILDING],
])(
  "a failure of npm %s shows npm's message and no stack trace, and the next run tries again",
  (command, error, step) => {
    const { setup } = clone();
    const [status, ...said] = setup(command);
    expect([status, ...said.slice(-2)]).toEqual([1, "npm error the disk is full", expect.stringMatching(error)]);
    expect(said.join("\n")).not.toMatch(/^\s+at /m);
    expect(setup().slice(0, 2)).toEqual([0, step]);
  },
);

test("without Electron's package, Bipack is still built", () => {
  const { cwd, setup } = clone();
  const warning = expect.stringMatching(/^Warning: .*the disk is full/);
  expect(setup("install")).toEqual([0, INSTALLING, FETCHING, warning, BUILDING]);
  expect(existsSync(join(cwd, "dist"))).toBe(true);
});

test.each(["scripts/setup.js", "bin/bipack.js"])("%s names a Node that is too old", (script) => {
  const cwd = folder();
  writeFileSync(join(cwd, "old.cjs"), 'Object.defineProperty(process.versions, "node", { value: "20.18.3" });');
  const args = ["--require", "./old.cjs", join(PACKAGE_ROOT, script), "--version"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Error: .*needs Node 20\.19 .* is Node 20\.18\.3\n$/)]);
});
