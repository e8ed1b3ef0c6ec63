import type { ReactNode } from "react";
import { describeProblem, type Problem } from "../../../comp/problems/problem.ts";
import { RemedyButton } from "../../problems/RemedyButton.tsx";
import { useDerived, useEngine } from "../../store/index.ts";
import { Notice } from "./Notice.tsx";

interface ProblemsProps {
  readonly node: string;
  readonly where: (problem: Problem) => boolean;
}

/** Some of what the engine finds wrong with a node. A problem of another node is shown with that node's name. */
export function Problems({ node, where }: ProblemsProps): ReactNode {
  const lines = useDerived(() =>
    (useEngine.getState().status.get(node)?.problems ?? []).filter(where).map((problem) => ({
      level: problem.severity,
      remedy: problem.remedy,
      text: describeProblem(problem.node === node ? { ...problem, node: undefined, frame: undefined } : problem),
    })),
  );
  return [...new Map(lines.map((line) => [line.text, line])).values()].map(({ text, level, remedy }) => (
    <Notice key={text} level={level}>
      {text}
      {remedy && <RemedyButton remedy={remedy} />}
    </Notice>
  ));
}
