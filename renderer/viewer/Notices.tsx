import { Monitor, Pipette } from "lucide-react";
import type { ReactNode } from "react";
import { describeProblem, type Problem } from "../../comp/problem.ts";
import { revealNode, useSession, useViewedNode } from "../store/index.ts";
import { Button, EmptyState, LevelIcon } from "../ui/index.ts";
import { useScreen } from "./feed/index.ts";
import { layersOf } from "./layers.ts";

const MAX_PROBLEMS = 4;

function Failure({ problem }: { readonly problem: Problem }): ReactNode {
  const { node, knob } = problem;
  return (
    <li>
      <LevelIcon level="error" />
      <p className="selectable">{describeProblem(problem)}</p>
      {node === undefined ? (
        <Button command="viewer.refresh">Try Again</Button>
      ) : (
        <Button onClick={() => revealNode(node, knob)} tooltip={`Select ${node} and open its panel`}>
          <span className="truncate">Go to {node}</span>
        </Button>
      )}
    </li>
  );
}

/** Why there is no picture, or what the viewer is waiting for. */
export function Notices(): ReactNode {
  const node = useViewedNode();
  const problems = useScreen((screen) => screen.problems.length > 0 && screen.problems);
  const asker = useSession((session) => session.eyedropper?.owner);
  const missingLayer = useScreen(({ a }) => {
    const layer = a?.spec.look.layer;
    return layer && !layersOf(a.channels).includes(layer) && layer;
  });

  if (node === undefined) {
    return (
      <div className="viewer-cover">
        <EmptyState icon={Monitor} title="Nothing to view">
          Select a node in the graph and press 1.
        </EmptyState>
      </div>
    );
  }
  if (problems) {
    return (
      <div className="viewer-cover">
        <ul className="viewer-problems" role="alert" onPointerDown={(event) => event.stopPropagation()}>
          {problems.slice(0, MAX_PROBLEMS).map((problem) => (
            <Failure key={describeProblem(problem)} problem={problem} />
          ))}
          {problems.length > MAX_PROBLEMS && <li className="dim">And {problems.length - MAX_PROBLEMS} more.</li>}
        </ul>
      </div>
    );
  }
  if (!asker && !missingLayer) return null;
  return (
    <p className="viewer-hint" role="status">
      {asker ? <Pipette /> : <LevelIcon level="warning" />}
      {asker ? `Click a pixel or drag a box for ${asker}. Esc cancels.` : `${node} has no layer “${missingLayer}”.`}
    </p>
  );
}
