import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { BIPACK, bipack, constantTo, events, lines } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const newFolder = temporaryFolders();
const save = (folder, name, nodes, more = {}) =>
  writeFileSync(join(folder, name), JSON.stringify({ bipack: 1, nodes, ...more }));

test("diff exits 0 for a change of layout, 1 for any other, and 2 for what is no comp", async () => {
  const folder = newFolder();
  const backdrop = (width) => ({ ...constantTo("a.exr"), Panel: { op: "Backdrop", knobs: { width } } });
  save(folder, "a.bipack", backdrop(100));
  save(folder, "moved.bipack", backdrop(500), { layout: { Source: [9, 9] } });
  save(folder, "b.bipack", { ...backdrop(100), ...constantTo("b.exr") });
  writeFileSync(join(folder, "notes.txt"), "[1]");
  const [moved, changed, other] = await Promise.all([
    bipack(folder, "diff", "a.bipack", "moved.bipack"),
    bipack(folder, "diff", "a.bipack", "b.bipack", "--json"),
    bipack(folder, "diff", "a.bipack", "notes.txt"),
  ]);
  expect(moved).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect(changed.code).toBe(1);
  expect(events(changed)).toEqual([{ event: "knob", node: "Write1", knob: "file", from: "a.exr", to: "b.exr" }]);
  expect(other).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/^Error: .*notes\.txt.*not a comp/),
  });
});

test("the manual's recipe makes git show changed, added and deleted comps", () => {
  const [folder, bin] = [newFolder(), newFolder()];
  writeFileSync(join(bin, "bipack"), `#!/bin/sh\nexec "${process.execPath}" "${BIPACK}" "$@"\n`, { mode: 0o755 });
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: folder, GIT_CONFIG_NOSYSTEM: "1" };
  const shell = (script) => execFileSync("sh", ["-ec", script], { cwd: folder, env, encoding: "utf8" });
  const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
  const recipe = /```sh\n([^`]*git config diff[^`]*)```/.exec(manual)[1];

  save(folder, "my shot.bipack", constantTo("a.exr"));
  save(folder, "old.bipack", { Soft: { op: "Blur" } });
  shell(`git init -q\n${recipe}\ngit add -A; git -c user.name=test -c user.email=test@example.com commit -qm first`);
  save(folder, "my shot.bipack", constantTo("a.exr", 0.25));
  save(folder, "new.bipack", { Look: { op: "Grade" } });
  rmSync(join(folder, "old.bipack"));
  expect(lines(shell("git add -A; git diff --cached --no-renames"))).toEqual([
    "=== my shot.bipack",
    "changed Source.color: 0.5 → 0.25",
    "=== new.bipack",
    "added Look (Grade)",
    "=== old.bipack",
    "removed Soft (Blur)",
  ]);
});
