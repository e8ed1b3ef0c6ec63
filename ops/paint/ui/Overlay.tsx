import { matrices } from "bipack/sdk";
import { type OverlayProps, pointerOf } from "bipack/ui";
import { type PointerEvent, type ReactNode, useEffect, useMemo } from "react";
import { pressForSource, pressWithShift } from "./adjusting.ts";
import { Cursor } from "./Cursor.tsx";
import { copies } from "./format.ts";
import { useStrokeMotion } from "./lens.ts";
import { Previews } from "./Previews.tsx";
import { pressToPaint } from "./painting.ts";
import { StrokeLines } from "./StrokeLines.tsx";
import { getSettings, hand, usePaint } from "./state.ts";

const leave = (): void => hand.set({ place: null });

function hover(event: PointerEvent): void {
  if (!hand.get().isHeldStill) hand.set({ place: pointerOf(event).place });
}

function Brush({ node, projection }: Pick<OverlayProps, "node" | "projection">): ReactNode {
  const { matrix } = usePaint(node);
  const lens = useMemo(() => projection.through(matrix ?? matrices.identity), [projection, matrix]);
  useEffect(() => leave, []);

  /** With a tool that copies nothing, a press with Ctrl is left to pin a pixel. */
  function press(event: PointerEvent): void {
    const { shiftKey, modKey } = pointerOf(event);
    if (!modKey) (shiftKey ? pressWithShift : pressToPaint)(node, event);
    else if (copies(getSettings(node).tool)) pressForSource(node, event);
  }

  return (
    <>
      <Previews node={node} lens={lens} />
      <Cursor node={node} lens={lens} />
      <rect
        className="overlay-catcher paint-catcher"
        width="100%"
        height="100%"
        onPointerDown={press}
        onPointerMove={hover}
        onPointerEnter={hover}
        onPointerLeave={leave}
      />
    </>
  );
}

export function PaintOverlay({ node, projection, isActive }: OverlayProps): ReactNode {
  const { mode, matrix } = usePaint(node);
  useStrokeMotion(node);
  if (!isActive) return null;
  // Until the motion has come, a press could not be stored at the reference frame.
  if (!matrix) return <g aria-busy />;
  return (
    <>
      {mode !== "select" && <Brush node={node} projection={projection} />}
      <StrokeLines node={node} projection={projection} />
    </>
  );
}
