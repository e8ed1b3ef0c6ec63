// Ways to look at a layer of vectors, whose x and y are in R and G.
import { type Box, type Image, type PixelFunction, remap, Value } from "bipack/sdk";

/** At an exposure of 0, a move of this many pixels has the fullest colour. */
const FULL_COLOUR = 16;
/** How much of the picture's brightness is left under the arrows. */
const DIMMED = 0.45;

const lengthOf = (x: Value, y: Value): Value => x.mul(x).add(y.mul(y)).sqrt();

/** Red to the right, and then anticlockwise round the hues. It is white where `strength` is 0. */
function hueOf(x: Value, y: Value, strength: Value): Value[] {
  const sixths = y.atan2(x).mul(3 / Math.PI);
  return [0, 2, -2].map((centre) => {
    const apart = sixths.sub(centre).abs();
    return Value.of(1).sub(apart.min(Value.of(6).sub(apart)).sub(1).clamp(0, 1).mul(strength));
  });
}

export const asColours: PixelFunction<{ readonly gain: number }> = ({ in: { r: x, g: y } }, { gain }) => {
  const [r, g, b] = hueOf(x, y, lengthOf(x, y).mul(gain).div(FULL_COLOUR).min(1));
  return { r, g, b };
};

const middleOf = (place: Value, spacing: Value): Value => place.div(spacing).floor().add(0.5).mul(spacing);

/** The middle of the pixel that each square's arrow stands for. */
const samplePlaces: PixelFunction<{ readonly spacing: number }> = (_, { spacing }, { x, y }) => ({
  r: middleOf(x, spacing).floor().add(0.5),
  g: middleOf(y, spacing).floor().add(0.5),
});

interface Arrows {
  readonly gain: number;
  readonly spacing: number;
}

const drawArrows: PixelFunction<Arrows, "in" | "vectors"> = ({ in: under, vectors }, { gain, spacing }, { x, y }) => {
  const [u, v] = [vectors.r, vectors.g];
  const length = lengthOf(u, v);
  const moves = length.gt(0);
  const [cos, sin] = [moves.select(u.div(length), 1), moves.select(v.div(length), 0)];
  const half = moves.select(length.mul(gain).min(spacing.mul(0.9)).mul(0.5), 0);
  const [right, up] = [x.sub(middleOf(x, spacing)), y.sub(middleOf(y, spacing))];
  const along = right.mul(cos).add(up.mul(sin));
  const across = up.mul(cos).sub(right.mul(sin)).abs();

  // These are distances from the shaft and from the head's triangle. With no length, the shaft is a dot.
  const toShaft = lengthOf(along.abs().sub(half).max(0), across);
  const behindTip = half.sub(along);
  const toHead = across.sub(behindTip.mul(0.45)).max(behindTip.sub(half.min(spacing.mul(0.22))));
  const cover = Value.of(1.25)
    .sub(toShaft.min(toHead.max(0)).div(spacing.div(32).max(0.75)))
    .clamp(0, 1);
  const hue = hueOf(cos, sin, moves.select(0.7, 0));
  const [r, g, b] = [under.r, under.g, under.b].map((light, at) => light.clamp(0, 1).mul(DIMMED).lerp(hue[at]!, cover));
  return { r, g, b };
};

/** An arrow in each square of `spacing` pixels, as long as the vector at its middle times `gain`, if that fits. */
export function withArrows(picture: Image, vectors: Image, arrows: Arrows, box: Box): Image {
  const places = vectors.map(samplePlaces, { spacing: arrows.spacing }, { box });
  const sampled = remap(vectors, places, { filter: "impulse", edges: "black" });
  return picture.map(drawArrows, arrows, { inputs: { vectors: sampled }, box });
}
