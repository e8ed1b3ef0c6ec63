import type { Accessor, GLTF } from "@gltf-transform/core";
import { damaged } from "../../source.ts";
import { frameOfKey, hermite, mix, requireRising, spanAt } from "../keys.ts";
import { slerp } from "../space.ts";

export interface Channel {
  readonly frames: ArrayLike<number>;
  /** The names of the animations that move this property. The first is played. */
  readonly takes: string[];
  at(frame: number): number[];
}

/** Integers that stand for fractions become those fractions. */
export function numbersOf(accessor: Accessor): Float32Array {
  const [count, size] = [accessor.getCount(), accessor.getElementSize()];
  if (!accessor.getNormalized()) return Float32Array.from(accessor.getArray() ?? []);
  const [numbers, element] = [new Float32Array(count * size), [] as number[]];
  for (let index = 0; index < count; index++) numbers.set(accessor.getElement(index, element), index * size);
  return numbers;
}

function channelOf(sampler: GLTF.IAnimationSampler, accessors: Accessor[], pointer: string, rate: number): Channel {
  const [input, output] = [accessors[sampler.input], accessors[sampler.output]];
  const isCubic = sampler.interpolation === "CUBICSPLINE";
  if (!input?.getCount() || output?.getCount() !== input.getCount() * (isCubic ? 3 : 1))
    throw damaged(`the animation of ${pointer} does not have a value for each key`);
  const [values, size] = [numbersOf(output), output.getElementSize()];
  const frames = Float64Array.from(numbersOf(input), (seconds) => frameOfKey(seconds * rate));
  requireRising(frames, pointer);
  const element = (index: number): Float32Array => values.subarray(index * size, (index + 1) * size);
  function at(frame: number): number[] {
    const { before, after, share } = spanAt(frames, frame);
    if (!isCubic) {
      const blend = pointer.endsWith("/rotation") ? slerp : mix;
      return blend(element(before), element(after), sampler.interpolation === "STEP" ? 0 : share);
    }
    // Each key is the slope that arrives at it, its value, and the slope that leaves it, both per second.
    const seconds = (frames[after]! - frames[before]!) / rate;
    const [leaving, arriving, to] = [element(3 * before + 2), element(3 * after), element(3 * after + 1)];
    return Array.from(element(3 * before + 1), (from, part) =>
      hermite(from, leaving[part]! * seconds, to[part]!, arriving[part]! * seconds, share),
    );
  }
  return { frames, takes: [], at };
}

/** By what they move, as in `/nodes/2/rotation` or `/cameras/0/perspective/yfov`. */
export function channelsOf({ animations = [] }: GLTF.IGLTF, accessors: Accessor[], rate: number): Map<string, Channel> {
  const found = new Map<string, Channel>();
  for (const [index, { channels, samplers, name = `animation ${index}` }] of animations.entries()) {
    for (const { target, sampler } of channels) {
      const extension = target.extensions?.KHR_animation_pointer as { pointer: string } | undefined;
      const pointer = extension?.pointer ?? `/nodes/${target.node}/${target.path}`;
      if (!/^\/(nodes|cameras)\//.test(pointer) || pointer.endsWith("/weights")) continue;
      if (!/\/(translation|rotation|scale|yfov|aspectRatio|[xy]mag|znear|zfar)$/.test(pointer) || !samplers[sampler])
        throw damaged(`the animation of ${pointer} makes no sense`);
      if (!found.has(pointer)) found.set(pointer, channelOf(samplers[sampler], accessors, pointer, rate));
      found.get(pointer)!.takes.push(name);
    }
  }
  return found;
}

const USUAL_RATES = [24, 25, 30, 48, 50, 60];

/** glTF states no frame rate, but keys that were baked at one give it away. */
export function bakedRate(channels: Iterable<Channel>, rate: number): number | undefined {
  const { frames } = [...channels].find((channel) => channel.frames.length > 8) ?? {};
  const isBakedAt = (each: number): boolean =>
    Array.from(frames!).every((frame, key) => Math.abs(((frame - frames![0]!) / rate) * each - key) < 0.01 + key / 500);
  return frames && USUAL_RATES.find(isBakedAt);
}
