import { defineOp, type Image, matrices, type PixelFunction, port, remap, type Value, type XY } from "bipack/sdk";
import { edgesOf, mapKnobs } from "./map-knobs.ts";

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

const positionsFor = ({ format }: Image, stmap: Image): Image =>
  stmap.map(positions, [format.width, format.height], { box: stmap.box });

export const STMap = defineOp({
  name: "STMap",
  doc:
    "Takes each pixel from where R and G of the stmap input say: 0 to 1 across the format of the image. A map value " +
    "that is not finite gives 0. The result has the map's format and box; with no map, the image passes through.",
  inputs: { in: port.image(), stmap: port.image({ optional: true }) },
  knobs: mapKnobs,
  samples: [{ filter: "linear" }, { filter: "impulse", black_outside: false }],
  moves: ({ inputs: { in: image, stmap } }) => (stmap ? positionsFor(image, stmap) : matrices.identity),
  describe({ inputs: { in: image, stmap }, knobs }) {
    if (!stmap) return image;
    return remap(image, positionsFor(image, stmap), { filter: knobs.filter, edges: edgesOf(knobs) });
  },
});
