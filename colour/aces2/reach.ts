// Both compressions measure a colour against the "reach": how colourful AP1 can be at the display's peak lightness.

import type { Lifted, Value } from "bipack/sdk";
import { PRIMARIES } from "../primaries.ts";
import type { Hue } from "./appearance.ts";
import { atHue, type HueTable, hueTable } from "./hue-table.ts";
import { aOfJ, jOfGrey, modelFor, rgbAt } from "./model.ts";
import { firstPast } from "./roots.ts";

export interface Reach {
  /** The lightness of the display's peak, in both forms. */
  readonly peakJ: number;
  readonly peakA: number;
  /** M, at each whole degree. */
  readonly table: HueTable;
}

const SEARCH = { stride: 50, limit: 1300, halvings: 13 };

export function reachFor(nits: number): Reach {
  const model = modelFor(PRIMARIES.ap1);
  const peakJ = jOfGrey(nits / 100);
  const peakA = aOfJ(peakJ);
  const hues = Array.from({ length: 360 }, (_, hue) => hue);
  const edges: number[] = [];
  for (const hue of hues)
    edges.push(firstPast((M) => -Math.min(...rgbAt(peakA, M, hue, model)), SEARCH, edges.at(-1) ?? 0));
  return { peakJ, peakA, table: hueTable(hues, edges) };
}

export const reachAt = ({ degrees }: Hue, { table }: Lifted<Reach>): Value =>
  atHue(table, degrees, degrees.floor().min(359));
