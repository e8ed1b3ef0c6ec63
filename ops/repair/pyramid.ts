// The steps of an image pyramid. Pixel (x, y) of a level lies on pixel (2x, 2y) of the level below it.
import { type Box, boxes, defineStage, type Image, type LazyValue } from "bipack/sdk";
import { allocate, loops } from "./loops.ts";

/** The part of an image that counts: some boxes, and a margin around them. The rest is not computed. */
export interface Support {
  readonly parts: LazyValue<readonly Box[]>;
  readonly margin: number;
}

interface Halving {
  readonly parts?: readonly Box[];
  readonly margin?: number;
}

/** The coarse pixels that touch a fine box. */
export const coarser = ([x, y, r, t]: Box): Box =>
  boxes.isEmpty([x, y, r, t]) ? boxes.empty : [(x >> 1) - 1, (y >> 1) - 1, (r + 3) >> 1, (t + 3) >> 1];

/** The fine pixels that a coarse box touches. */
const finer = ([x, y, r, t]: Box): Box =>
  boxes.isEmpty([x, y, r, t]) ? boxes.empty : [2 * x - 2, 2 * y - 2, 2 * r + 1, 2 * t + 1];

/** The parts of a coarse box that the support reaches. */
function reached(box: Box, { parts, margin = 0 }: Halving): Box[] {
  const within = parts?.map((part) => boxes.intersect(coarser(boxes.grow(part, margin)), box)) ?? [box];
  return within.filter((part) => !boxes.isEmpty(part));
}

const halveStage = defineStage<Halving>({
  needs: ({ params, output }) => ({
    in: { box: finer(reached(output.box, params).reduce(boxes.union, boxes.empty)) },
  }),
  compute({ params, inputs, output }): void {
    for (const box of reached(output.box, params)) {
      const fine = finer(box);
      const { source, target, row } = allocate({
        source: boxes.area(fine),
        target: boxes.area(box),
        row: boxes.width(fine),
      });
      for (const channel of output.channels) {
        inputs.in.read(channel, source, fine);
        loops().halve(target.byteOffset, source.byteOffset, boxes.width(box), boxes.height(box), row.byteOffset);
        output.write(channel, target, box);
      }
    }
  },
});

const enlargeStage = defineStage<number>({
  needs: ({ output }) => ({ in: { box: coarser(output.box) }, base: output }),
  compute({ params: gain, inputs: { in: coarse, base }, output }): void {
    const { box, width, height } = output;
    const { source, target, added, row } = allocate({
      source: boxes.area(coarse.box),
      target: width * height,
      added: base ? width * height : 0,
      row: 3 * coarse.width + 16,
    });
    const [to, from] = [target.byteOffset, source.byteOffset];
    for (const channel of output.channels) {
      coarse.read(channel, source);
      loops().enlarge(to, from, width, height, coarse.width, box[0] & 1, box[1] & 1, gain, row.byteOffset);
      if (base) {
        base.read(channel, added);
        loops().addTo(to, added.byteOffset, width * height);
      }
      output.write(channel, target);
    }
  },
});

/** Sums the levels of a small pyramid in one go, since a step for each would cost more than its pixels. */
const topStage = defineStage<{ readonly gain: number; readonly count: number }>({
  compute({ params: { gain, count }, inputs, output }): void {
    const levels = [output.box];
    while (levels.length <= count) levels.push(coarser(levels.at(-1)!));
    const padded = levels.slice(1).map(finer);
    const { spare, row, ...planes } = allocate<string>({
      ...Object.fromEntries(levels.map((box, index) => [index, boxes.area(box)])),
      spare: Math.max(...padded.map(boxes.area)),
      row: 3 * Math.max(...padded.map(boxes.width)) + 16,
    });
    const { halve, enlarge, addTo } = loops();
    const [temporary, rowAt] = [spare!.byteOffset, row!.byteOffset];
    const sizeOf = (box: Box): [number, number] => [boxes.width(box), boxes.height(box)];
    const planeOf = (index: number): number => planes[index]!.byteOffset;

    for (const channel of output.channels) {
      inputs.in.read(channel, planes[0]!);
      for (const [index, room] of padded.entries()) {
        pad(spare!, room, planes[index]!, levels[index]!);
        halve(planeOf(index + 1), temporary, ...sizeOf(levels[index + 1]!), rowAt);
      }
      for (let index = count - 1; index >= 0; index--) {
        const [box, coarseWidth] = [levels[index]!, boxes.width(levels[index + 1]!)];
        enlarge(temporary, planeOf(index + 1), ...sizeOf(box), coarseWidth, box[0] & 1, box[1] & 1, gain, rowAt);
        addTo(planeOf(index), temporary, boxes.area(box));
      }
      output.write(channel, planes[0]!);
    }
  },
});

/** Copies a plane into a larger one, with 0 around it. */
function pad(target: Float32Array, room: Box, source: Float32Array, box: Box): void {
  const width = boxes.width(box);
  target.fill(0, 0, boxes.area(room));
  for (let y = 0; y < boxes.height(box); y++) {
    const start = (y + box[1] - room[1]) * boxes.width(room) + box[0] - room[0];
    target.set(source.subarray(y * width, (y + 1) * width), start);
  }
}

export const pyramidStages = [halveStage, enlargeStage, topStage];

/** The next level up, with 0 taken to lie around the image. */
export const halve = (image: Image, support?: Support): Image =>
  image.compute(halveStage, support ?? {}, { box: coarser(image.box) });

/** The next level down, within `box`: the image enlarged and multiplied by `gain`, plus `base`. */
export const enlarge = (image: Image, box: Box, gain: number = 1, base?: Image): Image =>
  image.compute(enlargeStage, gain, { box, inputs: base && { base } });

/** A level of no more pixels than this is left to one thread. */
const SMALL_LEVEL = 40_000;

/** The image plus `count` levels above it, each of which counts `gain` times as much as the one below. */
export function sumLevels(image: Image, gain: number, count: number): Image {
  if (count <= 0) return image;
  if (boxes.area(image.box) <= SMALL_LEVEL) return image.compute(topStage, { gain, count }, { rows: "all" });
  return enlarge(sumLevels(halve(image), gain, count - 1), image.box, gain, image);
}
