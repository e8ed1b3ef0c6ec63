// The broad fall of light across a screen. A plain fill levels off behind the subject, where the light goes on rising or
// falling. So a plane is fitted, at each place, to the bare screen that is nearest.
import { boxes, type Image, type PixelFunction, type Position, type Value } from "bipack/sdk";
import { imageOf } from "../../shared/images.ts";
import { enlarged, spreadHalved } from "../estimate/images.ts";
import { asLayer, fromLayer, scaled } from "../estimate/maths.ts";
import { eachOfRgb } from "../spill.ts";

/** The planes are fitted on a grid of about this many points across. */
const POINTS = 40;
/** Added to the variance of the samples' places, so that a thin strip of screen gives no wild slope. */
const DAMPING = 2e-4;
/** A slope changes the colour by this share at most. */
const MOST_CHANGE = 0.4;

/** Places are measured from the middle, as shares of the picture's longer side. */
interface Grid {
  readonly step: number;
  readonly x: number;
  readonly y: number;
}

const placeOf = ({ x, y }: Position, grid: Record<keyof Grid, Value>): Position => ({
  x: x.sub(0.5).mul(grid.step).sub(grid.x),
  y: y.sub(0.5).mul(grid.step).sub(grid.y),
});

const moments: PixelFunction<Grid, "plate"> = ({ plate }, grid, position) => {
  const { x, y } = placeOf(position, grid);
  const colours = {
    ...asLayer("mean", plate),
    ...asLayer("byX", scaled(plate, x)),
    ...asLayer("byY", scaled(plate, y)),
  };
  return { ...colours, across: x, up: y, xx: x.mul(x), xy: x.mul(y), yy: y.mul(y) };
};

const fitted: PixelFunction<Grid, "means"> = ({ means }, grid, position) => {
  const [x, y] = [means.channel("across"), means.channel("up")];
  const xx = means.channel("xx").sub(x.mul(x)).add(DAMPING);
  const xy = means.channel("xy").sub(x.mul(y));
  const yy = means.channel("yy").sub(y.mul(y)).add(DAMPING);
  const place = placeOf(position, grid);
  const [dx, dy] = [place.x.sub(x), place.y.sub(y)];
  const determinant = xx.mul(yy).sub(xy.mul(xy));
  const [alongX, alongY] = [dx.mul(yy).sub(dy.mul(xy)), dy.mul(xx).sub(dx.mul(xy))];
  return eachOfRgb((part) => {
    const mean = fromLayer(means, "mean")[part];
    const withX = fromLayer(means, "byX")[part].sub(mean.mul(x));
    const withY = fromLayer(means, "byY")[part].sub(mean.mul(y));
    const limit = mean.abs().mul(MOST_CHANGE);
    return mean.add(withX.mul(alongX).add(withY.mul(alongY)).div(determinant).clamp(limit.neg(), limit));
  });
};

/** It is black if the alpha of `bare` marks no pixel. */
export function trendOf(plate: Image, bare: Image): Image {
  const { box } = plate;
  const side = Math.max(boxes.width(box), boxes.height(box));
  const halvings = Math.max(0, Math.round(Math.log2(side / POINTS)));
  const grid = { step: 1 / side, x: (box[0] + box[2]) / 2 / side, y: (box[1] + box[3]) / 2 / side };
  const means = spreadHalved(imageOf({ plate }, moments, grid), bare, halvings, 5);
  return enlarged(imageOf({ means }, fitted, { ...grid, step: 2 ** halvings / side }), halvings, box);
}
