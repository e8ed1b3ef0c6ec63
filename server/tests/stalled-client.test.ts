import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildBundle } from "../../testing/cli.ts";
import { type Started, startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
let bipack: Started;
beforeAll(async () => {
  const plugin = await buildBundle(new URL("../../testing/stray-plugin.ts", import.meta.url), folder());
  bipack = startEditor(["edit", "--browser", "-m", "1", "--plugins", plugin], folder());
});
afterAll(() => bipack.stop());

const megabytes = () => Number(execFileSync("ps", ["-o", "rss=", "-p", bipack.process.pid])) / 1024;
const VIEW = { node: "Board", frame: 1, look: {}, reduction: 1, box: [0, 0, 1024, 1024], isUrgent: false, known: [] };

async function connect() {
  const editor = await TestEditor.connect(await bipack.address);
  const nodes = { Board: { op: "CheckerBoard" }, Chatter: { ...through("Chatter", "Board"), bundle: "stray" } };
  await editor.load({ bipack: 1, settings: { last: 100, format: [1024, 1024] }, nodes }, join(folder(), "a.bipack"));
  return editor;
}

test("views that nobody reads do not pile up, or hold up another client, and all arrive in the end", async () => {
  const [stalled, other] = [await connect(), await connect()];
  const before = megabytes();
  stalled.socket.pause();
  const views = Array.from({ length: 100 }, () => stalled.request("view", VIEW));
  const edited = stalled.edit({ Small: { op: "Constant", knobs: { format: [32, 8] } } });
  // The engine takes views in turn, so it would have been through all of those by the end of these.
  for (let view = 0; view < 3; view++) expect((await other.request("view", VIEW)).bytes).toHaveLength(4 * 2 ** 20);
  // All of them would be 400 MB.
  expect(megabytes() - before).toBeLessThan(150);

  stalled.socket.resume();
  await edited;
  expect((await Promise.all(views)).map(({ bytes }) => bytes.length)).toEqual(Array(100).fill(4 * 2 ** 20));
  await expect.poll(() => stalled.status("Small")?.image.format.width).toBe(32);
});

test("a client that missed a render's 10,000 log lines gets the last few hundred, and the render's result", async () => {
  const [stalled, other] = [await connect(), await connect()];
  stalled.socket.pause();
  await other.request("render", { nodes: ["Chatter"] });
  await expect.poll(() => other.events("renders").at(-1)[0]?.state).toBe("done");
  stalled.socket.resume();
  await expect.poll(() => stalled.events("renders").at(-1)[0]).toMatchObject({ state: "done", done: 100 });
  const log = stalled.events("log");
  expect(log.at(-1).message).toMatch(/^100\.100 /);
  // The system's own buffers hold some megabytes too.
  expect(log.length).toBeLessThan(4000);
});

test("cancelled requests give up their places", async () => {
  const editor = await connect();
  for (let view = 0; view < 20; view++) void editor.request("view", VIEW);
  for (let id = editor.lastId - 19; id <= editor.lastId; id++) editor.cancel(id);
  expect(await editor.request("view", VIEW)).toHaveProperty("bytes");
});
