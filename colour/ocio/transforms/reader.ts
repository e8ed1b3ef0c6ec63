import { type Triple, triple } from "../../gamut.ts";
import type { Operations } from "../../operations/operation.ts";
import type { Fields } from "../fields.ts";

/** Gives a transform's operations as if its `direction` were forward. `version` is the config's, such as 1 or 2.4. */
export type TransformReader = (fields: Fields, version: number) => Operations;

/** R, G and B, from one number or from a list of `count`. A fourth number is alpha's, which is never changed. */
export function channelsIn(fields: Fields, key: string, count: 3 | 4 = 3): Triple | undefined {
  const values = fields.numbers(key, 1, count);
  return values && triple((index) => values[index] ?? values[0]!);
}
