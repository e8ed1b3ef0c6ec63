import { Ban, CircleAlert, CircleCheck, Clapperboard, Clock, LoaderCircle, TriangleAlert, Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { request } from "../connection/index.ts";
import { compTitle } from "../files/title.ts";
import { ProblemList } from "../problems/ProblemList.tsx";
import { type QueuedRender, useDocument, useEngine } from "../store/index.ts";
import { Button, EmptyState, ProgressBar, reportError } from "../ui/index.ts";
import { describeProgress, isDoubtful, isUnfinished, jobTitle } from "./jobs.ts";
import { useCurrentName } from "./renamed.ts";
import "./renders.css";

const ICONS = {
  waiting: Clock,
  running: LoaderCircle,
  done: CircleCheck,
  failed: CircleAlert,
  cancelled: Ban,
  doubtful: TriangleAlert,
  lost: Unplug,
};

function Job({ job }: { readonly job: QueuedRender }): ReactNode {
  const isThisComp = useDocument(({ file }) => job.file === null || job.file === file);
  const nameNow = useCurrentName();
  const problems = [...job.problems, ...(job.warnings ?? [])].map((each) =>
    isThisComp && each.node ? { ...each, node: nameNow(job, each.node) } : each,
  );
  const look = isDoubtful(job) ? "doubtful" : job.state;
  const Icon = ICONS[look];
  return (
    <li className={`render-job render-job-${look}`}>
      <div className="render-summary">
        <Icon role="img" aria-label={isDoubtful(job) ? "done, with warnings" : job.state} />
        <div className="render-text">
          <h3 className="truncate" title={jobTitle(job)}>
            {jobTitle(job)}
            <span className="dim">{`${job.frames} · ${compTitle(job.file)}`}</span>
          </h3>
          {job.state === "running" && (
            <ProgressBar label={`Progress of ${jobTitle(job)}`} value={job.done / job.total} />
          )}
          <p className="dim">{describeProgress(job)}</p>
        </div>
        {isUnfinished(job) && (
          <Button
            tooltip="Stop this render. Finished frames stay."
            onClick={() => request("cancelRender", { id: job.id }).catch(reportError)}
          >
            Cancel
          </Button>
        )}
      </div>
      <ProblemList problems={problems} linked={isThisComp} />
    </li>
  );
}

export function RendersPane(): ReactNode {
  const renders = useEngine((engine) => engine.renders);
  return (
    <>
      <div className="toolbar">
        <Button command="render.all">Render…</Button>
        <span className="spacer" />
        <Button variant="quiet" command="render.clear" disabled={renders.every(isUnfinished)}>
          Clear Finished
        </Button>
      </div>
      {renders.length === 0 ? (
        <EmptyState icon={Clapperboard} title="No renders yet">
          They run in the background, one after another, while you go on working.
        </EmptyState>
      ) : (
        <ul className="pane-scroll">
          {renders.toReversed().map((job) => (
            <Job key={job.id} job={job} />
          ))}
        </ul>
      )}
    </>
  );
}
