import {
  type ControlProps,
  classes,
  drag,
  type HandleOf,
  type Icon,
  IconButton,
  icons,
  pointerOf,
  useComp,
} from "bipack/ui";
import { type PointerEvent, type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { addLayer, deleteRows, duplicateRows, group, moveRows, reorder } from "./arrange.ts";
import { rotoIcons } from "./icons.tsx";
import { type Listing, ListRow } from "./ListRow.tsx";
import { FollowMotions } from "./motions.tsx";
import { Settings } from "./Settings.tsx";
import { selectionOf, selectShapes } from "./selection.ts";
import { shapesAt, storedRows, type Target, takesAll } from "./shapes.ts";
import { useRoto } from "./state.ts";
import { endOf, listed, type Slot, topOf, withContents } from "./tree.ts";

/** Where dragged rows would land: by a row, and on which side of it. */
interface Drop extends Slot {
  readonly row: number;
  readonly side: "above" | "into" | "below";
}

function listingsOf(target: Target): Listing[] {
  const rows = storedRows(target);
  return (shapesAt(target) ?? []).map(({ name, depth, isShown, isLocked, visible, invert, ...shape }, at) => {
    const { operation = "over", locked, motion } = rows[at]!.item;
    return {
      ...{ name, depth, isShown, isLocked, visible, invert },
      kind: shape.isLayer ? "layer" : shape.isOpen ? "line" : shape.isBSpline ? "bspline" : "bezier",
      operation: String(operation),
      locked: locked === true,
      motion: takesAll(target) && motion !== undefined ? String(motion) : undefined,
    };
  });
}

/** `y` is on the page. Under the last row is the bottom of all, outside every layer. */
function dropAt(target: Target, list: Element, y: number): Drop | undefined {
  const [rows, lines] = [storedRows(target), [...list.querySelectorAll("li")]];
  const line = lines.find((each) => y < each.getBoundingClientRect().bottom);
  const row = Number((line ?? lines.at(-1)!).dataset.index);
  if (!line) return { row, side: "below", at: 0, depth: 0 };
  if (withContents(rows, selectionOf(target).keys()).has(row)) return undefined;
  const [{ top, height }, { depth, isLayer }] = [line.getBoundingClientRect(), rows[row]!];
  const share = (y - top) / height;
  if (isLayer && share > 0.25) return { row, side: "into", ...topOf(rows, row) };
  return share > 0.5 ? { row, side: "below", at: row, depth } : { row, side: "above", at: endOf(rows, row), depth };
}

/** A click selects a row, and a drag moves all that are selected. */
function pressRow(target: Target, press: PointerEvent, index: number, show: (drop: Drop | undefined) => void): void {
  const [held, { shiftKey, modKey }] = [[...selectionOf(target).keys()], pointerOf(press)];
  const [others, isHeld] = [held.filter((at) => at !== index), held.includes(index)];
  const clicked = !shiftKey && !modKey ? [index] : isHeld ? others : [...others, index];
  const field = press.currentTarget;
  let drop: Drop | undefined;
  drag(press, {
    onMove({ place }) {
      drop = dropAt(target, field.closest("ul")!, field.getBoundingClientRect().top + place[1]);
      show(drop);
    },
    onEnd(hasMoved, isCancelled) {
      show(undefined);
      if (!hasMoved) selectShapes(target, clicked);
      else if (drop && !isCancelled) moveRows(target, drop);
    },
  });
  if (!isHeld) selectShapes(target, clicked);
}

/** Scrolls the list to a row, and leaves the panel around it still. */
function reveal(list: Element | null, index: number | undefined): void {
  const row = list?.querySelector(`[data-index="${index}"]`)?.getBoundingClientRect();
  if (!list || !row) return;
  const { top, bottom } = list.getBoundingClientRect();
  list.scrollTop += Math.min(0, row.top - top) + Math.max(0, row.bottom - bottom);
}

/** The shapes and layers, the top one first, and the settings of those that are selected. */
export function ShapeList({ node, handle }: ControlProps<HandleOf<"shapes">>): ReactNode {
  const target = { node, handle };
  const { folded } = useRoto(node);
  const listings = useComp(() => listingsOf(target));
  const selected = useComp(() => [...selectionOf(target).keys()]);
  const [drop, setDrop] = useState<Drop>();
  const onPress = useCallback(
    (event: PointerEvent, index: number) => pressRow({ node, handle }, event, index, setDrop),
    [node, handle],
  );
  const [list, lead] = [useRef<HTMLUListElement>(null), selected.at(-1)];
  useEffect(() => reveal(list.current, lead), [list, lead]);
  const isFolded = (at: number): boolean => listings[at]!.kind === "layer" && folded.includes(listings[at]!.name);
  const onSelection = (icon: Icon, label: string, run: (target: Target) => unknown): ReactNode => (
    <IconButton icon={icon} label={label} disabled={selected.length === 0} onClick={() => run(target)} />
  );

  return (
    <div className={classes("knob-stack", lead !== undefined && "shape-settings")}>
      <FollowMotions {...target} />
      <div className="knob-control">
        {takesAll(target) && (
          <IconButton icon={rotoIcons.addLayer} label="Add a layer" onClick={() => addLayer(target)} />
        )}
        {listings.length === 0 ? (
          <span className="dim">Draw in the viewer.</span>
        ) : (
          <>
            {takesAll(target) && onSelection(rotoIcons.group, "Group in a new layer", group)}
            {onSelection(icons.up, "Raise the shape", () => reorder(target, 1))}
            {onSelection(icons.down, "Lower the shape", () => reorder(target, -1))}
            {onSelection(icons.copy, "Duplicate the shape", duplicateRows)}
            {onSelection(icons.delete, "Delete the shape", deleteRows)}
          </>
        )}
      </div>
      {listings.length > 0 && (
        <ul ref={list} className="shape-list" aria-label="Shapes">
          {listed(listings, isFolded).map((at) => (
            <ListRow
              key={at}
              {...{ ...target, ...listings[at]!, onPress }}
              index={at}
              isSelected={selected.includes(at)}
              isFolded={isFolded(at)}
              drop={drop?.row === at ? drop.side : undefined}
            />
          ))}
        </ul>
      )}
      {lead !== undefined && <Settings target={target} index={lead} />}
    </div>
  );
}
