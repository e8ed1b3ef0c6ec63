import type { ReactNode } from "react";
import { boxes } from "../../../sdk/box.ts";
import { Label } from "../handles/shapes.tsx";
import { ScreenRect } from "../ScreenRect.tsx";
import { useViewer } from "../state.ts";
import { Gizmo } from "./handles/Gizmo.tsx";
import type { Outlook } from "./marks.ts";
import { columnOf } from "./vectors.ts";

/** The gate of the camera that is looked through, the names of cameras and axes, and the handles. */
export function SpaceOverlay({ outlook }: { readonly outlook: Outlook }): ReactNode {
  const { world, sight, through } = outlook;
  if (!useViewer((viewer) => viewer.showsOverlay)) return null;
  const named = [...world.cameras, ...world.axes].filter(({ node }) => node !== through);
  return (
    <svg className="viewer-overlay" aria-label="Names and handles">
      {through !== null && (
        <ScreenRect className="space-gate" rect={sight.gate.rectOf(boxes.ofFormat(sight.gate.format))} />
      )}
      {named.map(({ node, matrix }) => {
        const at = sight.toScreen(columnOf(matrix, 3));
        return (
          at && (
            <Label key={node} at={at}>
              {node}
            </Label>
          )
        );
      })}
      {world.handleSpace && world.handleSpace.node !== through && <Gizmo space={world.handleSpace} sight={sight} />}
    </svg>
  );
}
