import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "../ui/index.ts";
import { ProblemList } from "./ProblemList.tsx";
import { useProblems } from "./use-problems.ts";

export function ProblemsPane(): ReactNode {
  const problems = useProblems();
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Errors at the current frame, and warnings at any frame, are listed here.
      </EmptyState>
    );
  }
  return (
    <div className="pane-scroll">
      <ProblemList problems={problems} />
    </div>
  );
}
