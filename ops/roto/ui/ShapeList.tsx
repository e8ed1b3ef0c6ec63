import {
  animation,
  type ControlProps,
  classes,
  compSettings,
  frameOf,
  type HandleOf,
  IconButton,
  icons,
  knobValue,
  NumberField,
  Select,
  Slider,
  TextField,
  toast,
  useComp,
} from "bipack/ui";
import { type MouseEvent, memo, type ReactNode } from "react";
import { deleteShapes, duplicateShapes, reorder } from "./actions.ts";
import type { StoredShape } from "./keying.ts";
import { heldIn, selectionOf, selectShapes } from "./selection.ts";
import { nameOf, storedShapes, storeShapes, type Target } from "./shapes.ts";
import { useRoto } from "./state.ts";

const OPERATIONS = "over stencil mask max min plus from minus multiply difference xor".split(" ");
const NUMBERS = {
  opacity: { byDefault: 1, step: 0.01, range: [0, 1] },
  feather: { byDefault: 0, step: 0.1, range: [-100, 100] },
} as const;

const isNumber = (value: unknown): value is number => Number.isFinite(value);

function withField(shape: StoredShape, field: string, value: unknown): StoredShape {
  const fields = Object.entries({ ...shape, [field]: value });
  return Object.fromEntries(fields.filter(([, each]) => each !== undefined)) as StoredShape;
}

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
    (only === undefined ? selection.has(at) : at === only) ? withField(shape, field, change(shape[field], at)) : shape,
  );
  storeShapes(target, `Set ${field}`, shapes);
}

const valueOfField = ({ node, knob }: Target, ...path: (string | number)[]): unknown =>
  path.reduce((value: unknown, step) => Object(value)[step], knobValue(node, knob));

const Row = memo(function Row({ isSelected, ...props }: ShapeProps & { readonly isSelected: boolean }): ReactNode {
  const { node, knob, shape, index } = props;
  const name = nameOf(shape, index);
  const isInverted = useComp(() => Boolean(valueOfField(props, index, "invert")));
  const set = (field: string, value: unknown): void =>
    setField(props, field, (stored) => animation.assignAt(stored, value, frameOf(props.node)) || undefined, index);

  function select({ shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const others = [...selectionOf({ node, knob }).keys()].filter((at) => at !== index);
    if (shiftKey || ctrlKey || metaKey) selectShapes({ node, knob }, isSelected ? others : [...others, index]);
    else selectShapes({ node, knob }, [index]);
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
        icon={icons.invert}
        label={`Invert ${name}`}
        pressed={isInverted}
        onClick={() => set("invert", !isInverted)}
      />
    </li>
  );
});

function NumberRow({ field, ...props }: ShapeProps & { readonly field: keyof typeof NUMBERS }): ReactNode {
  const { byDefault, step, range } = NUMBERS[field];
  const numberAt = (at: number): number => [valueOfField(props, at, field)].find(isNumber) ?? byDefault;
  const value = useComp(() => numberAt(props.index));
  const keys = animation.keysOf(props.shape[field]);
  const isOnKey = useComp(() => keys?.some((key) => key[0] === frameOf(props.node)));
  const isDriven = animation.expressionOf(props.shape[field]) !== undefined;
  const onChange = (to: number): void =>
    setField(props, field, (stored) => animation.assignAt(stored, to, frameOf(props.node)));
  const toggleKey = (): void =>
    setField(props, field, (stored, at) =>
      isOnKey
        ? animation.unkeyAt(stored, frameOf(props.node))
        : animation.keyAt(stored ?? byDefault, numberAt(at), frameOf(props.node)),
    );
  const common = { label: `shape ${field}`, gesture: `Set ${field} in ${props.node}`, step, value, onChange };
  const state = classes(keys && "is-animated", isOnKey && "is-on-key", isDriven && "is-driven");
  return (
    <div className="knob-control">
      <span className="shape-label">{field}</span>
      <NumberField {...common} className={state} readOnly={isDriven} />
      <Slider {...common} range={range} origin={byDefault} disabled={isDriven} />
      <IconButton
        className={classes("roto-key", state)}
        icon={icons.key}
        label={isOnKey ? `Remove the key of ${field}` : `Set a key on ${field}`}
        disabled={isDriven}
        onClick={toggleKey}
      />
    </div>
  );
}

function Lifetime(props: ShapeProps): ReactNode {
  const { first, last } = useComp(compSettings);
  const range = [first, last];
  const endOf = (shape: number, end: number): number | undefined =>
    [valueOfField(props, shape, "lifetime", end)].find(isNumber);
  const ends = useComp(() => range.map((_, end) => endOf(props.index, end)));
  function set(end: number, frame: number): void {
    const others = [...selectionOf(props).keys()].flatMap((shape) => endOf(shape, 1 - end) ?? []);
    const passed = others.find((other) => (end === 0 ? frame > other : frame < other));
    const refusal = end === 0 ? `start after it ends, at ${passed}` : `end before it starts, at ${passed}`;
    // A new lifetime takes its other end from the comp, unless this one lies beyond that.
    const fresh = [Math.min(first, frame), Math.max(last, frame)];
    if (passed !== undefined) toast(`A lifetime cannot ${refusal}.`, { level: "warning" });
    else setField(props, "lifetime", (stored) => (Array.isArray(stored) ? stored : fresh).with(end, frame));
  }
  return (
    <div className="knob-control">
      <span className="shape-label">lifetime</span>
      {["first", "last"].map((word, end) => (
        <NumberField
          key={word}
          label={`${word} frame of the shape`}
          gesture={`Set lifetime in ${props.node}`}
          isWhole
          value={ends[end] ?? range[end]!}
          placeholder={ends[end] === undefined ? word : undefined}
          onChange={(frame) => set(end, frame)}
          onClear={() => setField(props, "lifetime", () => undefined)}
        />
      ))}
    </div>
  );
}

/** The shapes, the top one first, and the settings of those that are selected. */
export function ShapeList({ node, knob }: ControlProps<HandleOf<"shapes">>): ReactNode {
  const target = { node, knob };
  const shapes = useComp(() => storedShapes(target));
  const { selection } = heldIn(shapes, useRoto(node).held);
  const index = [...selection.keys()].at(-1);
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
        <IconButton icon={icons.up} label="Raise the shape" disabled={!lead} onClick={() => reorder(target, 1)} />
        <IconButton icon={icons.down} label="Lower the shape" disabled={!lead} onClick={() => reorder(target, -1)} />
        <IconButton
          icon={icons.copy}
          label="Duplicate the shape"
          disabled={!lead}
          onClick={() => duplicateShapes(target)}
        />
        <IconButton
          icon={icons.delete}
          label="Delete the shape"
          disabled={!lead}
          onClick={() => deleteShapes(target)}
        />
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
