import { resolve } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { findOp } from "../document/op-lookup.ts";
import { copyNodes, pasteNodes } from "../edits/paste.ts";
import { renameNode } from "../edits/rename.ts";
import { KnobEvaluator } from "../evaluate/evaluate.ts";
import { parseComp } from "../file/parse.ts";
import { saveComp } from "../file/save.ts";
import { canExpose, everyNode, exposeKnob, groupNodes } from "../groups/index.ts";
import { record, redo, startHistory, undo } from "../history/history.ts";
import { isEmptyPatch, patchBetween } from "../history/patch.ts";
import { rewriteHistory, sharingResults } from "../history/rewrite.ts";
import { resolveSettings } from "../settings/settings.ts";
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

const VARS = { PLATES: "plates", LIB: "/lib", SHOT: "a010", WORK: "../work" };
const READS = [
  "a.exr",
  "../b/c.#.exr",
  "/lib/d.exr",
  "${PLATES}/e.exr",
  "${LIB}/${SHOT}.exr",
  "${WORK}/f.exr",
  "out/g.exr",
];
const WRITES = ["out/g.exr", "${WORK}/h.exr", "/chosen/i.exr"];
const SHOT = compOf(
  Object.fromEntries([...READS.map(read), ...WRITES.map(write)].map((node, at) => [`N${at}`, node])),
  VARS,
);
const fill = (text, vars) => text.replace(/\$\{(\w+)\}/g, (_, name) => vars[name]);

test("pasted into its own comp, a path is spelt as it was", () => {
  const home = { folder: "/show/a", vars: VARS };
  expect(textsOf(unpackNodes(packNodes(SHOT, catalog, home), catalog, home))).toEqual(textsOf(SHOT));
});

const homeOf = ({ folder, history }) => ({ folder, vars: resolveSettings(history.comp).vars });
const edited = (editor, comp) => ({ ...editor, history: record(editor.history, "Edit", comp) });
const oneOf = (list, pick) => list[pick % list.length];
const FOLDERS = ["/show/a", "/show/a/v2", "/show/b", "/show", "/other/c"];

/** Through text, as the clipboard and a tool's file are. */
function pasteInto(target, source, part) {
  const arrived = unpackNodes(parseComp(saveComp(packNodes(part, catalog, homeOf(source)))), catalog, homeOf(target));
  return edited(target, pasteNodes(target.history.comp, catalog, arrived, [0, 0]).comp);
}

/** Each changes the first of two open comps. */
const ACTIONS = {
  saveAs(editor, _, pick) {
    const to = oneOf(FOLDERS, pick);
    const rewrite = sharingResults((comp) => moved(comp, editor.folder, to));
    const [saved, history] = [rewrite(editor.history.comp), rewriteHistory(editor.history, rewrite)];
    if (history.past.length > 0) expect(isEmptyPatch(patchBetween(saved, redo(undo(history)).comp))).toBe(true);
    return { folder: to, history };
  },
  undo: (editor) => ({ ...editor, history: undo(editor.history) }),
  redo: (editor) => ({ ...editor, history: redo(editor.history) }),
  paste(editor, other, pick) {
    const names = Object.keys(other.history.comp.nodes).filter((_, at) => (at + pick) % 3 === 0);
    return pasteInto(editor, other, copyNodes(other.history.comp, names));
  },
  tool(editor, other, pick) {
    const name = oneOf(Object.keys(other.history.comp.nodes), pick);
    return pasteInto(editor, other, renameNode(copyNodes(other.history.comp, [name]), catalog, name, "Tool"));
  },
  group(editor, _, pick) {
    const names = Object.keys(editor.history.comp.nodes).filter((_, at) => (at + pick) % 2 === 0);
    return names.length > 0 ? edited(editor, groupNodes(editor.history.comp, catalog, names).comp) : editor;
  },
  expose(editor) {
    const { comp } = editor.history;
    const paths = [...everyNode(comp.nodes)]
      .map(([path]) => path)
      .filter((path) => canExpose(comp, catalog, path, "file"));
    return edited(
      editor,
      paths.reduce((all, path) => exposeKnob(all, catalog, path, "file").comp, comp),
    );
  },
};

function expectPathsToHold(editor) {
  const { comp } = editor.history;
  const settings = resolveSettings(comp);
  const evaluator = new KnobEvaluator(comp, catalog, settings, { inputSize: () => settings.format });
  for (const [path, node] of everyNode(comp.nodes)) {
    if (!node.label) continue;
    const now = resolve(editor.folder, fill(evaluator.knob(path, "file", 1), settings.vars));
    const isWrite = findOp(catalog, node).executable !== undefined;
    expect(now, path).toBe(resolve(isWrite ? editor.folder : "/show/a", fill(node.label, VARS)));
  }
}

test("however nodes move, each Read keeps its file and each Write goes to its own comp's folder", () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.boolean(), fc.nat(30));
  const other = compOf({ Keep: { op: "Dot" } }, { ...VARS, PLATES: "scans", SHOT: "b020" });
  fc.assert(
    fc.property(fc.array(step, { minLength: 6, maxLength: 16 }), (steps) => {
      const editors = [
        { folder: "/show/a", history: startHistory(SHOT) },
        { folder: "/show/b", history: startHistory(other) },
      ];
      for (const [action, isSecond, pick] of steps) {
        const at = Number(isSecond);
        editors[at] = ACTIONS[action](editors[at], editors[1 - at], pick);
        expectPathsToHold(editors[at]);
      }
    }),
    { seed: 16, numRuns: 80 },
  );
});
