import type { PointerEvent, ReactNode } from "react";
import type { XYZ } from "../../../../sdk/knobs.ts";
import { matrices4 } from "../../../../sdk/space/matrix4.ts";
import type { HandleSpace } from "../../../../server/space-protocol.ts";
import { knobTitle, knobValue, useDerived } from "../../../store/index.ts";
import { stop } from "../../../timeline/transport.ts";
import { dragOnStage, isForTools, placeOnStage } from "../../drag.ts";
import { setShownValue } from "../../mapping/edit.ts";
import type { Sight } from "../sight.ts";
import { useSpace } from "../state.ts";
import { xyz } from "../vectors.ts";
import { gripsOf, type SpaceGrip } from "./grips.tsx";
import { openPlacement, placementOf } from "./open-placement.ts";
import { Rig } from "./rig.ts";

/** The handles of a `placement`. One drag is one undo step, Escape drops it, and animated knobs get keys. */
export function Gizmo({ space, sight }: { readonly space: HandleSpace; readonly sight: Sight }): ReactNode {
  const { node, frame, toWorld } = space;
  const tool = useSpace((state) => state.tool);
  const open = useDerived(openPlacement);
  const knobs = useDerived(() => open?.node === node && placementOf(open, frame));
  const knob = open?.handle[tool];
  if (!knobs || knob === undefined || !matrices4.invert(toWorld)) return null;

  const pressOn = (grip: SpaceGrip) => (event: PointerEvent) => {
    if (!isForTools(event) || event.ctrlKey || event.metaKey) return;
    const from = placeOnStage(event);
    stop();
    dragOnStage(event, {
      label: `Move ${knobTitle(node, knob)}`,
      onMove(to, { shiftKey: isConstrained }) {
        // The other parts are read afresh, since an expression may tie them to the one that is dragged.
        const now = knobValue(node, knob, frame) as XYZ | undefined;
        const parts = now && grip.drag({ from, to, isConstrained }, now);
        if (parts)
          setShownValue(
            node,
            knob,
            xyz((axis) => parts[axis] ?? now[axis]),
            frame,
          );
      },
    });
  };

  return (
    <g className="space-handles">
      {gripsOf(new Rig(knobs, toWorld, sight), tool).map((grip) => {
        const name = [node, knob, grip.parts].filter(Boolean).join(".");
        return (
          <g key={name} className={grip.axis === undefined ? undefined : `space-${"xyz"[grip.axis]}`}>
            <g className="grip" aria-label={name} style={{ cursor: "grab" }} onPointerDown={pressOn(grip)}>
              <title>{tool === "rotate" ? `${name}. Shift snaps to 15°` : name}</title>
              {grip.shape}
            </g>
          </g>
        );
      })}
    </g>
  );
}
