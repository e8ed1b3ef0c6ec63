import { expect, test } from "vitest";
import { buildPlugin } from "../../cli/plugin/authoring/build.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { CONTENDERS, chainOf, copyPluginTo } from "./chain.ts";

const plugin = copyPluginTo(temporaryFolders()());
await buildPlugin(plugin);
const engines = Object.values(CONTENDERS).map((op) => ({ op, ...useEngine({ threads: 1, pluginFolders: [plugin] }) }));

test("a plugin's per-pixel op fuses with built-in ones, into as few tasks and the same pixels", async () => {
  const [builtIn, ours] = await Promise.all(
    engines.map(async ({ op, engine, picture }) => {
      const { planes } = await picture(chainOf(op, 3), "End", { settings: { format: [16, 1200] } });
      const tasks = Object.entries((await engine()).stats().work).map(([node, work]) => [node, work.tasks]);
      return { planes, tasks };
    }),
  );
  expect(ours.tasks).toEqual([["End", expect.any(Number)]]);
  expect(ours).toEqual(builtIn);
});
