import { beforeAll, describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { moveComp, packNodes, precompsOf, unpackNodes } from "./move.ts";

const { engine } = useEngine({ threads: 1 });
let catalog = { ops: [] };
beforeAll(async () => {
  ({ catalog } = await engine());
});

const read = (file) => ({ op: "Read", label: file, knobs: { file } });
const write = (file) => ({ op: "Write", label: file, knobs: { file } });
const compOf = (nodes, vars = {}) => ({ bipack: 1, settings: { vars }, nodes });
const textsOf = ({ nodes }) => Object.values(nodes).map(({ knobs }) => knobs.file);
const moved = (comp, from, to, more) =>
  moveComp(comp, catalog, { from: { folder: from }, to: { folder: to }, ...more });

describe("Save As", () => {
  test.each([
    ["plates/a.exr", "/show/a/plates/a.exr"],
    ["v2/a.exr", "a.exr"],
    ["$F4.exr", "/show/a/$F4.exr"],
    ["../lib/a.exr", "/show/lib/a.exr"],
    ["/show/a/v2/in/a.exr", "in/a.exr"],
    ["plates/${UNSET}.exr", "/show/a/plates/${UNSET}.exr"],
    ...["/lib/a.exr", "~/a.exr", "D:\\lib\\a.exr", "${UNSET}/a.exr", "${LIB}/a.exr", ""].map((text) => [text, text]),
  ])("makes a Read of %j one of %j", (before, after) => {
    const comp = compOf({ In: read(before) }, { LIB: "/lib" });
    expect(textsOf(moved(comp, "/show/a", "/show/a/v2"))).toEqual([after]);
  });

  test("changes a relative variable, unless something else uses it", () => {
    const nodes = { A: read("${PLATES}/a.exr"), B: read("${BOTH}/b.exr"), Out: write("${BOTH}/c.exr") };
    const comp = moved(compOf(nodes, { PLATES: "plates", BOTH: "work" }), "/a", "/b");
    expect(textsOf(comp)).toEqual(["${PLATES}/a.exr", "/a/${BOTH}/b.exr", "${BOTH}/c.exr"]);
    expect(comp.settings.vars).toEqual({ PLATES: "/a/plates", BOTH: "work" });
  });

  test("keeps the show LUT", () => {
    const comp = { bipack: 1, settings: { view: { lut: "show.cube", space: "ACEScct" } }, nodes: {} };
    expect(moved(comp, "/a", "/b").settings.view).toEqual({ lut: "/a/show.cube", space: "ACEScct" });
  });

  test("keeps a precomp's frames, unless it is told that there are none", () => {
    const comp = compOf({ Out: write("pre/a.#.exr"), Back: read("./pre/a.#.exr"), Plate: read("a.exr") });
    expect(precompsOf(comp, catalog, { folder: "/a" }).map(({ node }) => node)).toEqual(["Back"]);
    expect(textsOf(moved(comp, "/a", "/b"))[1]).toBe("/a/pre/a.#.exr");
    expect(textsOf(moved(comp, "/a", "/b", { following: new Set(["./pre/a.#.exr"]) }))[1]).toBe("./pre/a.#.exr");
  });

  test("makes absolute Writes relative only at the first save", () => {
    const comp = compOf({ In: read("/b/in.exr"), Out: write("/b/out.exr"), Far: write("/c/out.exr") });
    expect(textsOf(moved(comp, "/b", "/b", { isFirstSave: true }))).toEqual(["in.exr", "out.exr", "/c/out.exr"]);
    expect(textsOf(moved(comp, "/a", "/b"))).toEqual(["in.exr", "/b/out.exr", "/c/out.exr"]);
  });
});

test("pasted into its own comp, a path is spelt as it was", () => {
  const home = { folder: "/show/a", vars: { PLATES: "plates", LIB: "/lib", WORK: "../work" } };
  const reads = ["a.exr", "../b/c.#.exr", "/lib/d.exr", "${PLATES}/e.exr", "${LIB}/f.exr", "out/g.exr"].map(read);
  const writes = ["out/g.exr", "${WORK}/h.exr", "/chosen/i.exr"].map(write);
  const comp = compOf(Object.fromEntries([...reads, ...writes].map((node, at) => [`N${at}`, node])), home.vars);
  expect(textsOf(unpackNodes(packNodes(comp, catalog, home), catalog, home))).toEqual(textsOf(comp));
});
