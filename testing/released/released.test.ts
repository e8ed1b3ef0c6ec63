import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseComp } from "../../comp/file/parse.ts";
import { saveComp } from "../../comp/file/save.ts";
import { version } from "../../package.json";
import * as sdk from "../../sdk/index.ts";
import { useEngine } from "../engine.ts";
import { near } from "../files.ts";
import { promisesOf } from "./promises.ts";

const { engine } = useEngine({ threads: 1 });
const here = import.meta.dirname;
const named = (ending) => readdirSync(here).filter((name) => name.endsWith(ending));

test.each(named(".bipack"))("the comp of %s opens whole, and gives its picture", async (name) => {
  const project = (await engine()).open(parseComp(readFileSync(join(here, name))), { folder: here });
  expect(project.problems).toEqual([]);
  expect(parseComp(saveComp(project.comp))).toEqual(project.comp);
  // Levelled to 0.1, times 3 times the frame, plus the levelled picture.
  for (const frame of [1, 2]) {
    const { planes } = await project.picture("Result", { frame, channels: ["R", "G", "B"] });
    const values = [...planes.values()].flatMap((plane) => [...plane]);
    expect(values).toEqual(near(Array(3 * 8 * 6).fill(0.3 * frame + 0.1), 6));
  }
});

test("every promise of every release is kept, or its op has a new version", async () => {
  const { ops, types } = (await engine()).catalog;
  const core = ops.filter(({ bundle }) => bundle === "core");
  const today = promisesOf(sdk, { ops: core, types: types.filter(({ bundles }) => bundles.includes("core")) });
  if (process.env.BIPACK_RELEASE) writeFileSync(join(here, `${version}.txt`), `${today.join("\n")}\n`, { flag: "wx" });

  const promises = named(".txt").flatMap((name) => readFileSync(join(here, name), "utf8").trim().split("\n"));
  const isMigrated = (promise) => {
    const [, op, then] = /^op (\S+) (\d+):/.exec(promise) ?? [];
    return core.some((each) => each.name === op && each.version > Number(then));
  };
  expect(promises.length).toBeGreaterThan(0);
  expect(promises.filter((promise) => !today.includes(promise) && !isMigrated(promise))).toEqual([]);
});
