import { cpSync } from "node:fs";
import { join } from "node:path";
import type { CompNode } from "../../comp/document/document.ts";
import { CHAIN_SOURCE } from "../chains.ts";

export const CONTENDERS = { "Built-in": { op: "Saturation" }, Plugin: { op: "Vivid", bundle: "bench" } } as const;

export function copyPluginTo(folder: string): string {
  cpSync(new URL("src", import.meta.url), join(folder, "src"), { recursive: true });
  return folder;
}

/** A Grade and the op, by turns. The last node is `End`. */
export function chainOf(op: CompNode, pairs: number): Record<string, CompNode> {
  const nodes: Record<string, CompNode> = { Op0: CHAIN_SOURCE };
  for (let pair = 1; pair <= pairs; pair++) {
    nodes[`Grade${pair}`] = { op: "Grade", inputs: { in: `Op${pair - 1}` }, knobs: { multiply: 1.01 } };
    nodes[`Op${pair}`] = { ...op, inputs: { in: `Grade${pair}` }, knobs: { saturation: 0.95 } };
  }
  return { ...nodes, End: { op: "Clamp", inputs: { in: `Op${pairs}` } } };
}
