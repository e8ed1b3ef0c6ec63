import { Button, goToFrame, icons, useComp, type ViewProps } from "bipack/ui";
import type { ReactNode } from "react";
import type { PlaneTrack } from "../plane-track.ts";
import { complaintOf, type Run, runsOf } from "../reading.ts";
import { framesOf, referenceOf } from "./state.ts";

const spanOf = ({ frames }: Run): string => (frames.length > 1 ? `${frames[0]}–${frames.at(-1)}` : `${frames[0]}`);

/** A strip of the tracked frames, coloured by how they went, and a way to each trouble. */
export function TrackView({ node, value }: ViewProps<PlaneTrack>): ReactNode {
  const runs = runsOf(
    framesOf(value),
    useComp(() => referenceOf(node)),
  );
  const troubles = runs.filter(({ state }) => state !== "sure");
  return (
    <div className="knob-stack">
      <div className="planar-strip">
        {runs.map((run) => (
          <span
            key={run.start.frame}
            className={`is-${run.state}`}
            style={{ flexGrow: run.frames.length }}
            title={`${run.state}: ${spanOf(run)}`}
          />
        ))}
      </div>
      <div className="planar-list">
        {troubles.map((run) => (
          <Button
            key={run.start.frame}
            variant="quiet"
            icon={icons.warning}
            tooltip={complaintOf(run)}
            onClick={() => goToFrame(run.start.frame, node)}
          >
            {run.state} {spanOf(run)}
          </Button>
        ))}
      </div>
    </div>
  );
}
