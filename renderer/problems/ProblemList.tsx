import type { ReactNode } from "react";
import { describeProblem, labelFrames, type Problem } from "../../comp/problems/problem.ts";
import { count } from "../../comp/problems/wording.ts";
import { revealNode, setFrame, useNode } from "../store/index.ts";
import { LevelIcon, Tooltip } from "../ui/index.ts";
import "./problems.css";
import { RemedyButton } from "./RemedyButton.tsx";

const MAX_SHOWN = 200;

interface NodeLinkProps extends Pick<Problem, "knob" | "frame"> {
  readonly node: string;
  /** What it says, if not the node and knob. */
  readonly text?: string;
  readonly onGo?: () => void;
}

/** Plain text once the node is gone. */
export function NodeLink({
  node,
  knob,
  frame,
  onGo,
  text = knob === undefined ? node : `${node}.${knob}`,
}: NodeLinkProps): ReactNode {
  if (!useNode(node)) return <span>{text}</span>;
  function reveal(): void {
    onGo?.();
    if (frame !== undefined) setFrame(frame);
    revealNode(node, knob);
  }
  return (
    <Tooltip content={`Go to ${node}`}>
      <button type="button" className="node-link" onClick={reveal}>
        {text}
      </button>
    </Tooltip>
  );
}

function ProblemRow({ problem, linked }: { readonly problem: Problem; readonly linked: boolean }): ReactNode {
  const { severity, node, knob, port, frame, frames, message, stack, remedy } = problem;
  const firstFrame = frames === undefined ? frame : Number.parseInt(frames, 10);
  return (
    <li className="problem">
      <LevelIcon level={severity} />
      <div className="selectable">
        <div className="problem-place">
          {node !== undefined &&
            (linked ? <NodeLink node={node} knob={knob} frame={firstFrame} /> : <span>{node}</span>)}
          {port !== undefined && <span className="dim">input {port}</span>}
          {frame !== undefined && <span className="dim">frame {frame}</span>}
          {frames !== undefined && <span className="dim">{labelFrames(frames)}</span>}
        </div>
        <p>{message}</p>
        {remedy && linked && <RemedyButton remedy={remedy} />}
        {stack && (
          <details>
            <summary className="dim">Where the plugin threw</summary>
            <pre>{stack}</pre>
          </details>
        )}
      </div>
    </li>
  );
}

interface ProblemListProps {
  readonly problems: readonly Problem[];
  /** False if they are another comp's, whose nodes may have the same names as this one's. */
  readonly linked?: boolean;
}

export function ProblemList({ problems, linked = true }: ProblemListProps): ReactNode {
  const shown = new Map(problems.slice(0, MAX_SHOWN).map((problem) => [describeProblem(problem), problem]));
  return (
    <ul>
      {[...shown].map(([key, problem]) => (
        <ProblemRow key={key} problem={problem} linked={linked} />
      ))}
      {problems.length > MAX_SHOWN && <li className="problem dim">and {count(problems.length - MAX_SHOWN)} more</li>}
    </ul>
  );
}
