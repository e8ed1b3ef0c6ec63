import { Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OpDescription } from "../../../sdk/catalog.ts";
import { request } from "../../connection/index.ts";
import { isUnfinished } from "../../renders/jobs.ts";
import { useCurrentName } from "../../renders/renamed.ts";
import { useEngine, useSettings } from "../../store/index.ts";
import { Button, ProgressBar, reportError, TextField } from "../../ui/index.ts";
import { type Execution, execute, useExecutions } from "./jobs.ts";

/** A render in the queue that has this node to do. */
function useRender(node: string): Execution | undefined {
  const nameNow = useCurrentName();
  const job = useEngine(({ renders }) =>
    renders.find((each) => isUnfinished(each) && each.nodes.some((name) => nameNow(each, name) === node)),
  );
  return job && { ...job, cancel: () => request("cancelRender", { id: job.id }).catch(reportError) };
}

/** Render, for an op that makes files, and Execute for any other Executable. */
export function RunRow({ node, op }: { readonly node: string; readonly op: OpDescription }): ReactNode {
  const { first, last } = useSettings();
  const [typed, setTyped] = useState("");
  const execution = useExecutions(({ running }) => running.get(node));
  const job = useRender(node) ?? execution;
  const isWriter = Object.values(op.knobs).some(({ role }) => role === "write");

  function run(): void {
    const frames = typed.trim() || undefined;
    (isWriter ? request("render", { nodes: [node], frames }) : execute(node, frames)).catch(reportError);
  }

  return (
    <div className="knob-row run-row">
      <div className="knob-label">frames</div>
      {job ? (
        <div className="knob-control">
          <ProgressBar label={`Progress of ${node}`} value={job.done / job.total} />
          {job.total > 0 && <span className="run-count dim">{`${job.done} / ${job.total}`}</span>}
          <Button onClick={job.cancel}>Cancel</Button>
        </div>
      ) : (
        <div className="knob-control">
          <TextField
            label="Frames"
            placeholder={first === last ? String(first) : `${first}-${last}`}
            value={typed}
            onChange={setTyped}
            onKeyDown={({ key }) => key === "Enter" && run()}
          />
          <Button
            variant="primary"
            icon={Play}
            tooltip={`Runs ${node} over these frames, such as 1-100 or 1-100x5`}
            onClick={run}
          >
            {isWriter ? "Render" : "Execute"}
          </Button>
        </div>
      )}
    </div>
  );
}
