import type { ZodType } from "zod";

/** The value with NaN and the infinities swapped for the nearest numbers that `z.number()` admits. */
function withFiniteNumbers(value: unknown): unknown {
  if (typeof value === "number") return Math.min(Number.MAX_VALUE, Math.max(-Number.MAX_VALUE, value)) || 0;
  if (Array.isArray(value)) return value.map(withFiniteNumbers);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, withFiniteNumbers(item)]));
  if (value instanceof Set) return new Set([...value].map(withFiniteNumbers));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withFiniteNumbers(item)]));
}

export function describeIssue({ path, message }: { path: readonly PropertyKey[]; message: string }): string {
  const place = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  return place === "" ? message : `at ${place.replace(/^\./, "")}: ${message}`;
}

/** Why a data value does not fit its schema. Pixels can be NaN or infinite, so what is measured from them can too. */
export function misfitOf(schema: ZodType, value: unknown): string | undefined {
  if (schema.safeParse(value).success) return undefined;
  const [issue] = schema.safeParse(withFiniteNumbers(value)).error?.issues ?? [];
  return issue && describeIssue(issue);
}
