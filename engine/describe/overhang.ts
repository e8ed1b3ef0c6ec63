import { type Box, boxes } from "../../sdk/box.ts";
import { UNCHANGED } from "../../sdk/imaging/axis.ts";
import { filterAxes } from "../../sdk/imaging/separable.ts";
import { getOrMake } from "../base/recent.ts";
import { asRecipe, type Recipe } from "../graph/image.ts";
import { MISSING_CHANNEL } from "../graph/steps.ts";
import { untimed } from "./timed-image.ts";

// An element that overhangs a plate grows the box, and leaves black between the plate's edges and the box's. A filter
// that repeated the box's edges would pull that black in. It gets the image as it would be had the plate filled the box.

type Fill = (box: Box) => Promise<Recipe>;

const fills = new WeakMap<Recipe, Fill>();

const repeatedTo = (image: Recipe, box: Box): Recipe =>
  asRecipe(filterAxes(image, UNCHANGED, UNCHANGED, "repeat", box));

/** Whether the result still shows some channel of the input, and so has not moved it. */
const sharesChannel = (input: Recipe, result: Recipe): boolean =>
  [...input.sources].some(([name, channel]) => channel !== MISSING_CHANNEL && result.sources.get(name) === channel);

/** Notes how to make `result` again from a filled plate, if it has a gap. Nothing is built until a filter asks. */
export function trackOverhang(
  main: Recipe,
  result: Recipe,
  worksInPlace: boolean,
  remake: (input: Recipe) => Promise<Recipe>,
): void {
  if (result.edges !== "repeat" || main.edges !== "repeat" || result === main) return;
  const above = fills.get(main);
  const hasGap = above !== undefined || !boxes.contains(main.box, result.box);
  if (!hasGap || boxes.isEmpty(main.box) || !(worksInPlace || sharesChannel(main, result))) return;
  const fill: Fill = async (box) => {
    // Ending the stack here lets a chain be of any length.
    await undefined;
    return remake(above ? await above(box) : repeatedTo(main, boxes.union(box, main.box)));
  };
  // Each filter in a chain asks again.
  const byBox = new Map<string, Promise<Recipe>>();
  fills.set(result, (box) => getOrMake(byBox, box.join(), () => fill(box)));
}

/** A file's layers may overhang its picture. The channels that end at the format then have the same gap as a plate. */
export function trackLayersOverhang(source: Recipe): void {
  const frame = boxes.ofFormat(source.format);
  if (source.edges !== "repeat" || boxes.contains(frame, source.box)) return;
  const plate = source.channels.filter((name) => source.sources.get(name)!.box.join() === frame.join());
  if (plate.length === 0) return;
  fills.set(source, async (box) => {
    const filled = repeatedTo(source.with({ box: frame }), boxes.union(box, source.box));
    return source.shuffle(Object.fromEntries(plate.map((name) => [name, [filled, name]])));
  });
}

/** What a filter that repeats edges should see of this image. */
export async function withPlateFilled(image: Recipe): Promise<Recipe> {
  const filled = await fills.get(untimed(image))?.(image.box);
  return filled ? filled.with({ box: image.box }) : image;
}
