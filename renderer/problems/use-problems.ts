import { create } from "zustand";
import { type Comp, nodeAt } from "../../comp/document/document.ts";
import { isSameJson } from "../../comp/edits/update.ts";
import { describeProblem, type Problem } from "../../comp/problems/problem.ts";
import { type EngineState, useDocument, useEngine } from "../store/index.ts";

/** Errors first, and each once, though the nodes below a failed one may repeat it. */
function problemsOf(comp: Comp, { catalog, problems, status }: EngineState): Problem[] {
  const all = [
    ...catalog.bundles.flatMap(({ name, failure }): Problem[] =>
      failure === undefined ? [] : [{ severity: "error", message: `the bundle "${name}" did not load: ${failure}` }],
    ),
    ...problems,
    ...[...status].flatMap(([node, { problems }]) =>
      problems.length > 0 && nodeAt(comp, node) ? problems.map((problem) => ({ node, ...problem })) : [],
    ),
  ];
  const unique = new Map(all.map((problem) => [describeProblem(problem), problem]));
  return [...unique.values()].sort((a, b) => a.severity.localeCompare(b.severity));
}

const useStore = create<{ readonly problems: readonly Problem[] }>(() => ({ problems: [] }));

function refresh(): void {
  const problems = problemsOf(useDocument.getState().history.comp, useEngine.getState());
  if (!isSameJson(problems, useStore.getState().problems)) useStore.setState({ problems });
}

useDocument.subscribe(refresh);
useEngine.subscribe(refresh);

/** The comp's errors at the current frame, and its warnings at any. */
export const useProblems = (): readonly Problem[] => useStore(({ problems }) => problems);
