export type XY = readonly [x: number, y: number];

export interface Chromaticities {
  readonly red: XY;
  readonly green: XY;
  readonly blue: XY;
  readonly white: XY;
}

/** From x and y of red, green, blue and white, as files list them. */
export function chromaticitiesOf(points: readonly number[]): Chromaticities {
  const at = (index: number): XY => [points[2 * index]!, points[2 * index + 1]!];
  return { red: at(0), green: at(1), blue: at(2), white: at(3) };
}

export const D65_XY: XY = [0.3127, 0.329];
export const ACES_WHITE: XY = [0.32168, 0.33767];
export const DCI_WHITE: XY = [0.314, 0.351];

export const PRIMARIES = {
  rec709: { red: [0.64, 0.33], green: [0.3, 0.6], blue: [0.15, 0.06], white: D65_XY },
  rec2020: { red: [0.708, 0.292], green: [0.17, 0.797], blue: [0.131, 0.046], white: D65_XY },
  p3: { red: [0.68, 0.32], green: [0.265, 0.69], blue: [0.15, 0.06], white: D65_XY },
  adobeRgb: { red: [0.64, 0.33], green: [0.21, 0.71], blue: [0.15, 0.06], white: D65_XY },
  ap0: { red: [0.7347, 0.2653], green: [0, 1], blue: [0.0001, -0.077], white: ACES_WHITE },
  ap1: { red: [0.713, 0.293], green: [0.165, 0.83], blue: [0.128, 0.044], white: ACES_WHITE },
  arriWide3: { red: [0.684, 0.313], green: [0.221, 0.848], blue: [0.0861, -0.102], white: D65_XY },
  arriWide4: { red: [0.7347, 0.2653], green: [0.1424, 0.8576], blue: [0.0991, -0.0308], white: D65_XY },
  sGamut3: { red: [0.73, 0.28], green: [0.14, 0.855], blue: [0.1, -0.05], white: D65_XY },
  sGamut3Cine: { red: [0.766, 0.275], green: [0.225, 0.8], blue: [0.089, -0.087], white: D65_XY },
  redWide: { red: [0.780308, 0.304253], green: [0.121595, 1.493994], blue: [0.095612, -0.084589], white: D65_XY },
  vGamut: { red: [0.73, 0.28], green: [0.165, 0.84], blue: [0.1, -0.03], white: D65_XY },
  canonCinema: { red: [0.74, 0.27], green: [0.17, 1.14], blue: [0.08, -0.1], white: D65_XY },
  blackmagicWide: {
    red: [0.7177215, 0.3171181],
    green: [0.228041, 0.861569],
    blue: [0.1005841, -0.0820452],
    white: [0.312717, 0.3290312],
  },
  daVinciWide: { red: [0.8, 0.313], green: [0.1682, 0.9877], blue: [0.079, -0.1155], white: D65_XY },
} as const satisfies Record<string, Chromaticities>;
