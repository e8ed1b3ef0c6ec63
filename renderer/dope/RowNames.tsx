import { ChevronDown, ChevronRight } from "lucide-react";
import type { MouseEvent, ReactNode, Ref } from "react";
import { openPanel } from "../store/index.ts";
import { classes } from "../ui/index.ts";
import { linesInView, ROW_HEIGHT } from "./marks.ts";
import { clipsIn, type Line, type Row } from "./rows.ts";
import { areSelected, NOTHING, withSelected } from "./selection.ts";
import { getDope, select, setDope } from "./state.ts";

const INDENT = 12;

function toggleFold({ id }: Row): void {
  const toggled = new Set(getDope().toggled);
  if (!toggled.delete(id)) toggled.add(id);
  setDope({ toggled });
}

/** Shift adds the row's keys and clips to the selection, or takes them out. */
function selectRow(event: MouseEvent, row: Row): void {
  const contents = { curves: row.curves, clips: clipsIn(row) };
  const kept = event.shiftKey ? getDope().selection : NOTHING;
  select(withSelected(kept, contents, !areSelected(kept, contents)));
}

function RowName({ line: { row, depth, isUnfolded }, top }: { readonly line: Line; readonly top: number }): ReactNode {
  const Chevron = isUnfolded ? ChevronDown : ChevronRight;
  const { node, label } = row;
  return (
    <li className={classes(node !== undefined && "is-node")} style={{ top, paddingLeft: 2 + depth * INDENT }}>
      {row.children.length > 0 ? (
        <button type="button" aria-label={`Fold ${label}`} aria-expanded={isUnfolded} onClick={() => toggleFold(row)}>
          <Chevron />
        </button>
      ) : (
        <i style={{ color: node === undefined ? row.curves[0]!.color : "transparent" }} />
      )}
      <button
        type="button"
        className="truncate"
        title={label}
        onClick={(event) => selectRow(event, row)}
        onDoubleClick={() => openPanel(node ?? row.curves[0]!.place.node)}
      >
        {label}
      </button>
    </li>
  );
}

interface RowNamesProps {
  readonly lines: readonly Line[];
  readonly scroll: number;
  readonly height: number;
  readonly onScroll: (pixels: number) => void;
  readonly ref: Ref<HTMLDivElement>;
}

/** Its scroll bar is the canvas's too. Only the rows in view have elements. */
export function RowNames({ lines, scroll, height, onScroll, ref }: RowNamesProps): ReactNode {
  return (
    <div ref={ref} className="dope-names" onScroll={(event) => onScroll(event.currentTarget.scrollTop)}>
      <ul aria-label="Rows" style={{ height: lines.length * ROW_HEIGHT }}>
        {linesInView(lines, scroll, height).map(([line, top]) => (
          <RowName key={line.row.id} line={line} top={top} />
        ))}
      </ul>
    </div>
  );
}
