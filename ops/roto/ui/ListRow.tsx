import {
  animation,
  classes,
  followRename,
  frameOf,
  type Icon,
  IconButton,
  icons,
  Select,
  TextField,
  undoStep,
} from "bipack/ui";
import { type MouseEvent, memo, type PointerEvent, type ReactNode } from "react";
import { OPERATIONS } from "../operations.ts";
import type { Shape } from "./evaluate.ts";
import { setField } from "./fields.ts";
import { rotoIcons } from "./icons.tsx";
import { type Target, takesAll } from "./shapes.ts";
import { getRoto, setRoto } from "./state.ts";

/** As wide as a layer's fold button, so that the icons of the layers and shapes at one depth line up. */
const INDENT = 15;

/** All that a row shows, as plain values, so that it is not drawn again at each step of a drag in the viewer. */
export interface Listing extends Pick<Shape, "name" | "depth" | "isShown" | "isLocked" | "visible" | "invert"> {
  readonly kind: "layer" | "bezier" | "bspline" | "line";
  readonly operation: string;
  /** Its own field. */
  readonly locked: boolean;
  /** The port that it is set to follow. */
  readonly motion: string | undefined;
}

interface ListRowProps extends Target, Listing {
  readonly index: number;
  readonly isSelected: boolean;
  readonly isFolded: boolean;
  /** Where the rows that are being dragged would land. */
  readonly drop: "above" | "into" | "below" | undefined;
  readonly onPress: (event: PointerEvent, index: number) => void;
}

function rename({ currentTarget: field }: MouseEvent<HTMLInputElement>): void {
  if (field === document.activeElement) return;
  field.focus();
  field.select();
}

function KindIcon({ kind }: Pick<Listing, "kind">): ReactNode {
  const all = { layer: rotoIcons.layer, bezier: icons.bezier, bspline: rotoIcons.bSpline, line: rotoIcons.line };
  const Drawn: Icon = all[kind];
  return <Drawn className="shape-kind" />;
}

export const ListRow = memo(function ListRow(props: ListRowProps): ReactNode {
  const { node, handle, index, name, kind, visible, invert, locked, isLocked, isFolded, drop } = props;
  const target = { node, handle };
  function set(field: string, value: unknown, byDefault: unknown): void {
    const change = (stored: unknown): unknown => animation.assignAt(stored, value, frameOf(node));
    setField(target, field, (stored) => (change(stored) === byDefault ? undefined : change(stored)), index);
  }
  function setName(to: string): void {
    undoStep(`Rename ${name} in ${node}`, () => {
      set("name", to, "");
      if (to !== "") followRename(node, ["data", kind === "layer" ? "layers" : "shapes", name], to);
    });
  }
  function fold(): void {
    const others = getRoto(node).folded.filter((each) => each !== name);
    setRoto(node, { folded: isFolded ? others : [...others, name] });
  }

  return (
    <li
      className={classes(
        "knob-control",
        props.isSelected && "is-selected",
        !props.isShown && "is-hidden",
        drop && `drops-${drop}`,
      )}
      style={{ paddingLeft: 2 + (props.depth + (kind === "layer" || !takesAll(target) ? 0 : 1)) * INDENT }}
      aria-label={name}
      data-index={index}
    >
      {kind === "layer" && (
        <IconButton
          className="shape-fold"
          icon={isFolded ? rotoIcons.folded : icons.dropdown}
          label={`${isFolded ? "Unfold" : "Fold"} ${name}`}
          onClick={fold}
        />
      )}
      <KindIcon kind={kind} />
      <TextField
        label={`name of ${name}`}
        value={name}
        onCommit={(text) => setName(text.trim())}
        // One click selects, and leaves the keys to the viewer. Two rename.
        onPointerDown={(event) => event.target !== document.activeElement && props.onPress(event, index)}
        onDoubleClick={rename}
      />
      {props.motion && <span className="dim">{props.motion === "none" ? "still" : props.motion}</span>}
      {kind !== "layer" && (
        <>
          <Select
            label={`operation of ${name}`}
            value={props.operation}
            options={Object.keys(OPERATIONS)}
            disabled={isLocked}
            onChange={(operation) => set("operation", operation, "over")}
          />
          <IconButton
            icon={icons.invert}
            label={`Invert ${name}`}
            pressed={invert}
            disabled={isLocked}
            onClick={() => set("invert", !invert, false)}
          />
        </>
      )}
      {takesAll(target) && (
        <>
          <IconButton
            icon={visible ? icons.eye : icons.eyeOff}
            label={`${visible ? "Hide" : "Show"} ${name}`}
            onClick={() => set("visible", !visible, true)}
          />
          <IconButton
            className={classes(!isLocked && "shape-unlocked")}
            icon={isLocked ? rotoIcons.locked : rotoIcons.unlocked}
            label={`Lock ${name}`}
            pressed={locked}
            onClick={() => set("locked", !locked, false)}
          />
        </>
      )}
    </li>
  );
});
