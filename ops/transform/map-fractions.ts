// An ST map holds fractions of the format of the image that it samples, and `remap` takes positions in pixels.

import type { Image, PixelFunction, Value, XY } from "bipack/sdk";

/** A pixel that comes from nowhere points well outside the picture, which other programs take better than NaN. */
const fractions: PixelFunction<XY> = ({ in: { r, g } }, [width, height]) => ({
  r: r.isNaN().select(-1, r.div(width)),
  g: g.isNaN().select(-1, g.div(height)),
  b: 0,
  a: 1,
});

/** Turns positions in `image`, as `remap` takes them, into the map with which STMap does the same. */
export const asStMap = (map: Image, { format, range }: Image): Image =>
  map
    .map(fractions, [format.width, format.height], { box: map.box })
    .with({ edges: "repeat", range, metadata: { "bipack:contents": "stmap" } });

/** A float cannot hold most pixel centres as fractions, so what is within its rounding of one is taken as that. */
function inPixels(fraction: Value, length: Value): Value {
  const position = fraction.mul(length);
  const centre = position.floor().add(0.5);
  const rounding = centre.abs().mul(2 ** -22);
  return position.sub(centre).abs().le(rounding).select(centre, position);
}

const positions: PixelFunction<XY> = ({ in: { r, g } }, [width, height]) => ({
  r: inPixels(r, width),
  g: inPixels(g, height),
});

export const positionsFor = ({ format }: Image, stmap: Image): Image =>
  stmap.map(positions, [format.width, format.height], { box: stmap.box });
