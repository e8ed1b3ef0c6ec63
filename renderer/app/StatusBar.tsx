import { CircleAlert, RotateCcw, Search, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { on } from "../connection/index.ts";
import { useProblems } from "../problems/use-problems.ts";
import { describeProgress, isUnfinished, jobTitle } from "../renders/jobs.ts";
import { useEngine, useSettings } from "../store/index.ts";
import { Button, classes, ProgressBar, Shortcut } from "../ui/index.ts";
import { plural } from "../ui/units.ts";

const CONNECTION_TEXT = {
  connecting: "Connecting…",
  connected: "Engine ready",
  reconnecting: "Engine lost. Reconnecting…",
};

function EngineStatus(): ReactNode {
  const connection = useEngine((engine) => engine.connection);
  const [restarts, setRestarts] = useState(0);
  useEffect(() => on("engineRestarted", () => setRestarts((before) => before + 1)), []);
  return (
    <>
      <span role="status" className={classes("status-connection", connection !== "connected" && "level-error")}>
        {CONNECTION_TEXT[connection]}
      </span>
      {restarts > 0 && (
        <Button
          variant="quiet"
          icon={RotateCcw}
          command="window.log"
          tooltip="The log says why the engine was restarted"
        >
          {plural(restarts, "restart")}
        </Button>
      )}
    </>
  );
}

function ProblemCount(): ReactNode {
  const problems = useProblems();
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  const label = `${plural(errors, "error")}, ${plural(warnings, "warning")}`;
  return (
    <Button variant="quiet" command="window.problems" tooltip={label} aria-label={label}>
      <CircleAlert className={classes(errors > 0 && "level-error")} />
      {errors}
      <TriangleAlert className={classes(warnings > 0 && "level-warning")} />
      {warnings}
    </Button>
  );
}

function RenderStatus(): ReactNode {
  const [job, ...waiting] = useEngine((engine) => engine.renders).filter(isUnfinished);
  if (!job) return null;
  return (
    <Button variant="quiet" command="window.renders" tooltip="Show the render queue">
      <span className="status-job truncate">Rendering {jobTitle(job)}</span>
      <ProgressBar label="Render progress" value={job.done / job.total} />
      {describeProgress(job)}
      {waiting.length > 0 && ` · ${waiting.length} waiting`}
    </Button>
  );
}

function SettingsSummary(): ReactNode {
  const { format, first, last, fps, workingSpace: stored } = useSettings();
  const workingSpace = useEngine(({ catalog }) => catalog.colour.config?.workingSpace) ?? stored;
  return (
    <Button variant="quiet" command="comp.settings">
      {`${format.width}×${format.height} · ${first}–${last} · ${fps} fps · ${workingSpace}`}
    </Button>
  );
}

export function StatusBar(): ReactNode {
  return (
    <footer className="status-bar">
      <EngineStatus />
      <ProblemCount />
      <RenderStatus />
      <span className="spacer" />
      <SettingsSummary />
      <Button variant="quiet" icon={Search} command="help.palette" aria-label="Search Commands">
        <Shortcut keys="Mod+K" />
      </Button>
    </footer>
  );
}
