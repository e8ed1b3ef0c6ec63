import { boxes, defineStage, type Edges, type Image, type Stage, sizeInPixels, type XY } from "bipack/sdk";
import { polygonOf, SIDES } from "./disc-polygon.ts";
import { dilate, dilateStages, type Extremes, readOriented, slide } from "./extremes.ts";
import { allocate, blocksOf, loops } from "./loops.ts";
import { smallDiscStage } from "./small-disc.ts";

/** Up to this radius, every pixel of the disc is read. */
const SMALL = 6;
/** The radius of a polygon's corners. It also fills the gaps between the steps of its sides. */
const CORNER = 4;

/** The maximum over a rhombus of these radii, whose sides are `steps` whole steps long. */
const rhombusStage = defineStage<Extremes & { readonly steps: number }>({
  needs: ({ params: { radius, edges }, output }) => ({ in: { box: boxes.grow(output.box, ...radius), edges } }),
  compute({ params: { radius, steps, sign }, inputs, output, checkCancelled }): void {
    const [x, y] = radius;
    for (const block of blocksOf(output.box, 4096, 256)) {
      const around = boxes.grow(block, x, y);
      const [width, sourceWidth, area] = [boxes.width(block), boxes.width(around), boxes.area(around)];
      const { rows } = allocate({ rows: area });
      const [rightward, leftward] = [y * sourceWidth + x, y * sourceWidth - x];
      for (const channel of output.channels) {
        checkCancelled();
        readOriented(inputs.in, channel, rows, around, sign);
        // Each maximum ends up at the bottom corner of its rhombus.
        slide(rows.byteOffset, rows.byteOffset, area - rightward, steps + 1, rightward / steps);
        slide(rows.byteOffset, rows.byteOffset, area - rightward - leftward, steps + 1, leftward / steps);
        for (let row = 0; row < boxes.height(block); row++) {
          rows.copyWithin(row * width, row * sourceWidth + x, row * sourceWidth + x + width);
        }
        if (sign < 0) loops().orient(rows.byteOffset, boxes.area(block), -1);
        output.write(channel, rows, block);
      }
    }
  },
});

export const discStages: readonly Stage[] = [...dilateStages, rhombusStage, smallDiscStage];

function discExtremes(image: Image, size: number, edges: Edges): Image {
  if (size === 0 || boxes.isEmpty(image.box)) return image;
  const sign = Math.sign(size);
  const grows = edges === "black" && sign > 0;
  const boxAfter = ({ box }: Image, [x, y]: XY) => ({ box: grows ? boxes.grow(box, Math.ceil(x), Math.ceil(y)) : box });
  const inPixels = (radius: number): XY => sizeInPixels(radius, image.format);
  // Within the box, a disc that spans it finds all that a larger one would.
  const spanning = (boxes.width(image.box) + boxes.height(image.box)) / Math.min(...inPixels(1)) + SMALL;
  let left = grows ? size : Math.min(Math.abs(size), spanning);

  let result = image;
  if (left > SMALL) {
    const { steps, share } = polygonOf(inPixels(left - CORNER));
    left -= share * (left - CORNER);
    result = dilate(result, [sign * steps.at(-1)!, sign * steps[0]!], edges);
    for (const [side, [across, up]] of SIDES.entries()) {
      const radius: XY = [across * steps[side]!, up * steps[side]!];
      if (radius.includes(0)) continue;
      result = result.compute(rhombusStage, { radius, steps: steps[side]!, sign, edges }, boxAfter(result, radius));
    }
  }
  const radius = inPixels(left);
  return result.compute(smallDiscStage, { radius, sign, edges }, boxAfter(result, radius));
}

/**
 * The maximum over a disc that looks round, of any radius. With a negative one it is the minimum.
 * The op that calls it must list `discStages`.
 */
export function dilateByDisc(image: Image, size: number, edges: Edges): Image {
  return discExtremes(image, size, edges).withPreview(image, (small, by) => discExtremes(small, size / by, edges));
}
