import { OpError } from "bipack/sdk";
import { clampOperation } from "./clamp.ts";
import { gainOperation } from "./matrix.ts";
import type { Operation, Operations } from "./operation.ts";

/** An end that is absent is open. */
export interface Range {
  readonly minIn?: number | undefined;
  readonly maxIn?: number | undefined;
  readonly minOut?: number | undefined;
  readonly maxOut?: number | undefined;
}

type Span = readonly [start: number, end: number];

/** Two ends that are nearer than this count as one value. */
const NEAREST = 1e-6;

/** The straight line that takes the ends of one span to those of another. */
export function fitOperation([start, end]: Span, [newStart, newEnd]: Span = [0, 1]): Operation {
  if (Math.abs(end - start) < NEAREST) throw new OpError(`the range from ${start} to ${end} has no width to scale`);
  const gain = (newEnd - newStart) / (end - start);
  return gainOperation(gain, newStart - gain * start);
}

function endOf(name: string, input?: number, output?: number): { input: number; output: number } | undefined {
  if (input !== undefined && output !== undefined) return { input, output };
  if (input === output) return undefined;
  throw new OpError(`a range needs its ${name} for both input and output, or for neither`);
}

/** Scales the input's range to the output's. A range with only one end is a clamp, and no more. */
export function rangeOperations(range: Range, style: "clamp" | "noClamp" = "clamp"): Operations {
  const min = endOf("minimum", range.minIn, range.minOut);
  const max = endOf("maximum", range.maxIn, range.maxOut);
  const held = (side: "input" | "output"): Operation =>
    clampOperation({ low: min?.[side] ?? null, high: max?.[side] ?? null });
  if (min && max) {
    if (min.input > max.input || min.output > max.output) throw new OpError("a range's minimum is above its maximum");
    const fit = fitOperation([min.input, max.input], [min.output, max.output]);
    // Clamping on both sides makes the ends exact in either direction.
    return style === "clamp" ? [held("input"), fit, held("output")] : [fit];
  }
  const end = min ?? max;
  if (!end) throw new OpError("a range needs a minimum, a maximum or both");
  if (style === "noClamp") throw new OpError("a range that does not clamp needs both a minimum and a maximum");
  if (Math.abs(end.input - end.output) > NEAREST * Math.max(1, Math.abs(end.input)))
    throw new OpError(`a range with one end only clamps, so it cannot take ${end.input} to ${end.output}`);
  return [held("output")];
}
