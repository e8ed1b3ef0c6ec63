import type { XY } from "bipack/sdk";
import { xy } from "bipack/sdk";
import { drag, frameOf, pointerOf, type ToolProps } from "bipack/ui";
import { type PointerEvent, type ReactNode, useState } from "react";
import { strokeMover } from "./actions.ts";
import { isAlive, settingsOf } from "./format.ts";
import { crossesBox, distanceToLine } from "./geometry.ts";
import { strokesOf } from "./knob.ts";
import { brushScale, lensOf, lineOnScreen } from "./lens.ts";
import { select, selectionOf, toggleSelected } from "./selection.ts";
import { usePaint } from "./state.ts";

/** A press this many of the screen's pixels from a stroke's middle takes it, however thin it is. */
const REACH = 4;

interface Candidate {
  readonly index: number;
  readonly line: readonly XY[];
  readonly size: number;
}

/** The strokes that draw at this frame, on the screen. */
function candidatesIn(node: string): Candidate[] {
  const [lens, frame] = [lensOf(node), Math.round(frameOf(node))];
  return (strokesOf(node) ?? []).flatMap((stroke, index) =>
    !stroke.hidden && isAlive(stroke, frame)
      ? [{ index, line: lineOnScreen(stroke, lens), size: settingsOf(stroke).size }]
      : [],
  );
}

/** Strokes overlap, so a press on one's middle takes that, and elsewhere a selected one comes before the top one. */
function strokeAt(node: string, candidates: readonly Candidate[], place: XY): number | undefined {
  const [lens, selection] = [lensOf(node), new Set(selectionOf(node))];
  const scale = brushScale(node, lens, lens.toImage(place));
  const under = candidates
    .map(({ index, line, size }) => ({ index, radius: (size / 2) * scale, distance: distanceToLine(place, line) }))
    .filter(({ radius, distance }) => distance <= Math.max(REACH, radius));
  const near = under.filter(({ distance }) => distance <= REACH);
  const choice = near.length > 0 ? near : under;
  return (choice.findLast(({ index }) => selection.has(index)) ?? choice.at(-1))?.index;
}

function pressToMove(node: string, press: PointerEvent, index: number): void {
  if (!selectionOf(node).includes(index)) select(node, [index]);
  const [from, move] = [lensOf(node).toImage(pointerOf(press).place), strokeMover(node)];
  drag(press, {
    label: `Move Strokes in ${node}`,
    keepsDetail: true,
    onMove: ({ place }) => move(xy.minus(lensOf(node).toImage(place), from)),
    onEnd: (hasMoved) => hasMoved || select(node, [index]),
  });
}

/** The select tool. It takes the presses that no other node's handle wants. */
export function Picker({ node }: ToolProps): ReactNode {
  const [box, setBox] = useState<readonly [XY, XY]>();
  if (usePaint(node).mode !== "select") return null;

  function press(event: PointerEvent): void {
    const { place: from, shiftKey, modKey } = pointerOf(event);
    // With Ctrl, the press pins a pixel.
    if (modKey) return;
    const candidates = candidatesIn(node);
    const index = strokeAt(node, candidates, from);
    if (index !== undefined && !shiftKey) {
      pressToMove(node, event, index);
      return;
    }
    const kept = shiftKey ? selectionOf(node) : [];
    drag(event, {
      onMove({ place: to }) {
        select(node, [
          ...kept,
          ...candidates.filter(({ line }) => crossesBox(line, from, to)).map(({ index }) => index),
        ]);
        setBox([from, to]);
      },
      onEnd(hasMoved) {
        setBox(undefined);
        if (hasMoved) return;
        if (index === undefined) select(node, kept);
        else toggleSelected(node, index);
      },
    });
  }

  return (
    <>
      <rect className="overlay-catcher paint-ground" width="100%" height="100%" onPointerDown={press} />
      {box && <path className="paint-marquee" d={`M${box[0]}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`} />}
    </>
  );
}
