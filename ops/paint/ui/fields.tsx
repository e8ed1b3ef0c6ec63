// The controls of a stroke's settings. The toolbar has them for the next stroke, and the panel for the selected ones.

import { ColorField, classes, frameOf, IconButton, icons, NumberField, Select, Slider } from "bipack/ui";
import type { ReactNode } from "react";
import { copies, hasStrength, LIMITS, type Settings } from "./format.ts";
import { type Range, withEnd } from "./lifetime.ts";

export interface FieldsProps {
  readonly node: string;
  /** It starts the name of each control. */
  readonly owner: "brush" | "stroke";
  readonly settings: Settings;
  /** A change is a function of the settings, since each selected stroke has its own. */
  readonly onChange: (field: string, change: (settings: Settings) => Partial<Settings>) => void;
}

const PRESSURES = [
  { value: "both", label: "Size, opacity" },
  { value: "size", label: "Size" },
  { value: "opacity", label: "Opacity" },
  { value: "none", label: "Nothing" },
] as const;

const TIMES = [
  { value: "time_offset", label: "Relative" },
  { value: "frame", label: "Fixed" },
] as const;

const NUMBERS = {
  size: { max: LIMITS.size, step: 1, range: [1, 200] },
  hardness: { max: 1, step: 0.01, range: [0, 1] },
  opacity: { max: 1, step: 0.01, range: [0, 1] },
  strength: { max: LIMITS.strength, step: 0.01, range: [0, 1] },
} as const;

export function Field({ name, children }: { readonly name: string; readonly children: ReactNode }): ReactNode {
  return (
    <div className={classes("knob-control paint-field", `is-${name}`)}>
      <span className="paint-label">{name}</span>
      {children}
    </div>
  );
}

const named = (
  { node, owner }: Pick<FieldsProps, "node" | "owner">,
  name: string,
): { label: string; gesture: string } => ({
  label: `${owner} ${name}`,
  gesture: `Set ${name} in ${node}`,
});

function NumberRow({ field, ...props }: FieldsProps & { readonly field: keyof typeof NUMBERS }): ReactNode {
  const { max, step, range } = NUMBERS[field];
  const onChange = (value: number): void => props.onChange(field, () => ({ [field]: value }));
  const common = { ...named(props, field), min: 0, max, step, value: props.settings[field], onChange };
  return (
    <Field name={field}>
      <NumberField {...common} />
      {props.owner === "stroke" && <Slider {...common} range={range} />}
    </Field>
  );
}

/** What every tool has. */
export function BrushFields(props: FieldsProps): ReactNode {
  return (
    <>
      <NumberRow {...props} field="size" />
      <NumberRow {...props} field="hardness" />
      <NumberRow {...props} field="opacity" />
      <Field name="pressure">
        <Select
          label="What a pen's pressure scales"
          value={props.settings.pressure}
          options={PRESSURES}
          onChange={(pressure) => props.onChange("pressure", () => ({ pressure }))}
        />
      </Field>
    </>
  );
}

function SourceFields(props: FieldsProps): ReactNode {
  const { node, owner, settings, onChange } = props;
  const time = settings.frame === undefined ? "time_offset" : "frame";
  const part = (axis: number, prefix: string): ReactNode => (
    <NumberField
      {...named(props, `offset.${prefix}`)}
      {...{ prefix, min: -LIMITS.coordinate, max: LIMITS.coordinate, step: 1, value: settings.offset[axis]! }}
      onChange={(to) => onChange("offset", ({ offset }) => ({ offset: offset.with(axis, to) as [number, number] }))}
    />
  );

  /** The source stays the frame that it is now. */
  function setTime(to: typeof time): void {
    const now = Math.round(frameOf(node));
    onChange(to, ({ time_offset, frame = now + time_offset }) =>
      to === "frame" ? { frame, time_offset: 0 } : { frame: undefined, time_offset: frame - now },
    );
  }

  return (
    <>
      <Field name="offset">
        {part(0, "x")}
        {part(1, "y")}
        <IconButton
          icon={icons.reset}
          label={`Clear the ${owner}'s offset`}
          onClick={() => onChange("offset", () => ({ offset: [0, 0] }))}
        />
      </Field>
      <Field name="time">
        <Select label={`The frame that the ${owner} copies`} value={time} options={TIMES} onChange={setTime} />
        <NumberField
          {...named(props, time === "frame" ? "source frame" : "time offset")}
          isWhole
          value={settings.frame ?? settings.time_offset}
          onChange={(to) => onChange(time, () => ({ [time]: to }))}
        />
      </Field>
    </>
  );
}

/** What only some tools have. */
export function ToolFields(props: FieldsProps): ReactNode {
  const {
    tool,
    color: [red, green, blue, alpha = 1],
  } = props.settings;
  if (copies(tool)) return <SourceFields {...props} />;
  if (hasStrength(tool)) return <NumberRow {...props} field="strength" />;
  return (
    tool === "paint" && (
      <Field name="colour">
        <ColorField
          {...named(props, "colour")}
          value={[red, green, blue, alpha]}
          pixelsOf={props.node}
          onChange={(color) => props.onChange("colour", () => ({ color: [...color] }))}
        />
      </Field>
    )
  );
}

interface RangeProps extends Pick<FieldsProps, "node" | "owner"> {
  readonly range: Range;
  readonly onChange: (change: (range: Range) => Range) => void;
}

/** An empty field leaves that end open. */
export function RangeFields({ range, onChange, ...props }: RangeProps): ReactNode {
  return (["first", "last"] as const).map((end, at) => (
    <NumberField
      key={end}
      {...named(props, `${end} frame`)}
      isWhole
      value={range[at] ?? Math.round(frameOf(props.node))}
      placeholder={range[at] === null ? ["start", "end"][at] : undefined}
      onChange={(to) => onChange((now) => withEnd(now, end, to))}
      onClear={() => onChange((now) => withEnd(now, end, null))}
    />
  ));
}
