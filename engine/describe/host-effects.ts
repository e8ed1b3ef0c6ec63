import { boxes } from "../../sdk/box.ts";
import { channels } from "../../sdk/channels.ts";
import type { PixelFunction } from "../../sdk/pixel/function.ts";
import { Value } from "../../sdk/pixel/value.ts";
import type { HostKnobValues } from "../bundles/host-declarations.ts";
import type { Recipe } from "../graph/image.ts";
import { type Channel, MISSING_CHANNEL } from "../graph/steps.ts";

type Names = { readonly names: readonly string[] };

const divide: PixelFunction<Names> = ({ in: pixel }, { names }) =>
  Object.fromEntries(
    names.map((name) => [name, pixel.a.eq(0).select(pixel.channel(name), pixel.channel(name).div(pixel.a))]),
  );

/** Depth, motion and other layers have values where there is no alpha, which multiplying would wipe out. */
const multiply: PixelFunction<Names, "in" | "before"> = ({ in: pixel, before }, { names }) =>
  Object.fromEntries(
    names.map((name) => {
      const product = pixel.channel(name).mul(before.a);
      return [name, channels.RGBA.includes(name) ? product : before.a.eq(0).select(before.channel(name), product)];
    }),
  );

/** Runs `apply` on straight colour. The channels that are not chosen are divided for it to see, but left as they were. */
export async function withoutPremultiplying(
  input: Recipe,
  chosen: readonly string[],
  apply: (image: Recipe) => Promise<Recipe>,
): Promise<Recipe> {
  const layers = new Set(chosen.map(channels.layerOf));
  const divided = input.channels.filter((name) => name !== "A" && layers.has(channels.layerOf(name)));
  const straight = input.map(divide, { names: divided });
  const result = await apply(straight);
  const names = chosen.filter((name) => name !== "A" && result.sources.has(name));
  const restored = divided.filter((name) => !chosen.includes(name));
  return result
    .map(multiply, { names }, { inputs: { before: input }, box: result.box })
    .shuffle(Object.fromEntries(restored.map((name) => [name, [input, name]])));
}

/** Takes the chosen channels from `result`, and any that it adds beyond R, G, B and A. The rest stay as they were. */
export function keepChosen(input: Recipe, result: Recipe, chosen: readonly string[]): Recipe {
  const wanted = new Set(chosen);
  const isAdded = (name: string): boolean => !input.sources.has(name) && !channels.RGBA.includes(name);
  const unchosen = [...new Set([...input.channels, ...result.channels])].filter(
    (name) => !wanted.has(name) && !isAdded(name),
  );
  if (unchosen.length === 0) return result;
  const restored = new Map(unchosen.map((name) => [name, input.sources.get(name) ?? null]));
  return result.replacing(restored, boxes.union(input.box, result.box));
}

interface BlendParams extends Names {
  readonly mix: number;
  readonly maskChannel: string | undefined;
  readonly invert: boolean;
}

const blend: PixelFunction<BlendParams, "in" | "before" | "mask"> = (inputs, { names, mix, maskChannel, invert }) => {
  const mask = maskChannel === undefined ? undefined : inputs.mask.channel(maskChannel);
  const weight = mask ? mix.mul(invert ? Value.of(1).sub(mask) : mask) : mix;
  return Object.fromEntries(
    names.map((name) => [name, inputs.before.channel(name).lerp(inputs.in.channel(name), weight)]),
  );
};

const isSame = (a: Channel, b: Channel): boolean =>
  a.step === b.step && a.name === b.name && Object.is(a.value, b.value) && String(a.box) === String(b.box);

function maskChannelOf(mask: Recipe, name: string): string {
  const [channel = name] = channels.select(name, mask.channels);
  return channel;
}

/** The input where mix × mask is 0, the result where it is 1, and a blend between. */
export function applyMask(input: Recipe, result: Recipe, mask: Recipe | undefined, knobs: HostKnobValues): Recipe {
  const { mix = 1, maskChannel = "A", invert_mask: invert = false } = knobs;
  if (mix === 1 && !mask) return result;
  const names = result.channels.filter(
    (name) => !isSame(result.sources.get(name)!, input.sources.get(name) ?? MISSING_CHANNEL),
  );
  const params = { names, mix, invert, maskChannel: mask && maskChannelOf(mask, maskChannel) };
  return result.map(blend, params, {
    inputs: { before: input, mask: mask ?? input },
    box: boxes.union(input.box, result.box),
  });
}
