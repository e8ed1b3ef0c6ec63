import type { CompNode } from "../comp/document/document.ts";
import { CHAIN_SOURCE, timeChains } from "./chains.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { table } from "./table.ts";

const LENGTH = 32;
const TOLERANCE = 1e-4;

function expression(formula: (channel: string) => string, temps: readonly (readonly string[])[] = []): CompNode {
  return { op: "Expression", knobs: { temps, expr0: formula("r"), expr1: formula("g"), expr2: formula("b") } };
}

/** A built-in op, and its maths as an artist would type it. */
const PAIRS: readonly (readonly [CompNode, CompNode])[] = [
  [
    { op: "Saturation", knobs: { saturation: 0.98 } },
    expression((x) => `luma + 0.98 * (${x} - luma)`, [["luma", "0.2126 * r + 0.7152 * g + 0.0722 * b"]]),
  ],
  [{ op: "Grade", knobs: { multiply: 1.01, add: 0.001 } }, expression((x) => `max(${x} * 1.01 + 0.001, 0)`)],
  [{ op: "Gamma", knobs: { value: 1.02 } }, expression((x) => `${x} > 0 ? pow(${x}, 1 / 1.02) : ${x}`)],
];

function chainOf(op: CompNode): Record<string, CompNode> {
  const nodes: Record<string, CompNode> = { Op0: CHAIN_SOURCE };
  for (let at = 1; at <= LENGTH; at++)
    nodes[at === LENGTH ? "End" : `Op${at}`] = { ...op, inputs: { in: `Op${at - 1}` } };
  return nodes;
}

export const expressionSpeed: Measurement = {
  name: "expression",
  needs: [TIMER],
  take(setup) {
    const results = PAIRS.map(([op, typed]) => {
      const [builtIn, ours] = timeChains(
        `expression, ${op.op}`,
        { builtIn: chainOf(op), typed: chainOf(typed) },
        setup,
      );
      const agrees = builtIn!.stats.every((value, at) => Math.abs(value - ours!.stats[at]!) <= TOLERANCE);
      const [theirs, mine] = [builtIn!.cost.cpuSeconds, ours!.cost.cpuSeconds];
      const figures = agrees
        ? [theirs.toFixed(2), mine.toFixed(2), `${(mine / theirs).toFixed(2)}×`]
        : ["", "", "The pictures differ"];
      return { agrees, row: [op.op, ...figures] };
    });
    const title = `expression: CPU seconds for ${LENGTH} of an op in a row, into a CurveTool. The goal is a ratio under 2`;
    const rows = results.map(({ row }) => row);
    return {
      text: `${title}\n\n${table(["Maths", "Built-in", "Expression", "Ratio"], rows)}`,
      isSound: results.every(({ agrees }) => agrees),
    };
  },
};
