import { Monitor, Pipette, Play } from "lucide-react";
import type { ReactNode } from "react";
import { own } from "../../comp/document/document.ts";
import { describeProblem, type Problem } from "../../comp/problems/problem.ts";
import { RemedyButton } from "../problems/RemedyButton.tsx";
import { execute, useExecutions } from "../properties/panel/jobs.ts";
import { revealNode, useOp, useSession, useViewedNode } from "../store/index.ts";
import { Button, EmptyState, LevelIcon, ProgressBar } from "../ui/index.ts";
import { useScreen } from "./feed/index.ts";
import { FrameNotes, UnfollowedNotes } from "./mapping/Notes.tsx";

const MAX_PROBLEMS = 4;

/** For a fault in a data knob, which its node can make afresh. */
function ExecuteButton({ node }: { readonly node: string }): ReactNode {
  const execution = useExecutions(({ running }) => running.get(node));
  if (execution) {
    return (
      <>
        <ProgressBar label={`Progress of ${node}`} value={execution.done / execution.total} />
        <Button onClick={execution.cancel}>Cancel</Button>
      </>
    );
  }
  return (
    <Button
      variant="primary"
      icon={Play}
      onClick={() => execute(node, undefined)}
      tooltip={`Runs ${node} over the comp's frames`}
    >
      Execute
    </Button>
  );
}

function Failure({ problem }: { readonly problem: Problem }): ReactNode {
  const { node, knob, remedy } = problem;
  const op = useOp(node ?? "");
  const isOfData = node !== undefined && op?.executable && own(op.knobs, knob ?? "")?.kind === "data";
  return (
    <li>
      <LevelIcon level="error" />
      <p className="selectable">{describeProblem(problem)}</p>
      {isOfData ? <ExecuteButton node={node} /> : remedy && <RemedyButton remedy={remedy} />}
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

export function Failures({ problems }: { readonly problems: readonly Problem[] }): ReactNode {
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

/** Why there is no picture, or what the viewer is waiting for. */
export function Notices(): ReactNode {
  const node = useViewedNode();
  const problems = useScreen((screen) => screen.problems.length > 0 && screen.problems);
  const asker = useSession((session) => session.eyedropper);
  const missingLayer = useScreen(({ a }) => {
    const layer = a?.spec.look.layer;
    return layer && !a.layers.includes(layer) && !a.channels.includes(layer) && layer;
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
  if (problems) return <Failures problems={problems} />;
  return (
    <div className="viewer-hints">
      {asker && (
        <p className="viewer-hint" role="status">
          <Pipette />
          Click a pixel or drag a box for {asker.owner}.{asker.inputOf && ` It reads the input of ${asker.inputOf}.`}{" "}
          Esc cancels.
        </p>
      )}
      {missingLayer && (
        <p className="viewer-hint" role="status">
          <LevelIcon level="warning" />
          {node} has no layer “{missingLayer}”.
        </p>
      )}
      <UnfollowedNotes />
      <FrameNotes />
    </div>
  );
}
