import { Button, type ControlProps, goToFrame, IconButton, icons, storeKnob, undoStep, useComp } from "bipack/ui";
import type { ReactNode } from "react";
import { chosenSurface, keysOf, storeKey } from "./state.ts";

export function KeyList({ node }: ControlProps): ReactNode {
  const frames = useComp(() => [...new Set(keysOf(node).map(({ frame }) => frame))]);
  if (frames.length === 0) return <span className="dim truncate">None. Drag a corner at any frame.</span>;
  return (
    <div className="planar-list">
      {frames.map((frame) => (
        <span key={frame} className="planar-list">
          <Button variant="quiet" icon={icons.key} onClick={() => goToFrame(frame, node)}>
            {frame}
          </Button>
          <IconButton
            icon={icons.close}
            label={`Remove the key at frame ${frame}`}
            onClick={() => storeKey(node, frame)}
          />
        </span>
      ))}
    </div>
  );
}

export function SurfaceRow({ node, knob }: ControlProps): ReactNode {
  const isChosen = useComp(() => chosenSurface(node) !== undefined);
  if (!isChosen) return <span className="dim truncate">From the first shape</span>;
  return (
    <Button onClick={() => undoStep(`Reset ${node}.${knob}`, () => storeKnob(node, knob, null))}>
      Fit to the First Shape
    </Button>
  );
}
