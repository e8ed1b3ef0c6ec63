import {
  Button,
  IconButton,
  icons,
  Menu,
  nodeInfo,
  ProgressBar,
  type ToolProps,
  useComp,
  useExecution,
} from "bipack/ui";
import { type ReactNode, useEffect } from "react";
import { addCard, CAN_SET, exportCamera, selectedPoints } from "./actions.ts";
import { counted, indexIn, pixels, type Shown, selectedTracks, tool, useShown } from "./state.ts";

function statusOf(node: string, shown: Shown | undefined, index: number, isStale: boolean): string {
  if (!shown) return "";
  const selected = selectedTracks(node, shown).length;
  if (selected > 0) return `${counted(selected, "track")}, ${counted(selectedPoints(node, shown).length, "point")}`;
  if (isStale) return "Press Solve to bring it up to date.";
  if (!shown.solution) return "It cannot be solved. The panel says why.";
  return index < 0 ? "This frame is not tracked." : `Error ${pixels(shown.solution.frameErrors[index]!)}`;
}

export function Toolbar({ node }: ToolProps): ReactNode {
  const [shown, job] = [useShown(node), useExecution(node)];
  const [index, isStale] = [useComp(() => indexIn(node, shown)), useComp(() => nodeInfo(node).isStale)];
  tool.use(node);
  useEffect(() => tool.set(node, { shown }), [node, shown]);

  if (job) {
    const isTracking = job.done > 0 && job.done < job.total;
    return (
      <>
        <Button onClick={job.cancel}>Cancel</Button>
        <ProgressBar
          label={isTracking ? "Tracking" : "Solving"}
          value={isTracking ? job.done / job.total : undefined}
        />
      </>
    );
  }
  const points = selectedPoints(node, shown).length;
  const cards = () => [
    { title: "Card and ScanlineRender", run: () => addCard(node, shown!, true) },
    { title: "Card Alone", run: () => addCard(node, shown!, false) },
  ];
  const exports = () => [
    { title: "Camera as .chan…", run: () => void exportCamera(node, shown!, "chan") },
    { title: "Camera as glTF…", run: () => void exportCamera(node, shown!, "glb") },
  ];
  return (
    <>
      <Button variant="primary" icon={icons.play} command="solve">
        {shown ? "Solve" : "Track and Solve"}
      </Button>
      <IconButton
        icon={icons.delete}
        label="Delete Tracks"
        command="delete"
        disabled={selectedTracks(node, shown).length === 0}
      />
      <span className="toolbar-divider" />
      <Button variant="quiet" command="ground" tooltip="From three or more points" disabled={!CAN_SET.ground(points)}>
        Set Ground
      </Button>
      <Button variant="quiet" command="origin" tooltip="At the middle of the points" disabled={!CAN_SET.origin(points)}>
        Set Origin
      </Button>
      <Button variant="quiet" command="scale" tooltip="From two points, and distance" disabled={!CAN_SET.scale(points)}>
        Set Scale
      </Button>
      <span className="toolbar-divider" />
      <Menu items={cards}>
        <Button variant="quiet" icon={icons.square} disabled={points === 0}>
          Add Card
        </Button>
      </Menu>
      <Menu items={exports}>
        <Button variant="quiet" disabled={!shown?.solution}>
          Export
        </Button>
      </Menu>
      <span className="dim truncate">{statusOf(node, shown, index, isStale)}</span>
    </>
  );
}
