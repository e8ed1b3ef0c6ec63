import type { KnobDescription } from "../../sdk/catalog.ts";

function shiftNumbers(value: unknown, step: number, max: number): unknown {
  if (typeof value === "number") return value + step > max ? value - step : value + step;
  if (Array.isArray(value)) return value.map((item) => shiftNumbers(item, step, max));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shiftNumbers(item, step, max)]));
}

/** Another value for a knob, as a comp stores it, or undefined if none can be made up. */
export function otherValue(knob: KnobDescription, value: unknown): unknown {
  const max = knob.max ?? Infinity;
  switch (knob.kind) {
    case "number":
    case "xy":
    case "xyz":
    case "color":
      return shiftNumbers(value ?? knob.min ?? 1, 0.25, max);
    case "integer":
    case "json":
      return shiftNumbers(value ?? knob.min ?? 1, 1, max);
    case "box":
      return shiftNumbers(value ?? [2, 3, 30, 20], 1, max);
    case "format":
      return shiftNumbers(value ?? [30, 20], 1, max);
    case "curve":
      return [
        [0, 0.25],
        [1, 0.5],
      ];
    case "boolean":
      return !value;
    case "choice": {
      const choices = knob.choices ?? [];
      return choices[(choices.indexOf(String(value)) + 1) % choices.length];
    }
    case "channel":
    case "channels":
      return value === "G" ? "R" : "G";
    case "text":
      return `${value}1`;
    case "file":
    case "data":
      return undefined;
  }
}
