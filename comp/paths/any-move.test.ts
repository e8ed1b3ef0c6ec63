import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import fc from "fast-check";
import sharp from "sharp";
import { beforeAll, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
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
import { moveComp, packNodes, unpackNodes } from "./move.ts";

const { engine } = useEngine({ threads: 1 });
const root = temporaryFolders()();
let catalog = { ops: [] };
beforeAll(async () => {
  ({ catalog } = await engine());
});

const read = (file) => ({ op: "Read", label: file, knobs: { file, colorspace: "linear" } });
const write = (file) => ({ op: "Write", label: file, knobs: { file } });
const compOf = (nodes, vars = {}) => ({ bipack: 1, settings: { vars }, nodes });
const moved = (comp, from, to, more) =>
  moveComp(comp, catalog, { from: { folder: from }, to: { folder: to }, ...more });

const VARS = { PLATES: "plates", LIB: `${root}/lib`, SHOT: "a010", WORK: "../work" };
const READS = [
  "a.png",
  "../b/c.#.png",
  `${root}/lib/d.png`,
  "${PLATES}/e.png",
  "${LIB}/${SHOT}.png",
  "${WORK}/f.png",
  "out/g.png",
];
const WRITES = ["out/g.png", "${WORK}/h.png", `${root}/chosen/i.png`];
const SHOT = compOf(
  Object.fromEntries([...READS.map(read), ...WRITES.map(write)].map((node, at) => [`N${at}`, node])),
  VARS,
);
const fill = (text, vars) => text.replace(/\$\{(\w+)\}/g, (_, name) => vars[name]);

/** The file of the nth Read is a grey of 10 × (n + 1), which tells it from any other. */
beforeAll(async () => {
  for (const [index, text] of READS.entries()) {
    const file = resolve(root, "show/a", fill(text, VARS).replace("#", "1"));
    mkdirSync(dirname(file), { recursive: true });
    await sharp(Buffer.of(10 * (index + 1)), { raw: { width: 1, height: 1, channels: 1 } }).toFile(file);
  }
});

const homeOf = ({ folder, history }) => ({ folder, vars: resolveSettings(history.comp).vars });
const edited = (editor, comp) => ({ ...editor, history: record(editor.history, "Edit", comp) });
const oneOf = (list, pick) => list[pick % list.length];
const FOLDERS = [`${root}/show/a`, `${root}/show/a/v2`, `${root}/show/b`, `${root}/show`, `${root}/other/c`];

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
    expect(now, path).toBe(resolve(isWrite ? editor.folder : `${root}/show/a`, fill(node.label, VARS)));
  }
}

async function expectPixelsToHold({ folder, history: { comp } }) {
  const project = (await engine()).open(comp, { folder });
  for (const [path, { op, label }] of everyNode(comp.nodes)) {
    if (op !== "Read") continue;
    const { planes } = await project.picture(path, { frame: 1 });
    expect(255 * planes.get("R")[0], path).toBeCloseTo(10 * (READS.indexOf(label) + 1), 3);
  }
}

test("however nodes move, each Read keeps its pixels and each Write goes to its own comp's folder", async () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.boolean(), fc.nat(30));
  const other = compOf({ Keep: { op: "Dot" } }, { ...VARS, PLATES: "scans", SHOT: "b020" });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 16 }), async (steps) => {
      const editors = [
        { folder: `${root}/show/a`, history: startHistory(SHOT) },
        { folder: `${root}/show/b`, history: startHistory(other) },
      ];
      for (const [action, isSecond, pick] of steps) {
        const at = Number(isSecond);
        editors[at] = ACTIONS[action](editors[at], editors[1 - at], pick);
        expectPathsToHold(editors[at]);
      }
      for (const editor of editors) await expectPixelsToHold(editor);
    }),
    { seed: 16, numRuns: 50 },
  );
});
