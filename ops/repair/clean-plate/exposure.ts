// Measures flicker on the background alone, by comparing the same spots of it in two frames.
import { boxes } from "bipack/sdk";
import type { Exposure } from "./plan.ts";
import type { Thumbnail } from "./thumbnail.ts";
import { between, landing, type View } from "./views.ts";

type Sight = View & { readonly thumbnail: Thumbnail };
type Metered = Sight & { readonly exposure: Exposure };

/** Ratios of darker values are mostly noise. */
const DARKEST = 0.002;
/** Each round keeps the spots whose ratios are this near to the last estimate, in natural logarithms. */
const TOLERANCES = [0.15, 0.05];
/** If fewer of a frame's spots agree on one ratio, something is in the way. */
const LEAST_AGREEMENT = 0.1;
const LEAST_SPOTS = 8;

function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

const eachOfRgb = (value: (index: 0 | 1 | 2) => number): Exposure => [value(0), value(1), value(2)];

interface Comparison {
  readonly exposure: Exposure;
  /** Whether the two are still so alike that the same frame will do for the next. */
  readonly isClose: boolean;
}

function compare(sight: Sight, known: Metered): Comparison | undefined {
  const matrix = between(sight, known);
  const { thumbnail, area } = sight;
  const ratios: Exposure[] = [];
  let spots = 0;
  for (let row = 0.5; row * thumbnail.spacing < boxes.height(area); row++) {
    for (let column = 0.5; column * thumbnail.spacing < boxes.width(area); column++) {
      const [x, y] = [area[0] + column * thumbnail.spacing, area[1] + row * thumbnail.spacing];
      const here = thumbnail.colourAt(x, y);
      if (!here || Math.max(...here) < DARKEST) continue;
      spots++;
      const there = known.thumbnail.colourAt(...landing(matrix, x, y));
      if (!there || Math.max(...there) < DARKEST) continue;
      const ratioOf = (index: 0 | 1 | 2): number =>
        Math.min(here[index], there[index]) < DARKEST ? Number.NaN : here[index] / there[index];
      ratios.push(eachOfRgb((index) => Math.log(ratioOf(index))));
    }
  }

  // A channel that is too dark at a spot has no say there.
  const middleOf = (some: readonly Exposure[]): Exposure =>
    eachOfRgb((index) => median(some.map((ratio) => ratio[index]).filter(Number.isFinite)) || 0);
  let [agreeing, middle] = [ratios, middleOf(ratios)];
  for (const tolerance of TOLERANCES) {
    agreeing = agreeing.filter((ratio) => !ratio.some((log, index) => Math.abs(log - middle[index]!) > tolerance));
    middle = middleOf(agreeing);
  }
  if (agreeing.length < Math.max(LEAST_SPOTS, LEAST_AGREEMENT * spots)) return undefined;
  return {
    exposure: eachOfRgb((index) => known.exposure[index] * Math.exp(middle[index])),
    isClose: ratios.length > spots / 2 && Math.max(...middle) < Math.LN2,
  };
}

/** Takes a shot's frames in order. Each is compared with one key frame for as long as it can be, so errors do not add up. */
export class ExposureMeter {
  private key: Metered | undefined;
  private previous: Metered | undefined;

  /** A frame that cannot be compared with those before is taken to be as bright as the last. */
  measure(sight: Sight): Exposure {
    const { key, previous } = this;
    const withKey = key && compare(sight, key);
    const found = withKey ?? (previous && previous !== key ? compare(sight, previous) : undefined);
    this.previous = { ...sight, exposure: found?.exposure ?? previous?.exposure ?? [1, 1, 1] };
    if (!key || (found && !withKey?.isClose)) this.key = this.previous;
    return this.previous.exposure;
  }
}
