import { type Lifted, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { defineOperation, type Operation, type Rgb } from "../operations/operation.ts";

// A channel's distance is how far it lies below the largest, as a share of that. The gamut's edge is at 1.

interface Compression {
  readonly thresholds: Triple;
  /** How far beyond its threshold an infinite distance lands. */
  readonly reaches: Triple;
  readonly power: number;
}

/** `change` takes and gives the distance beyond the threshold, as a share of the reach. */
function changeDistances(rgb: Rgb, params: Lifted<Compression>, change: (excess: Value) => Value): Rgb {
  const most = rgb[0].max(rgb[1]).max(rgb[2]);
  return triple((index) => {
    const [threshold, reach] = [params.thresholds[index], params.reaches[index]];
    const excess = most.sub(rgb[index]).div(most.abs()).sub(threshold).div(reach);
    const moved = most.sub(change(excess).mul(reach).add(threshold).mul(most.abs()));
    return most.eq(0).select(0, excess.lt(0).select(rgb[index], moved));
  });
}

const compression = defineOperation<Compression>("ACES gamut compression", {
  forward: (rgb, params) =>
    changeDistances(rgb, params, (excess) => excess.pow(params.power.neg()).add(1).pow(Value.of(-1).div(params.power))),
  inverse: (rgb, params) =>
    changeDistances(rgb, params, (excess) => {
      const expanded = excess.div(Value.of(1).sub(excess.pow(params.power)).pow(Value.of(1).div(params.power)));
      // No colour is compressed to beyond the reach, so one that lies there is left alone.
      return excess.lt(1).select(expanded, excess);
    }),
});

/** Leaves distances below `thresholds` alone, and brings those at `limits` to the gamut's edge. */
export function gamutCompression(limits: Triple, thresholds: Triple, power: number): Operation {
  const reaches = triple((index) => {
    const [inside, whole] = [1 - thresholds[index], limits[index] - thresholds[index]];
    return inside / (1 - (inside / whole) ** power) ** (1 / power);
  });
  return compression({ thresholds, reaches, power });
}
