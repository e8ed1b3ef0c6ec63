import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { filesIn } from "../../testing/cli.ts";
import { EXAMPLE_SCRIPT, expectShots, writePlates } from "../../testing/example-script.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const home = temporaryFolders()();
const installed = join(home, "node_modules", "bipack");
const options = {
  cwd: home,
  env: { ...process.env, HOME: home, BIPACK_PATH: "", DISPLAY: "", WAYLAND_DISPLAY: "" },
  encoding: "utf8",
};
const BIN = join(installed, "bin", "bipack.js");
const node = (...args) => execFileSync(process.execPath, args, options);

// Lays the package out as npm would, with its own dependencies and nothing else within reach.
beforeAll(() => {
  const packed = execFileSync("npm", ["pack", "--dry-run", "--ignore-scripts", "--json"], {
    cwd: PACKAGE_ROOT,
    encoding: "utf8",
  });
  for (const { path } of JSON.parse(packed)[0].files) {
    mkdirSync(dirname(join(installed, path)), { recursive: true });
    writeFileSync(join(installed, path), readFileSync(join(PACKAGE_ROOT, path)));
  }
  for (const name of Object.keys(JSON.parse(readFileSync(join(installed, "package.json"))).dependencies)) {
    mkdirSync(dirname(join(home, "node_modules", name)), { recursive: true });
    symlinkSync(join(PACKAGE_ROOT, "node_modules", name), join(home, "node_modules", name));
  }
});

test("it renders an example", () => {
  node(BIN, "render", join(installed, "examples", "first.bipack"), "-F", "1", "--base", home);
  expect(filesIn(join(home, "out"))).toEqual(["first.0001.jpg"]);
});

test("it starts, builds and tests a plugin", () => {
  for (const command of ["new", "build", "test"]) node(BIN, "plugin", command, "mine");
  expect(node(BIN, "ops", "--plugins", "mine")).toContain("Vignette");
});

test("its example plugin renders", () => {
  const toolbox = join(installed, "plugins", "toolbox");
  node(BIN, "plugin", "build", toolbox);
  node(BIN, "render", join(toolbox, "example.bipack"), "--plugins", toolbox, "--execute");
  expect(filesIn(join(toolbox, "out"))).toEqual(["example.png"]);
});

test("it exports the SDK with its types, and carries the licences of what it holds", () => {
  expect(node("--input-type=module", "-e", 'console.log(typeof (await import("bipack/sdk")).defineOp)')).toBe(
    "function\n",
  );
  const { exports } = JSON.parse(readFileSync(join(installed, "package.json")));
  expect(existsSync(join(installed, exports["./sdk"].types))).toBe(true);
  const notices = readFileSync(join(installed, "dist", "NOTICES.txt"), "utf8");
  expect(notices).toMatch(/^zod [\d.]+ \(MIT\)/m);
  expect(notices).toMatch(/^commander [\d.]+ \(MIT\)/m);
  expect(readFileSync(join(installed, "dist", "renderer", "NOTICES.txt"), "utf8")).toMatch(/^react [\d.]+ \(MIT\)/m);
});

const PLAIN_SCRIPT = `import { cachedDataVersionTag } from "node:v8";
const host = () => JSON.stringify([
  process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
  Reflect.ownKeys(globalThis).map(String),
  [process.cwd(), process.env, process.umask(), process.exitCode, Error.stackTraceLimit],
  cachedDataVersionTag(), // It changes with V8's flags.
]);
void [process.stdout, process.stderr, AbortSignal];
const before = host();
const { newComp } = await import("bipack/api");
for (const shot of ["a010", "a020"]) {
  const comp = await newComp({ last: 3, format: [8, 8] });
  const source = comp.add("Constant", { knobs: { color: { expr: "frame / 8" } } });
  comp.add("Write", { inputs: { in: source }, knobs: { file: "plates/" + shot + ".####.exr" } });
  await comp.render();
  if (shot === "a010") await comp.close();
}
console.log(host() === before || [before, host()]);`;

test("plain Node runs a script, which leaves its host as it was and ends by itself, even with a comp open", () => {
  expect(node("--input-type=module", "-e", PLAIN_SCRIPT)).toBe("true\n");
  expect(filesIn(join(home, "plates"))).toHaveLength(6);
});

test.skipIf(!existsSync(EXAMPLE_SCRIPT))("plain Node runs the shared make-shots.mjs", () => {
  writePlates(join(home, "shared-plates"));
  // Node looks for packages above the script's own path, which here is that of the link.
  symlinkSync(EXAMPLE_SCRIPT, join(home, "make-shots.mjs"));
  expectShots(node("--preserve-symlinks-main", "make-shots.mjs", "shared-plates", "shots"), join(home, "shots"));
});

test("it serves the editor where Electron cannot start", async () => {
  const child = spawn(process.execPath, [BIN], options);
  try {
    const [address] = await once(child.stdout, "data");
    const script = await fetch(new URL("main.js", String(address).trim()));
    expect([script.status, (await script.text()).length > 100_000]).toEqual([200, true]);
  } finally {
    child.kill();
    await once(child, "exit");
  }
});
