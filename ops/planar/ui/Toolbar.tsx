import {
  Button,
  goToFrame,
  IconButton,
  icons,
  nodeInfo,
  ProgressBar,
  type ToolProps,
  useComp,
  useExecution,
} from "bipack/ui";
import type { ReactNode } from "react";
import { complaintOf, runsOf } from "../reading.ts";
import { type Plane, usePlane } from "./plane.ts";
import { hasShapes, planar, useFrames } from "./state.ts";

function hintFor({ frame, reference, state, showsSurface }: Plane, isDrawn: boolean, isStale: boolean): string {
  if (!isDrawn) return "Draw around something flat, at a frame where it is sharp and in full view.";
  if (isStale || state === "untracked") return "Press Track to follow the plane.";
  if (!showsSurface) return "";
  if (frame === reference) return "Drag the surface's corners into place, and wire a picture to insert.";
  return "Drag a corner to correct the track here. Ctrl moves the surface itself.";
}

/** The trouble at this frame, or else the first that there is, or else what to do next. */
function Advice({ node, plane }: { readonly node: string; readonly plane: Plane }): ReactNode {
  const [isDrawn, isStale] = useComp(() => [hasShapes(node), nodeInfo(node).isStale] as const);
  const troubles = runsOf(useFrames(node), plane.reference).filter(
    ({ state }) => state !== "sure" && isDrawn && !isStale,
  );
  const here = troubles.find(({ frames }) => frames.includes(plane.frame));
  if (here) return <span className="planar-advice is-trouble">Here {complaintOf(here)}.</span>;
  const loss = troubles.find(({ state }) => state === "lost")?.start.frame;
  return (
    <span className="planar-advice dim">
      {loss !== undefined && (
        <Button variant="quiet" icon={icons.warning} onClick={() => goToFrame(loss, node)}>
          Lost at {loss}
        </Button>
      )}
      {hintFor(plane, isDrawn, isStale)}
    </span>
  );
}

export function PlanarToolbar({ node }: ToolProps): ReactNode {
  const [plane, job, disabled] = [usePlane(node), useExecution(node), useComp(() => !hasShapes(node))];
  const { showsSurface } = plane;
  return (
    <div className="planar-toolbar">
      <div>
        {job ? (
          <>
            <Button onClick={job.cancel}>Cancel</Button>
            <ProgressBar label="Tracking" value={job.done / job.total} />
          </>
        ) : (
          <>
            <IconButton icon={icons.left} label="Track backwards from here" command="backwards" disabled={disabled} />
            <Button variant="primary" command="track" disabled={disabled}>
              Track
            </Button>
            <IconButton icon={icons.right} label="Track forwards from here" command="forwards" disabled={disabled} />
          </>
        )}
        <span className="toolbar-divider" />
        <Button
          variant="quiet"
          tooltip="Shows the surface and its grid. Hide it to reach a shape's points under its corners."
          pressed={showsSurface}
          onClick={() => planar.set(node, { showsSurface: !showsSurface })}
        >
          Surface
        </Button>
        <IconButton icon={icons.removeKey} label="Remove the key at this frame" command="unkey" disabled={!plane.key} />
      </div>
      <Advice node={node} plane={plane} />
    </div>
  );
}
