import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import core from "../plugins/core/src/index.ts";
import { opsNamedIn } from "./op-names.ts";

const GRAPH_OPS = ["Group", "Input", "Output", "Dot", "Backdrop", "StickyNote"];
const opsBut = (allowed) => new Set(core.ops.map(({ name }) => name).filter((name) => !allowed.includes(name)));

test.each([
  ["renderer", GRAPH_OPS],
  ["server", GRAPH_OPS],
  ["engine", GRAPH_OPS],
  // Ungrouping leaves a group's user knobs on a NoOp.
  ["comp", [...GRAPH_OPS, "NoOp"]],
])("%s/ names no op but the graph's own", (folder, allowed) => {
  const files = readdirSync(folder, { recursive: true })
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .map((file) => join(folder, file));
  expect(files.length).toBeGreaterThan(20);
  expect(files.flatMap((file) => opsNamedIn(file, readFileSync(file, "utf8"), opsBut(allowed)))).toEqual([]);
});

test.each([
  ['node.op === "Read"', "Read"],
  ["isBuiltIn(node, `MatchMove`)", "MatchMove"],
  ['new Map([["core.Roto.shapes", ShapeList]])', "Roto"],
  ["controls.get(`$" + "{bundle}.Shuffle.map`)", "Shuffle"],
  ["const colours = { Merge: 1 }", "Merge"],
  ["ops.Tracker", "Tracker"],
  ["/^Write\\d*$/.test(name)", "Write"],
  ['<Panel op="ViewerDisplay" />', "ViewerDisplay"],
])("the check finds the op in %s", (code, op) => {
  expect(opsNamedIn("a.tsx", `\n${code}`, opsBut(GRAPH_OPS))).toEqual([`a.tsx:2 ${op}`]);
});

test("the check passes over the graph's ops, prose, labels, a library's names and comments", () => {
  const code =
    'import * as icons from "icons"; f(icons.Copy, "Dot", "Remove Key", { title: "Copy" }, <Button label="Add">Add</Button>); // "Read"';
  expect(opsNamedIn("a.tsx", code, opsBut(GRAPH_OPS))).toEqual([]);
});
