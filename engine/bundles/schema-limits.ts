import type { z } from "zod";
import type { NumberLimits } from "../../sdk/catalog.ts";
import { filterValues, mapValues } from "../base/records.ts";

type Schema = z.core.$ZodType;

/** A limit such as `positive()` excludes its own value, so a curve that overshoots is held this far inside it. */
const MARGIN = 1e-6;

function limitsOfNumber(schema: z.ZodNumber): NumberLimits | undefined {
  const checks = (schema.def.checks ?? []).map((check) => (check as z.core.$ZodChecks)._zod.def);
  const bounds = (name: "greater_than" | "less_than", inwards: number): number[] =>
    checks.flatMap((check) => (check.check === name ? Number(check.value) + (check.inclusive ? 0 : inwards) : []));
  const [lows, highs] = [bounds("greater_than", MARGIN), bounds("less_than", -MARGIN)];
  if (lows.length === 0 && highs.length === 0 && !schema.isInt) return undefined;
  return {
    min: lows.length > 0 ? Math.max(...lows) : undefined,
    max: highs.length > 0 ? Math.min(...highs) : undefined,
    isWhole: schema.isInt || undefined,
  };
}

/** The limits of the numbers in a json knob, as plain data for the editor. Undefined if its schema sets none. */
export function schemaLimits(schema: Schema, around: readonly Schema[] = []): NumberLimits | undefined {
  // A schema may hold itself.
  if (around.includes(schema)) return undefined;
  const within = (inner: Schema): NumberLimits | undefined => schemaLimits(inner, [...around, schema]);
  function ofItems(inner: Schema): NumberLimits | undefined {
    const items = within(inner);
    return items && { items };
  }
  function ofFields(shape: Readonly<Record<string, Schema>>): NumberLimits | undefined {
    const fields = filterValues(mapValues(shape, within), (limits) => limits !== undefined);
    return Object.keys(fields).length > 0 ? { fields } : undefined;
  }

  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "number":
      return limitsOfNumber(schema as z.ZodNumber);
    case "array":
      return ofItems(def.element);
    case "record":
      return ofItems(def.valueType);
    case "object":
      return ofFields(def.shape);
    case "tuple":
      return ofFields(Object.fromEntries(def.items.entries()));
    case "pipe":
      return within(def.in);
    case "union": {
      // Which option a value will take is not known, so those that set limits must agree.
      const [first, ...others] = def.options.flatMap((option) => within(option) ?? []);
      return others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? first : undefined;
    }
    default:
      return "innerType" in def ? within(def.innerType) : undefined;
  }
}
