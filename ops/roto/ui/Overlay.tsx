import type { XY } from "bipack/sdk";
import { Cage, type HandleOf, type OverlayProps, useComp } from "bipack/ui";
import type { PointerEvent, ReactNode } from "react";
import { dragSelection, pressOutline } from "./dragging.ts";
import { pressToDraw, pressToSpan } from "./gestures.ts";
import { dragToTranslate, Jack } from "./Jack.tsx";
import { FollowMotions, lensOf, toPicture } from "./motions.tsx";
import { ShapeOutline, ShapePoints } from "./Spline.tsx";
import { heldOf, leadOf, selectShapes, unfinishedOf } from "./selection.ts";
import { shapesAt, type Target } from "./shapes.ts";
import { useRoto } from "./state.ts";
import { shownTransform } from "./transforming.ts";
import { withContents } from "./tree.ts";

/** With the Transform tool, an outline drags the selected layer around it, or else its own shape. */
function pressToTranslate(target: Target, press: PointerEvent, index: number): void {
  const lead = leadOf(target);
  const held = lead !== undefined && withContents(shapesAt(target)!, [lead]).has(index) ? lead : index;
  selectShapes(target, [held]);
  dragToTranslate(target, press, held);
}

function Shapes({ node, handle, projection, isActive }: OverlayProps<HandleOf<"shapes">>): ReactNode {
  const target = { node, handle };
  const { tool } = useRoto(node);
  const shapes = useComp(() => shapesAt(target));
  const lead = isActive ? leadOf(target) : undefined;
  const hasJack = lead !== undefined && (tool === "transform" || (tool === "select" && shapes?.[lead]?.isLayer));
  const transform = useComp(() => (hasJack ? shownTransform(target, lead) : undefined));
  if (!shapes) return null;

  const placed = shapes.map((shape) => shape.isShown && toPicture(node, shape) !== undefined);
  // Only the tool that has the keyboard shows a selection, so that it is plain what Delete will take.
  const [{ selection, open }, unfinished] = [heldOf(target), unfinishedOf(target)];
  const inSelection = withContents(shapes, isActive ? selection.keys() : []);
  const press = tool === "transform" ? pressToTranslate : pressOutline;
  const shown = [...shapes.entries()]
    .filter(([index, { isLayer }]) => placed[index] && !isLayer)
    .map(([index, shape]) => ({
      target,
      lens: lensOf(node, shape, projection),
      shape,
      index,
      selected: isActive ? selection.get(index) : undefined,
      showsPoints: tool !== "transform" && !shape.isLocked && (selection.has(index) || open.includes(index)),
      isUnfinished: index === unfinished,
      isInSelection: inSelection.has(index),
      onPress: (event: PointerEvent) => press(target, event, index),
    }));
  const places = shown.flatMap(({ lens, shape, showsPoints, selected = [] }) =>
    showsPoints ? selected.map((at): XY => lens.toScreen(shape.points[at]!.at)) : [],
  );

  function draw(event: PointerEvent): void {
    if (tool === "ellipse" || tool === "rectangle") pressToSpan(target, event, tool);
    else if (tool !== "select" && tool !== "transform") pressToDraw(target, event, tool);
  }

  return (
    <>
      {places.length > 1 && tool === "select" && (
        <Cage places={places} onPress={(...press) => dragSelection(target, ...press)} />
      )}
      {shown.map((props) => (
        <ShapeOutline key={props.index} {...props} />
      ))}
      {shown.map((props) => props.showsPoints && <ShapePoints key={props.index} {...props} />)}
      {hasJack && transform && placed[lead] && !shapes[lead]!.isLocked && (
        <Jack {...{ target, projection, transform }} shape={shapes[lead]!} index={lead} />
      )}
      {isActive && tool !== "select" && tool !== "transform" && (
        <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={draw} />
      )}
    </>
  );
}

export function ShapesOverlay(props: OverlayProps<HandleOf<"shapes">>): ReactNode {
  return (
    <>
      <FollowMotions node={props.node} handle={props.handle} />
      <Shapes {...props} />
    </>
  );
}
