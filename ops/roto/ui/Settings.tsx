import type { Color } from "bipack/sdk";
import {
  animation,
  Checkbox,
  ColorField,
  compSettings,
  frameOf,
  inputOf,
  NumberField,
  Select,
  toast,
  useComp,
} from "bipack/ui";
import type { ReactNode } from "react";
import { pointEditor } from "./actions.ts";
import { follow } from "./arrange.ts";
import type { Shape } from "./evaluate.ts";
import { setField } from "./fields.ts";
import { KeyButton, KeyedNumber, SettingRow } from "./keyed-fields.tsx";
import { portsOf } from "./motions.tsx";
import { selectionOf } from "./selection.ts";
import { shapesAt, storedRows, type Target, takesAll } from "./shapes.ts";
import { useRoto } from "./state.ts";
import { TransformRows } from "./TransformRows.tsx";
import { pointsOf, type Row } from "./tree.ts";

const NUMBERS = {
  opacity: { step: 0.01, slider: { range: [0, 1], origin: 1 } },
  feather: { step: 0.1, slider: { range: [-100, 100], origin: 0 } },
  width: { step: 0.1, min: 0, slider: { range: [0, 100], origin: 0 } },
} as const;

const OF_POINTS = {
  cusp: { step: 0.01, min: 0, slider: { range: [0, 1], origin: 0 } },
  width: { step: 0.01, min: 0, slider: { range: [0, 2], origin: 1 } },
} as const;

/** The last row that was selected, whose values are shown. */
interface Lead {
  readonly target: Target;
  readonly row: Row;
  readonly shape: Shape;
}

type Keyable = keyof typeof NUMBERS | "color";

const assign = (target: Target, field: Keyable, value: unknown): void =>
  setField(target, field, (stored) => animation.assignAt(stored, value, frameOf(target.node)));

function FieldKey({ target, row, field }: Lead & { readonly field: Keyable }): ReactNode {
  const { node } = target;
  const toggle = (isOnKey: boolean): void =>
    setField(target, field, (stored, { [field]: now }) =>
      isOnKey ? animation.unkeyAt(stored, frameOf(node)) : animation.keyAt(stored ?? now, now, frameOf(node)),
    );
  return <KeyButton node={node} label={field} stored={row.item[field]} onToggle={toggle} />;
}

function FieldRow(props: Lead & { readonly field: keyof typeof NUMBERS }): ReactNode {
  const { target, row, shape, field } = props;
  const common = { node: target.node, label: field, stored: row.item[field], value: shape[field] };
  return (
    <SettingRow label={field}>
      <KeyedNumber {...common} {...NUMBERS[field]} onChange={(to) => assign(target, field, to)} />
      <FieldKey {...props} />
    </SettingRow>
  );
}

function ColorRow(props: Lead): ReactNode {
  const { target, row, shape } = props;
  const set = (color: Color): void => assign(target, "color", color);
  return (
    <SettingRow label="color">
      <ColorField label="shape color" gesture={`Set color in ${target.node}`} value={shape.color} onChange={set} />
      {[..."rgba"].map((letter, part) => (
        <KeyedNumber
          key={letter}
          {...{ node: target.node, label: `color.${letter}`, stored: Object(row.item.color)[part], step: 0.01 }}
          value={shape.color[part]!}
          onChange={(to) =>
            setField(target, "color", (stored, { color }) =>
              animation.assignAt(stored, color.with(part, to), frameOf(target.node)),
            )
          }
        />
      ))}
      <FieldKey {...props} field="color" />
    </SettingRow>
  );
}

/** It is keyed with the whole shape, as the points' places are. */
function PointRow({ target, row, shape, field, at }: Lead & { field: keyof typeof OF_POINTS; at: number }): ReactNode {
  const common = { node: target.node, label: `point ${field}`, stored: pointsOf(row)[at]?.[field] };
  const set = (to: number): void =>
    pointEditor(
      target,
      `Set ${field}`,
    )((point, _, { isOpen, isBSpline }) =>
      (field === "cusp" ? isBSpline : isOpen) ? { ...point, [field]: to } : point,
    );
  return (
    <SettingRow label={common.label}>
      <KeyedNumber {...common} {...OF_POINTS[field]} value={shape.points[at]?.[field] ?? 0} onChange={set} />
    </SettingRow>
  );
}

function Lifetime({ target, shape: { lifetime } }: Lead): ReactNode {
  const { first, last } = useComp(compSettings);
  function set(end: number, frame: number): void {
    const others = [...selectionOf(target).keys()].flatMap((at) => shapesAt(target)?.[at]?.lifetime?.[1 - end] ?? []);
    const passed = others.find((other) => (end === 0 ? frame > other : frame < other));
    const refusal = end === 0 ? `start after it ends, at ${passed}` : `end before it starts, at ${passed}`;
    // A new lifetime takes its other end from the comp, unless this one lies beyond that.
    const fresh = [Math.min(first, frame), Math.max(last, frame)];
    if (passed !== undefined) toast(`A lifetime cannot ${refusal}.`, { level: "warning" });
    else setField(target, "lifetime", (stored) => (Array.isArray(stored) ? stored : fresh).with(end, frame));
  }
  return (
    <SettingRow label="lifetime">
      {["first", "last"].map((word, end) => (
        <NumberField
          key={word}
          label={`${word} frame of the shape`}
          gesture={`Set lifetime in ${target.node}`}
          isWhole
          value={(lifetime ?? [first, last])[end]!}
          placeholder={lifetime ? undefined : word}
          onChange={(frame) => set(end, frame)}
          onClear={() => setField(target, "lifetime", () => undefined)}
        />
      ))}
    </SettingRow>
  );
}

const INHERITED = "inherited";

/** It offers the ports that are wired, and the next one. */
function Follows({ target, row }: Lead): ReactNode {
  const ports = Object.keys(portsOf(target));
  const sources = useComp(() => ports.map((port) => inputOf(target.node, port) ?? null));
  const own = String(row.item.motion ?? (row.depth > 0 ? INHERITED : "motion"));
  const options = [
    ...(row.depth > 0 ? [{ value: INHERITED, label: "what its layer follows" }] : []),
    ...ports
      .map((port, at) => ({ value: port, label: `${port}: ${sources[at] ?? "unplugged"}` }))
      .filter(({ value }, at) => at === 0 || value === own || (sources[at] ?? sources[at - 1]) !== null),
    { value: "none", label: "nothing" },
  ];
  const isDefault = (port: string): boolean => port === (row.depth > 0 ? INHERITED : "motion");
  return (
    <SettingRow label="follows">
      <Select
        label={`motion of ${row.name}`}
        value={own}
        options={options}
        onChange={(port) => follow(target, isDefault(port) ? undefined : port)}
      />
    </SettingRow>
  );
}

/** The settings of the selected shapes and layers. */
export function Settings({ target, index }: { readonly target: Target; readonly index: number }): ReactNode {
  const { tool } = useRoto(target.node);
  const [row, shape, point] = useComp(
    () => [storedRows(target)[index], shapesAt(target)?.[index], selectionOf(target).get(index)?.at(-1)] as const,
  );
  if (!row || !shape) return null;
  if (shape.isLocked) return <span className="dim">{row.name} is locked.</span>;
  const [lead, isFull] = [{ target, row, shape }, takesAll(target)];
  return (
    <>
      <FieldRow {...lead} field="opacity" />
      {!row.isLayer && <FieldRow {...lead} field="feather" />}
      {isFull && !row.isLayer && (
        <>
          <ColorRow {...lead} />
          <Checkbox checked={shape.isOpen} onChange={(isOn) => setField(target, "open", () => isOn || undefined)}>
            open: a line with a width
          </Checkbox>
        </>
      )}
      {shape.isOpen && <FieldRow {...lead} field="width" />}
      {shape.isOpen && point !== undefined && <PointRow {...lead} field="width" at={point} />}
      {shape.isBSpline && point !== undefined && <PointRow {...lead} field="cusp" at={point} />}
      <Lifetime {...lead} />
      {isFull && target.handle.follows !== "self" && <Follows {...lead} />}
      {isFull && (row.isLayer || row.item.transform !== undefined || tool === "transform") && (
        <TransformRows target={target} index={index} stored={row.item.transform} />
      )}
    </>
  );
}
