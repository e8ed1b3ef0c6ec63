import "./shape-list.css";
import { ArrowDown, ArrowUp, Contrast, Copy, Diamond, Trash2 } from "lucide-react";
import { type MouseEvent, memo, type ReactNode } from "react";
import { isNumber } from "../../../comp/document/json.ts";
import { expressionOf, keysOf } from "../../../comp/edits/key-list.ts";
import { assignAt, keyAt, unkeyAt, valueAt } from "../../../comp/edits/keys.ts";
import { withChanges } from "../../../comp/history/patch.ts";
import { knobValue, useDerived, useSession, useSettings } from "../../store/index.ts";
import { classes, IconButton, Select, TextField } from "../../ui/index.ts";
import { deleteShapes, duplicateShapes, reorder } from "../../viewer/handles/roto/actions.ts";
import type { StoredShape } from "../../viewer/handles/roto/keying.ts";
import { nameOf, selectionOf, storedShapes, storeShapes, type Target } from "../../viewer/handles/roto/scene.ts";
import { selectShapes, useRoto } from "../../viewer/handles/roto/state.ts";
import type { KnobProps } from "../knob.ts";
import { NumberField } from "../numbers/NumberField.tsx";
import { FREE_SCALE, type Scale } from "../numbers/numbers.ts";
import { Slider } from "../numbers/Slider.tsx";

const OPERATIONS = "over stencil mask max min plus from minus multiply difference xor".split(" ");
const FRAMES: Scale = { ...FREE_SCALE, isWhole: true, step: 1 };
const NUMBERS = {
  opacity: { byDefault: 1, scale: { ...FREE_SCALE, slider: [0, 1] } },
  feather: { byDefault: 0, scale: { ...FREE_SCALE, step: 0.1, slider: [-100, 100] } },
} satisfies Record<string, { byDefault: number; scale: Scale }>;

interface ShapeProps extends Target {
  readonly shape: StoredShape;
  readonly index: number;
}

/** Changes a field of these shapes, or of all that are selected. Undefined leaves the field out. */
function setField(
  { node, knob }: Target,
  field: string,
  change: (stored: unknown, at: number) => unknown,
  only?: number,
): void {
  const target = { node, knob };
  const selection = selectionOf(target);
  const shapes = storedShapes(target).map((shape, at) =>
    (only === undefined ? selection.has(at) : at === only)
      ? (withChanges(shape, [[field, change(shape[field], at)]]) as StoredShape)
      : shape,
  );
  storeShapes(target, `Set ${field}`, shapes);
}

const valueOfField = ({ node, knob }: Target, ...path: (string | number)[]): unknown =>
  valueAt(knobValue(node, knob), path);

const Row = memo(function Row({ isSelected, ...props }: ShapeProps & { readonly isSelected: boolean }): ReactNode {
  const { node, knob, shape, index } = props;
  const name = nameOf(shape, index);
  const isInverted = useDerived(() => Boolean(valueOfField(props, index, "invert")));
  const set = (field: string, value: unknown): void =>
    setField(props, field, (stored) => assignAt(stored, value, useSession.getState().frame) || undefined, index);

  function select({ shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const others = [...selectionOf({ node, knob }).keys()].filter((at) => at !== index);
    if (shiftKey || ctrlKey || metaKey) selectShapes(node, isSelected ? others : [...others, index]);
    else selectShapes(node, [index]);
  }

  return (
    <li
      className={classes("knob-control", isSelected && "is-selected")}
      aria-label={name}
      onPointerDownCapture={select}
    >
      <TextField
        label={`name of ${name}`}
        value={name}
        onCommit={(text) => set("name", text.trim())}
        // One click selects, and leaves the keys to the viewer. Two rename.
        onMouseDown={(event) => event.detail < 2 && event.target !== document.activeElement && event.preventDefault()}
      />
      <Select
        label={`operation of ${name}`}
        value={String(shape.operation ?? "over")}
        options={OPERATIONS}
        onChange={(operation) => set("operation", operation !== "over" && operation)}
      />
      <IconButton
        icon={Contrast}
        label={`Invert ${name}`}
        pressed={isInverted}
        onClick={() => set("invert", !isInverted)}
      />
    </li>
  );
});

function NumberRow({ field, ...props }: ShapeProps & { readonly field: keyof typeof NUMBERS }): ReactNode {
  const { byDefault, scale } = NUMBERS[field];
  const numberAt = (at: number): number => [valueOfField(props, at, field)].find(isNumber) ?? byDefault;
  const value = useDerived(() => numberAt(props.index));
  const keys = keysOf(props.shape[field]);
  const isOnKey = useSession(({ frame }) => keys?.some((key) => key[0] === frame));
  const isDriven = expressionOf(props.shape[field]) !== undefined;
  const now = (): number => useSession.getState().frame;
  const onChange = (to: number): void => setField(props, field, (stored) => assignAt(stored, to, now()));
  const toggleKey = (): void =>
    setField(props, field, (stored, at) =>
      isOnKey ? unkeyAt(stored, now()) : keyAt(stored ?? byDefault, numberAt(at), now()),
    );
  const common = { label: `shape ${field}`, gesture: `Set ${field} in ${props.node}`, scale, value, onChange };
  const state = classes(keys && "is-animated", isOnKey && "is-on-key", isDriven && "is-driven");
  return (
    <div className="knob-control">
      <span className="shape-label">{field}</span>
      <NumberField {...common} className={state} readOnly={isDriven} />
      <Slider {...common} origin={byDefault} disabled={isDriven} />
      <IconButton
        className={classes("roto-key", state)}
        icon={Diamond}
        label={isOnKey ? `Remove the key of ${field}` : `Set a key on ${field}`}
        disabled={isDriven}
        onClick={toggleKey}
      />
    </div>
  );
}

function Lifetime(props: ShapeProps): ReactNode {
  const { first, last } = useSettings();
  const range = [first, last];
  const ends = useDerived(() =>
    range.map((_, end) => [valueOfField(props, props.index, "lifetime", end)].find(isNumber)),
  );
  const set = (end: number, frame: number): void =>
    setField(props, "lifetime", (stored) => (Array.isArray(stored) ? stored : range).with(end, frame));
  return (
    <div className="knob-control">
      <span className="shape-label">lifetime</span>
      {["first", "last"].map((word, end) => (
        <NumberField
          key={word}
          label={`${word} frame of the shape`}
          gesture={`Set lifetime in ${props.node}`}
          scale={FRAMES}
          value={ends[end] ?? range[end]}
          placeholder={ends[end] === undefined ? word : undefined}
          onChange={(frame) => set(end, frame)}
          onClear={() => setField(props, "lifetime", () => undefined)}
        />
      ))}
    </div>
  );
}

/** The shapes, the top one first, and the settings of those that are selected. */
export function ShapeList({ node, name: knob }: KnobProps): ReactNode {
  const target = { node, knob };
  const shapes = storedShapes(target);
  const { selection } = useRoto(node);
  const index = [...selection.keys()].findLast((at) => at < shapes.length);
  const lead = index === undefined ? undefined : { ...target, shape: shapes[index]!, index };
  if (shapes.length === 0) return <span className="dim">Draw in the viewer.</span>;
  return (
    <div className="knob-stack">
      <ul className="shape-list" aria-label="Shapes">
        {[...shapes.keys()].reverse().map((at) => (
          <Row key={at} {...target} shape={shapes[at]!} index={at} isSelected={selection.has(at)} />
        ))}
      </ul>
      <div className="knob-control">
        <IconButton icon={ArrowUp} label="Raise the shape" disabled={!lead} onClick={() => reorder(target, 1)} />
        <IconButton icon={ArrowDown} label="Lower the shape" disabled={!lead} onClick={() => reorder(target, -1)} />
        <IconButton icon={Copy} label="Duplicate the shape" disabled={!lead} onClick={() => duplicateShapes(target)} />
        <IconButton icon={Trash2} label="Delete the shape" disabled={!lead} onClick={() => deleteShapes(target)} />
      </div>
      {lead && (
        <>
          <NumberRow {...lead} field="opacity" />
          <NumberRow {...lead} field="feather" />
          <Lifetime {...lead} />
        </>
      )}
    </div>
  );
}
