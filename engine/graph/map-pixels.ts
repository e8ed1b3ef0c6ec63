import { type Box, boxes } from "../../sdk/box.ts";
import { evaluateAtZero } from "../kernels/at-zero.ts";
import { type AnyPixelFunction, trace } from "../kernels/trace.ts";
import {
  type Channel,
  clipChannel,
  constantChannel,
  MISSING_CHANNEL,
  type PixelStep,
  type Pixels,
  stepReading,
} from "./steps.ts";

interface MapRequest {
  readonly pixel: AnyPixelFunction;
  readonly params: unknown;
  readonly images: ReadonlyMap<string, Pixels>;
  readonly formatBox: Box;
  readonly box: Box | undefined;
}

/**
 * Builds the step for a pixel function. It gives the channels that the function returns, and the result's box. A
 * channel that is only a copy or a constant needs no step.
 */
export function mapPixels({ pixel, params, images, formatBox, box: fixedBox }: MapRequest): Pixels {
  const traced = trace(pixel, [...images.keys()], params);
  const { program } = traced;
  const inputs = program.inputs.map(({ image, channel }) => images.get(image)!.sources.get(channel) ?? MISSING_CHANNEL);
  const atZero = evaluateAtZero(traced);

  const inputsBox = [...images.values()].reduce((all, image) => boxes.union(all, image.box), boxes.empty);
  const grownBox = fixedBox ?? boxes.union(inputsBox, formatBox);
  const sources = new Map<string, Channel>();
  const computed = new Map<string, Box>();
  let grows = false;

  for (const [name, output] of program.outputs) {
    const { op, slot } = program.instructions[output.instruction]!;
    const value = atZero[output.instruction]!;
    // An output that is not 0 where its inputs are 0 also covers the pixels outside their boxes.
    const fills = output.usesPosition || value !== 0;
    const covered = output.inputs.reduce((all, input) => boxes.union(all, inputs[input]!.box), boxes.empty);
    const box = fills ? grownBox : boxes.intersect(covered, grownBox);
    grows ||= fills;

    if (boxes.isEmpty(box)) sources.set(name, MISSING_CHANNEL);
    else if (op === "input") sources.set(name, clipChannel(inputs[slot]!, box));
    else if (boxes.isEmpty(covered) && !output.usesPosition) sources.set(name, constantChannel(value, box));
    else computed.set(name, box);
  }

  if (computed.size > 0) {
    const used = new Set([...computed.keys()].flatMap((name) => program.outputs.get(name)!.inputs));
    const read = inputs.map((input, slot) => (used.has(slot) ? input : MISSING_CHANNEL));
    const stepBox = [...computed.values()].reduce(boxes.union);
    const step: PixelStep = { kind: "pixel", ...stepReading(read, stepBox), ...traced, inputs: read };
    for (const [name, box] of computed) sources.set(name, { step, name, value: 0, box });
  }
  return { sources, box: grows ? grownBox : (fixedBox ?? inputsBox) };
}
