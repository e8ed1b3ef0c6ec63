import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Comp, CompNode } from "../../comp/document/document.ts";
import { through } from "../../testing/nodes.ts";
import { BIPACK } from "../tools/bipack.ts";
import type { CommandLine } from "../tools/tool.ts";

type Knobs = CompNode["knobs"];

/** `First`, then these nodes one after another, then a Write. */
export function inARow(
  first: CompNode,
  ops: readonly (readonly [op: string, knobs: Knobs])[],
  file: string = "out/o.####.exr",
): Comp["nodes"] {
  const nameAt = (at: number): string => (at === 0 ? "First" : `Node${at}`);
  return {
    First: first,
    ...Object.fromEntries(ops.map(([op, knobs], at) => [nameAt(at + 1), through(op, nameAt(at), knobs)])),
    Out: through("Write", nameAt(ops.length), { file }),
  };
}

export const compIn = (folder: string): string => join(folder, "comp.bipack");

/** Saves the comp in a folder of its own, and gives the command that renders it. */
export function renderCommand(
  folder: string,
  nodes: Comp["nodes"],
  settings: Comp["settings"],
  ...options: string[]
): CommandLine {
  const file = compIn(folder);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify({ bipack: 1, settings, nodes }));
  return [...BIPACK, "render", file, ...options];
}
