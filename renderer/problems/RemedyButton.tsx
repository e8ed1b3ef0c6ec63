import { Play } from "lucide-react";
import type { ReactNode } from "react";
import type { Remedy } from "../../sdk/errors.ts";
import { updateAnalysis, useExecutions } from "../properties/panel/jobs.ts";
import { useNode, useOp } from "../store/index.ts";
import { Button } from "../ui/index.ts";

/** Runs the analysis that would cure a problem. */
export function RemedyButton({ remedy: { analyse, frame } }: { readonly remedy: Remedy }): ReactNode {
  const running = useExecutions(({ running }) => running.get(analyse));
  const [node, op] = [useNode(analyse), useOp(analyse)];
  if (!node) return null;
  const hasRun = Object.keys(node.knobs ?? {}).some((knob) => op?.knobs[knob]?.kind === "data");
  const title = !hasRun ? "Analyse" : frame === undefined ? "Analyse Again" : "Analyse Missing Frames";
  return (
    <Button
      className="remedy"
      icon={Play}
      disabled={running !== undefined}
      tooltip={`Executes ${analyse} over the frames that are missing or stale`}
      onClick={() => updateAnalysis(analyse, frame)}
    >
      {running ? `Analysing ${running.done} / ${running.total}` : title}
    </Button>
  );
}
