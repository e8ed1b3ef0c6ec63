import { logOperations } from "../../operations/log.ts";
import { fitOperation, rangeOperations } from "../../operations/range.ts";
import type { TransformReader } from "./reader.ts";

export const readRange: TransformReader = (fields) =>
  rangeOperations(
    {
      minIn: fields.number("min_in_value"),
      maxIn: fields.number("max_in_value"),
      minOut: fields.number("min_out_value"),
      maxOut: fields.number("max_out_value"),
    },
    fields.choice("style", ["clamp", "noClamp"]),
  );

/** Fits a range of values, or of stops, into 0–1. Nothing is clamped. */
export const readAllocation: TransformReader = (fields) => {
  if (fields.choice("allocation", ["uniform", "lg2"]) !== "lg2") {
    const [low = 0, high = 1] = fields.numbers("vars", 0, 2) ?? [];
    return [fitOperation([low, high])];
  }
  const [low = -10, high = 6, linSideOffset = 0] = fields.numbers("vars", 0, 2, 3) ?? [];
  return [...logOperations({ linSideOffset }), fitOperation([low, high])];
};
