import { inverted, type Operations } from "../../operations/operation.ts";
import type { Fields } from "../fields.ts";
import { readMatrix } from "./matrix.ts";
import type { TransformReader } from "./reader.ts";

/** The transforms that need nothing else of their config: no space, look or file. */
const READERS: ReadonlyMap<string, TransformReader> = new Map([["MatrixTransform", readMatrix]]);

export const inItsDirection = (fields: Fields, forward: Operations): Operations =>
  fields.choice("direction", ["forward", "inverse"]) === "inverse" ? inverted(forward) : forward;

export function selfContainedOperations(fields: Fields, version: number): Operations {
  const read = READERS.get(fields.tag);
  if (!read) throw fields.fault("this type of transform is not known");
  return inItsDirection(fields, read(fields, version));
}
