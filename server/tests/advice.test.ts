import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { bipack, withComp } from "../../testing/cli.ts";
import { startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const home = temporaryFolders()();
const server = startEditor(["edit", "--browser", "-m", "1"], home);
afterAll(() => server.stop());

test("the editor advises no flag or command, and the command line does", async () => {
  const nodes = {
    Plate: { op: "Read", knobs: { file: "${PLATES}/a.exr" } },
    Title: { op: "Text", knobs: { message: "${SHOT}" } },
    Tracker1: { op: "Tracker" },
    Follow: { op: "Roto", inputs: { motion: "Tracker1" } },
    Stranger: { op: "Sparkle", bundle: "absent" },
  };
  const editor = await TestEditor.connect(await server.address);
  await editor.load({ bipack: 1, settings: { first: 1, last: 1 }, nodes }, join(home, "shot.bipack"));
  const adviceOn = (node: string) => editor.status(node)?.problems[0]?.message;
  await expect.poll(() => adviceOn("Plate")).toContain("Comp Settings");
  expect(adviceOn("Title")).toContain("Comp Settings");
  expect(adviceOn("Tracker1")).toMatch(/Execute Tracker1 first$/);
  expect(adviceOn("Stranger")).toContain("~/.bipack/plugins");
  await expect(editor.request("explain", { node: "Plate", frame: 1, at: [0, 0] })).rejects.toThrow("Comp Settings");
  expect(JSON.stringify(editor.heard)).not.toMatch(/--(var|execute|plugins)/);

  const { stdout, stderr } = await bipack(withComp(home, nodes), "check", "shot.bipack", "--json");
  for (const flag of ["--var PLATES", "--var SHOT", "--execute", "--plugins"]) expect(stderr).toContain(flag);
  expect(stdout).not.toContain("Comp Settings");
});
