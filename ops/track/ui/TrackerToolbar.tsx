import {
  Button,
  type HandleOf,
  IconButton,
  icons,
  nodeInfo,
  ProgressBar,
  type ToolProps,
  useComp,
  useExecution,
} from "bipack/ui";
import { type ReactNode, useEffect } from "react";
import type { Track } from "./model.ts";
import { removeKeys, shownFrame, stopAdding, tool, useSelectedName, useTracks } from "./state.ts";

function adviceFor(tracks: readonly Track[], isAdding: boolean, isStale: boolean): string {
  if (isAdding) return "Click a corner or a spot for each track.";
  if (tracks.length === 0) return "One track moves, two also turn and scale, and four give perspective.";
  if (isStale || tracks.some(({ path }) => !path)) return "Press Track to follow them.";
  const lost = tracks.filter(({ losses }) => losses.length > 0).map(({ name }) => name);
  return lost.length > 0 ? `Lost: ${lost.join(", ")}. Drag it into place where it shows again, and press Track.` : "";
}

export function TrackerToolbar({ node, handle }: ToolProps<HandleOf<"tracker">>): ReactNode {
  const subject = { node, ...handle };
  const [tracks, frame, selectedName] = [useTracks(subject), useComp(() => shownFrame(node)), useSelectedName(node)];
  const isAdding = tool.use().addingTo === node;
  const isStale = useComp(() => nodeInfo(node).isStale);
  const job = useExecution(node);
  const selected = tracks.find(({ name }) => name === selectedName);
  const correction = selected && selected.keys.length > 1 && selected.keys.find((key) => key.frame === frame);

  useEffect(() => stopAdding, []);

  return (
    <>
      <Button variant="quiet" icon={icons.crosshair} command="add" pressed={isAdding}>
        Add Tracks
      </Button>
      <IconButton
        icon={icons.removeKey}
        label="Remove the correction at this frame"
        disabled={!correction}
        onClick={() => correction && removeKeys(subject, [correction])}
      />
      <IconButton icon={icons.delete} label="Delete Track" command="delete" disabled={!selected} />
      <span className="toolbar-divider" />
      {job ? (
        <>
          <Button onClick={job.cancel}>Cancel</Button>
          <ProgressBar label="Tracking" value={job.done / job.total} />
        </>
      ) : (
        <>
          <Button variant="primary" icon={icons.play} command="track" disabled={tracks.length === 0}>
            Track
          </Button>
          <span className="dim truncate">{adviceFor(tracks, isAdding, isStale)}</span>
        </>
      )}
    </>
  );
}
