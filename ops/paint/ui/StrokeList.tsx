import { drag, pointerOf } from "bipack/ui";
import { type MouseEvent, type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { reorder } from "./actions.ts";
import { isAlive, type Stroke } from "./format.ts";
import { ROW_HEIGHT, Row } from "./Row.tsx";
import { select, toggleSelected } from "./selection.ts";

const ROWS_IN_VIEW = 8;
/** On each side of those in view, so that a quick scroll shows no gap. */
const SPARE_ROWS = 6;

interface StrokeListProps {
  readonly node: string;
  readonly strokes: readonly Stroke[];
  /** The index of each row's stroke, the top one first. */
  readonly rows: readonly number[];
  readonly selection: readonly number[];
  readonly frame: number;
}

const isOnControl = ({ target }: MouseEvent): boolean => (target as Element).closest("button:enabled, input") !== null;
const rowAt = (event: MouseEvent): number => Math.floor(pointerOf(event).place[1] / ROW_HEIGHT);

/** Only the rows in view are drawn, so a list of any length is as quick. */
export function StrokeList({ node, strokes, rows, selection, frame }: StrokeListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  /** The stroke from which Shift selects a run. */
  const pivot = useRef(-1);
  const [topRow, setTopRow] = useState(0);
  const [dropRow, setDropRow] = useState<number>();
  const [renamed, setRenamed] = useState<number>();
  const selected = useMemo(() => new Set(selection), [selection]);
  const rowsInView = Math.min(ROWS_IN_VIEW, rows.length);

  // A stroke that is picked in the viewer comes into view.
  useEffect(() => {
    if (selected.size === 0) return;
    const top = Math.round(scroller.current!.scrollTop / ROW_HEIGHT);
    const isInView = rows.slice(top, top + ROWS_IN_VIEW).some((index) => selected.has(index));
    const row = rows.findIndex((index) => selected.has(index));
    if (!isInView && row >= 0) scroller.current!.scrollTop = (row - ROWS_IN_VIEW / 2) * ROW_HEIGHT;
  }, [selected]);

  function pressToReorder(press: PointerEvent, index: number): void {
    let gap = 0;
    if (!selected.has(index)) select(node, [index]);
    drag(press, {
      label: `Reorder Strokes in ${node}`,
      onMove({ place }) {
        gap = Math.min(rows.length, Math.max(0, Math.round(place[1] / ROW_HEIGHT)));
        setDropRow(gap);
      },
      onEnd(hasMoved, isCancelled) {
        setDropRow(undefined);
        if (!hasMoved) select(node, [index]);
        else if (!isCancelled) reorder(node, gap < rows.length ? rows[gap]! + 1 : rows.at(-1)!);
      },
    });
  }

  function press(event: PointerEvent): void {
    const [row, from, { shiftKey, modKey }] = [rowAt(event), rows.indexOf(pivot.current), pointerOf(event)];
    const index = rows[row];
    if (event.button !== 0 || isOnControl(event) || index === undefined) return;
    const isRun = shiftKey && from >= 0;
    if (!isRun) pivot.current = index;
    if (isRun) select(node, rows.slice(Math.min(from, row), Math.max(from, row) + 1));
    else if (modKey) toggleSelected(node, index);
    else pressToReorder(event, index);
  }

  const first = Math.max(0, Math.min(topRow, rows.length - rowsInView) - SPARE_ROWS);
  return (
    <div
      ref={scroller}
      className="paint-list"
      style={{ height: ROWS_IN_VIEW * ROW_HEIGHT }}
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <ul
        aria-label={`Strokes of ${node}`}
        style={{ height: rows.length * ROW_HEIGHT }}
        onPointerDown={press}
        onDoubleClick={(event) => isOnControl(event) || setRenamed(rows[rowAt(event)])}
      >
        {rows.slice(first, first + rowsInView + 2 * SPARE_ROWS).map((index, order) => (
          <Row
            key={index}
            {...{ node, index }}
            stroke={strokes[index]!}
            row={first + order}
            isSelected={selected.has(index)}
            isAlive={isAlive(strokes[index]!, frame)}
            onRenamed={renamed === index ? () => setRenamed(undefined) : undefined}
          />
        ))}
      </ul>
      {dropRow !== undefined && <div className="paint-drop" style={{ top: dropRow * ROW_HEIGHT }} />}
    </div>
  );
}
