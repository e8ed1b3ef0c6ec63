import type { ConvertOptions, Image, Lifted, Value } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { colourMap } from "../map-colours.ts";
import { withoutColourTags } from "../tags.ts";
import { type Operation, type Operations, type Rgb, typeOf } from "./operation.ts";
import { simplified } from "./simplify.ts";

const preparedParams = { forward: new WeakMap<object, unknown>(), inverse: new WeakMap<object, unknown>() };

function prepared(operation: Operation): Operation {
  const { params, isInverse } = operation;
  const prepare = typeOf(operation)[isInverse ? "prepareInverse" : "prepareForward"];
  if (!prepare) return operation;
  const known = preparedParams[isInverse ? "inverse" : "forward"];
  if (!known.has(params as object)) known.set(params as object, prepare(params));
  return { ...operation, params: known.get(params as object) };
}

/** The operations as a kernel takes them. */
export const forKernel = (operations: Operations): Operations => simplified(operations).map(prepared);

export const throughOperations = (rgb: Rgb, operations: Lifted<Operations>): Rgb =>
  operations.reduce((input, step) => typeOf(step)[step.isInverse ? "inverse" : "forward"](input, step.params), rgb);

export function unpremultiplied(rgb: Rgb, alpha: Value): Rgb {
  // The file's alpha will be clamped to 1, so the colour must not be divided by more.
  const coverage = alpha.gt(0).select(alpha.min(1), 1);
  return triple((index) => rgb[index].div(coverage));
}

const changed = colourMap<{ steps: Operations; divides: boolean; multiplies: boolean }>(
  (rgb, { steps, divides, multiplies }, alpha) => {
    const result = throughOperations(divides ? unpremultiplied(rgb, alpha) : rgb, steps);
    return multiplies ? triple((index) => result[index].mul(alpha)) : result;
  },
);

/** Puts an image's layers of light through the operations. It gives `image` itself if there is nothing to do. */
export function applyOperations(image: Image, operations: Operations, options: ConvertOptions = {}): Image {
  const hasAlpha = image.channels.some((name) => /(^|\.)A$/.test(name));
  const [divides, multiplies] = [hasAlpha && options.unpremultiply === true, hasAlpha && options.premultiply === true];
  const steps = forKernel(operations);
  if (!divides && !multiplies && steps.length === 0) return image;
  return changed(image, { steps, divides, multiplies }, options);
}

/** For operations that lead to another space, in which what the image's file said of its colours no longer holds. */
export function convertImage(image: Image, operations: Operations, options?: ConvertOptions): Image {
  const result = applyOperations(image, operations, options);
  return result === image ? image : result.with({ metadata: withoutColourTags(image.metadata) });
}
