// Some requests are answered by a node that the server adds to its own copy of the document.
import { type Comp, type CompNode, nodeAt } from "../../comp/document/document.ts";
import { compError } from "../../comp/problems/place.ts";
import { type Problem, ProblemError } from "../../comp/problems/problem.ts";
import type { Project } from "../../engine/api.ts";
import type { Snapshot } from "./snapshot.ts";

export interface Appended {
  readonly project: Project;
  readonly node: string;
}

export function appendedTo(comp: Comp, appended: CompNode): { readonly comp: Comp; readonly node: string } {
  for (const source of Object.values(appended.inputs ?? {})) {
    if (!nodeAt(comp, source)) throw compError(`the comp has no node named "${source}"`);
  }
  let node = "_Appended";
  while (nodeAt(comp, node)) node += "_";
  return { comp: { ...comp, nodes: { ...comp.nodes, [node]: appended } }, node };
}

export function withNodeAppended(snapshot: Snapshot, appended: CompNode): Appended {
  const { comp, node } = appendedTo(snapshot.comp, appended);
  return { project: snapshot.open(comp), node };
}

/** What the viewer's display warns of, such as a line that a show LUT ignores. These belong to no node. */
export async function displayWarnings(snapshot: Snapshot, signal: AbortSignal): Promise<Problem[]> {
  const { comp, engine } = snapshot;
  if (typeof comp.settings?.view !== "object" && !comp.settings?.ocio) return [];
  const display = snapshot.open({ ...comp, nodes: { Display: { op: engine.displayOp.name } }, layout: {} });
  const { problems } = (await display.status({ signal })).get("Display")!;
  return problems.filter(({ severity }) => severity === "warning").map(({ node: _, ...problem }) => problem);
}

/** The artist has never seen the appended node, so its faults, such as a missing show LUT, are `owner`'s or nobody's. */
export function disowned(error: unknown, appended: string, owner?: string): unknown {
  if (!(error instanceof ProblemError)) return error;
  const disown = (problem: Problem): Problem => (problem.node === appended ? { ...problem, node: owner } : problem);
  return new ProblemError(error.problems.map(disown));
}
