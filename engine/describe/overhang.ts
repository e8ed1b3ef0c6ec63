// An element that overhangs a plate grows the box, and leaves black between the plate's edges and the box's. A filter
// that repeated the box's edges would pull that black in. It gets the image as it would be had the plate filled the box.
import { type Box, boxes } from "../../sdk/box.ts";
import { UNCHANGED } from "../../sdk/imaging/axis.ts";
import { filterAxes } from "../../sdk/imaging/separable.ts";
import { getOrMake } from "../base/recent.ts";
import { asRecipe, type Recipe } from "../graph/image.ts";
import { MISSING_CHANNEL } from "../graph/steps.ts";
import type { Described, PlateFill } from "./described.ts";

const repeatedTo = (image: Recipe, box: Box): Recipe =>
  asRecipe(filterAxes(image, UNCHANGED, UNCHANGED, "repeat", box));

/** Whether the result still shows some channel of the input, and so has not moved it. */
const sharesChannel = (input: Recipe, result: Recipe): boolean =>
  [...input.sources].some(([name, channel]) => channel !== MISSING_CHANNEL && result.sources.get(name) === channel);

/** The fill of whichever input has this very image. */
export const fillOfInput = (upstream: Described["upstream"], image: Recipe): PlateFill | undefined =>
  upstream.find(([, above]) => above.image === image)?.[1].fillPlate;

/** How to make `result` again from a filled plate, if it has a gap. Nothing is built until a filter asks. */
export function fillOfResult(
  { image: main, fillPlate: above }: Pick<Described, "image" | "fillPlate">,
  result: Recipe,
  worksInPlace: boolean,
  remake: (input: Recipe) => Promise<Recipe>,
): PlateFill | undefined {
  if (result.edges !== "repeat" || main.edges !== "repeat" || result === main) return undefined;
  const hasGap = above !== undefined || !boxes.contains(main.box, result.box);
  if (!hasGap || boxes.isEmpty(main.box) || !(worksInPlace || sharesChannel(main, result))) return undefined;
  const fill: PlateFill = async (box) => {
    // Ending the stack here lets a chain be of any length.
    await undefined;
    return remake(above ? await above(box) : repeatedTo(main, boxes.union(box, main.box)));
  };
  // Each filter in a chain asks again.
  const byBox = new Map<string, Promise<Recipe>>();
  return (box) => getOrMake(byBox, box.join(), () => fill(box));
}

/** A file's layers may overhang its picture. The channels that end at the format are then the plate. */
export function fillOfSource(source: Recipe): PlateFill | undefined {
  const frame = boxes.ofFormat(source.format);
  if (source.edges !== "repeat" || boxes.contains(frame, source.box)) return undefined;
  const plate = source.channels.filter((name) => source.sources.get(name)!.box.join() === frame.join());
  if (plate.length === 0) return undefined;
  return async (box) => {
    const filled = repeatedTo(source.with({ box: frame }), boxes.union(box, source.box));
    return source.shuffle(Object.fromEntries(plate.map((name) => [name, [filled, name]])));
  };
}
