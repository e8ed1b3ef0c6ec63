// ACES 2.0's output transform, whole and as its three stages. The stages pass J, M and h in the three channels.

import { defineOperation, type Rgb } from "../operations/operation.ts";
import { type Chromaticities, PRIMARIES } from "../primaries.ts";
import { type Appearance, appearanceOf, fromJmh, rgbOf, toJmh } from "./appearance.ts";
import { compressChroma, expandChroma, type ToneAndChroma, toneAndChromaFor } from "./chroma.ts";
import { compressGamut, expandGamut } from "./gamut-compression.ts";
import { type Hull, hullFor } from "./hull.ts";
import { type Model, modelFor } from "./model.ts";
import { type Reach, reachFor } from "./reach.ts";

/** What a rendering is limited to. */
export interface Limits {
  readonly nits: number;
  readonly primaries: Chromaticities;
}

interface PeakTables {
  readonly chroma: ToneAndChroma;
  readonly reach: Reach;
}

interface Tables extends PeakTables {
  readonly scene: Model;
  readonly display: Model;
  readonly hull: Hull;
}

/** Several views and both directions share one set of tables. */
function remembered<Params, Result>(make: (params: Params) => Result): (params: Params) => Result {
  const made = new Map<string, Result>();
  return (params) => {
    const key = JSON.stringify(params);
    if (!made.has(key)) made.set(key, make(params));
    return made.get(key)!;
  };
}

const peakTables = remembered(
  (nits: number): PeakTables => ({ chroma: toneAndChromaFor(nits), reach: reachFor(nits) }),
);

const tables = remembered(({ nits, primaries }: Limits): Tables => {
  const [peak, display] = [peakTables(nits), modelFor(primaries)];
  return { ...peak, scene: modelFor(PRIMARIES.ap0), display, hull: hullFor(display, nits, peak.reach) };
});

/** From a scene's light in ACES2065-1 to a display's on the limiting primaries, where 1 is 100 nits. */
export const outputTransform = defineOperation<Limits, Tables, Tables>("ACES 2 output transform", {
  prepareForward: tables,
  prepareInverse: tables,
  forward: (rgb, { scene, chroma, hull, reach, display }) =>
    rgbOf(compressGamut(compressChroma(appearanceOf(rgb, scene), chroma, reach), hull, reach), display),
  inverse: (rgb, { scene, chroma, hull, reach, display }) =>
    rgbOf(expandChroma(expandGamut(appearanceOf(rgb, display), hull, reach), chroma, reach), scene),
});

export const rgbToJmh = defineOperation<Chromaticities, Model, Model>("ACES 2 appearance", {
  prepareForward: modelFor,
  prepareInverse: modelFor,
  forward: (rgb, model) => toJmh(appearanceOf(rgb, model)),
  inverse: (jmh, model) => rgbOf(fromJmh(jmh), model),
});

/** The tone scale below 0 is the mirror image of what it is above. */
function mirroredInJ([J, M, h]: Rgb, change: (colour: Appearance) => Appearance): Rgb {
  const changed = change(fromJmh([J.abs(), M, h]));
  return toJmh({ ...changed, J: J.lt(0).select(changed.J.neg(), changed.J) });
}

const tablesOfPeak = ({ nits }: Pick<Limits, "nits">): PeakTables => peakTables(nits);

export const toneAndChroma = defineOperation<Pick<Limits, "nits">, PeakTables, PeakTables>("ACES 2 tone and chroma", {
  prepareForward: tablesOfPeak,
  prepareInverse: tablesOfPeak,
  forward: (jmh, { chroma, reach }) => mirroredInJ(jmh, (colour) => compressChroma(colour, chroma, reach)),
  inverse: (jmh, { chroma, reach }) => mirroredInJ(jmh, (colour) => expandChroma(colour, chroma, reach)),
});

export const gamutCompression = defineOperation<Limits, Tables, Tables>("ACES 2 gamut compression", {
  prepareForward: tables,
  prepareInverse: tables,
  forward: (jmh, { hull, reach }) => toJmh(compressGamut(fromJmh(jmh), hull, reach)),
  inverse: (jmh, { hull, reach }) => toJmh(expandGamut(fromJmh(jmh), hull, reach)),
});
