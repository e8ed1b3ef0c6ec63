import { Crosshair, DiamondMinus, Play, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import { type Command, useCommands } from "../../../commands/index.ts";
import { execute, useExecutions } from "../../../properties/panel/jobs.ts";
import { useFrame, useNodeStatus } from "../../../store/index.ts";
import { Button, IconButton, ProgressBar } from "../../../ui/index.ts";
import type { HandleOf, ToolProps } from "../kind.ts";
import type { Track } from "./model.ts";
import { removeKeys, stopAdding, toggleAdding, useSelectedName, useTool, useTracks } from "./tool.ts";

function adviceFor(tracks: readonly Track[], isAdding: boolean, isStale: boolean): string {
  if (isAdding) return "Click a corner or a spot for each track.";
  if (tracks.length === 0) return "One track moves, two also turn and scale, and four give perspective.";
  if (isStale || tracks.some(({ path }) => !path)) return "Press Track to follow them.";
  const lost = tracks.filter(({ losses }) => losses.length > 0).map(({ name }) => name);
  return lost.length > 0 ? `Lost: ${lost.join(", ")}. Drag it into place where it shows again, and press Track.` : "";
}

export function TrackerToolbar({ node, handle }: ToolProps<HandleOf<"tracker">>): ReactNode {
  const subject = useMemo(() => ({ node, ...handle }), [node, handle]);
  const [tracks, frame, selectedName] = [useTracks(subject), useFrame(), useSelectedName(node)];
  const isAdding = useTool(({ addingTo }) => addingTo === node);
  const isStale = useNodeStatus(node)?.stale === true;
  const job = useExecutions(({ running }) => running.get(node));
  const selected = tracks.find(({ name }) => name === selectedName);
  const correction = selected && selected.keys.length > 1 && selected.keys.find((key) => key.frame === frame);
  const canTrack = tracks.length > 0 && !job;

  const commands = useMemo((): Command[] => {
    const track = (): Promise<void> => {
      stopAdding();
      return execute(node, undefined);
    };
    const remove = (): void => selected && removeKeys(subject, selected.keys);
    return [
      { id: "tracker.add", title: "Add Tracks", shortcut: "N", run: () => toggleAdding(node) },
      { id: "tracker.stop", title: "Stop Adding Tracks", shortcut: "Escape", enabled: () => isAdding, run: stopAdding },
      { id: "tracker.track", title: "Track", shortcut: "Enter", enabled: () => canTrack, run: track },
      // It stays enabled with no track selected, so that Delete never reaches the graph.
      { id: "tracker.delete", title: "Delete Track", shortcut: ["Delete", "Backspace"], run: remove },
    ].map((command) => ({ ...command, scope: "viewer", overrides: true }));
  }, [node, subject, selected, isAdding, canTrack]);
  useCommands(commands);
  useEffect(() => stopAdding, []);

  return (
    <>
      <Button variant="quiet" icon={Crosshair} command="tracker.add" pressed={isAdding}>
        Add Tracks
      </Button>
      <IconButton
        icon={DiamondMinus}
        label="Remove the correction at this frame"
        disabled={!correction}
        onClick={() => correction && removeKeys(subject, [correction])}
      />
      <IconButton icon={Trash2} label="Delete Track" command="tracker.delete" disabled={!selected} />
      <span className="toolbar-divider" />
      {job ? (
        <>
          <Button onClick={job.cancel}>Cancel</Button>
          <ProgressBar label="Tracking" value={job.done / job.total} />
        </>
      ) : (
        <>
          <Button variant="primary" icon={Play} command="tracker.track" disabled={!canTrack}>
            Track
          </Button>
          <span className="dim truncate">{adviceFor(tracks, isAdding, isStale)}</span>
        </>
      )}
    </>
  );
}
