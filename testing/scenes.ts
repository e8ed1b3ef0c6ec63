// Small comps for testing cameras and the renderer.
import type { CompNode } from "../comp/document/document.ts";
import type { Nodes } from "./engine.ts";

type Knobs = NonNullable<CompNode["knobs"]>;

export const solid = (color: readonly number[], format = [16, 16]): CompNode => ({
  op: "Constant",
  knobs: { color, format },
});

export const geo = (op: string, img: string | undefined, knobs: Knobs = {}): CompNode => ({
  op,
  inputs: img === undefined ? {} : { img },
  knobs,
});

/** Adds `Render`, which shows some of the nodes through `Eye`. Unless that is given, it sees one unit across at z = 0. */
export function rendering(nodes: Nodes, shown: readonly string[], knobs: Knobs = {}, bg?: string): Nodes {
  return {
    Eye: { op: "Camera", knobs: { translate: [0, 0, 2], focal: 50, haperture: 25 } },
    ...nodes,
    All: { op: "Scene", inputs: Object.fromEntries(shown.map((name, index) => [`in${index}`, name])) },
    Render: { op: "ScanlineRender", inputs: { obj: "All", cam: "Eye", ...(bg && { bg }) }, knobs },
  };
}

/** The largest difference between a list and what is expected at each of its places. NaN gives NaN. */
export const worstError = (values: ArrayLike<number>, expected: (index: number) => number): number =>
  Array.from(values).reduce((worst, value, index) => Math.max(worst, Math.abs(value - expected(index))), 0);
