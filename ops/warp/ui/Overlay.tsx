import type { XY } from "bipack/sdk";
import { Cage, drag, type OverlayProps, pointerOf, useComp } from "bipack/ui";
import { type PointerEvent, type ReactNode, useState } from "react";
import { SIDES, type Side } from "../sides.ts";
import { dragSelection } from "./dragging.ts";
import { pressToDraw, pressToPin } from "./drawing.ts";
import { type Address, addressesOf, type Form, pointAt } from "./form.ts";
import { useLenses } from "./lenses.ts";
import { Ghost, Points, type SideProps, Strokes, Tangents } from "./Side.tsx";
import { among, select, selectionOf, selectMore, sidesOf, useWarp } from "./state.ts";

/** The tangents of more selected points than this would bury the picture. */
const MOST_WITH_TANGENTS = 4;

export function WarpOverlay({ node, form, projection, isActive }: OverlayProps & { readonly form: Form }): ReactNode {
  const warp = { node, form };
  const { tool } = useWarp(node);
  const lenses = useLenses(node, projection);
  const shown = useComp(() => form.linesAt(node));
  // A pair's name, and whether it is open or on, are not in its points.
  useComp(() => shown && form.strokesOf(node, shown.source).map(({ name, isOpen, isOff }) => [name, isOpen, isOff]));
  if (!shown || !lenses) return null;

  const [lines, strokes, edited] = [form.completed(shown), form.strokesOf(node, shown.source), sidesOf(node)];
  // Only the tool that has the keyboard shows a selection, so that it is plain what Delete will take.
  const selection = isActive ? selectionOf(warp) : [];
  const isSelected = among(selection);
  const propsOf = (side: Side): SideProps => ({ warp, lenses, side, lines: lines[side], strokes, isSelected });
  const onScreen = (side: Side, address: Address): XY => lenses[side].toScreen(pointAt(lines[side], address).at);
  const ties = addressesOf(lines.source).map((address) => `M${SIDES.map((side) => onScreen(side, address)).join("L")}`);
  const layer = (Part: (props: SideProps) => ReactNode, sides: readonly Side[] = edited): ReactNode =>
    sides.map((side) => <Part key={side} {...propsOf(side)} />);

  return (
    <>
      {layer(
        Ghost,
        SIDES.filter((side) => !edited.includes(side)),
      )}
      <path className="warp-ties" d={ties.join("")} />
      {layer(Strokes)}
      {selection.length > 1 && tool === "select" && (
        <g className="warp-cage">
          <Cage
            places={edited.flatMap((side) => selection.map((address) => onScreen(side, address)))}
            onPress={(...press) => dragSelection(warp, lenses, ...press)}
          />
        </g>
      )}
      {selection.length <= MOST_WITH_TANGENTS && layer(Tangents)}
      {layer(Points)}
      {isActive && tool !== "select" && (
        <rect
          className="overlay-catcher"
          width="100%"
          height="100%"
          onPointerDown={(event) => (tool === "pin" ? pressToPin : pressToDraw)(node, event, lenses)}
        />
      )}
    </>
  );
}

/** Takes the presses that no handle wants: a drag selects the points in a box, and a click selects none. */
export function WarpGround({ node, form, projection }: OverlayProps & { readonly form: Form }): ReactNode {
  const lenses = useLenses(node, projection);
  const [outline, setOutline] = useState<string>();

  function press(event: PointerEvent): void {
    const [warp, lines, { place: from, modKey }] = [{ node, form }, form.linesAt(node), pointerOf(event)];
    // With Ctrl, the press pins a pixel.
    if (modKey || !lines || !lenses) return;
    const kept = event.shiftKey ? selectionOf(warp) : [];
    select(warp, kept);
    drag(event, {
      onMove({ place: to }) {
        const isInside = (place: XY): boolean => place.every((at, axis) => at > from[axis]! !== at > to[axis]!);
        const isCaught = (address: Address): boolean =>
          sidesOf(node).some((side) => isInside(lenses[side].toScreen(pointAt(lines[side], address).at)));
        selectMore(warp, kept, addressesOf(lines.source).filter(isCaught));
        setOutline(`M${from}H${to[0]}V${to[1]}H${from[0]}Z`);
      },
      onEnd: () => setOutline(undefined),
    });
  }

  return (
    <>
      <rect className="overlay-catcher warp-ground" width="100%" height="100%" onPointerDown={press} />
      {outline && <path className="warp-marquee" d={outline} />}
    </>
  );
}
