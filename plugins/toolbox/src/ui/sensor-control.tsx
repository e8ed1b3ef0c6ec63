import { type ControlProps, knobValue, NumberField, Select, setKnob, useComp } from "bipack/ui";
import type { ReactNode } from "react";

/** In millimetres. */
const WIDTHS = new Map([
  ["Super 16", 12.52],
  ["Four Thirds", 17.3],
  ["Super 35", 24.89],
  ["Full frame", 36],
]);

export function SensorControl({ node, knob }: ControlProps): ReactNode {
  const width = Number(useComp(() => knobValue(node, knob)) ?? 0);
  const set = (value: number | undefined): void => setKnob(node, knob, value ?? width);
  const [sensor = "Other"] = [...WIDTHS].find(([, each]) => each === width) ?? [];
  const options = [...new Set([...WIDTHS.keys(), sensor])];
  return (
    <>
      <NumberField label={knob} gesture="Set Sensor Width" value={width} min={1} onChange={set} />
      <Select label="Sensor" value={sensor} options={options} onChange={(name) => set(WIDTHS.get(name))} />
    </>
  );
}
