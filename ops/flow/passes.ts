// The three ways in which a flow is improved: by choosing between whole vectors, by refining them, and by sharpening their edges.
import { boxes, type Image } from "bipack/sdk";
import { loops } from "./loops.ts";
import { applyPass, definePass, type Pair, type PassParams, type Tile } from "./pass.ts";

export type Pass = (flow: Image, pair: Pair) => Image;

/** The filters reach this far beyond where a vector points. */
const FILTER_REACH = 3;

/** The planes that `costMeter` needs. */
const METER = { contrast: 1, spare: 1 };

/** Gives a function that measures how badly a flow matches, over 3×3 pixels. */
function costMeter({ at, row, window }: Tile<keyof typeof METER>): (cost: number, flow: number) => void {
  const smoothen = (plane: number): void => {
    loops().smoothen(at.spare, plane, Float32Array.BYTES_PER_ELEMENT);
    loops().smoothen(plane, at.spare, row);
  };
  loops().contrast(at.contrast, at.own);
  smoothen(at.contrast);
  return (cost, flow) => {
    loops().sample(at.moved, flow, false, ...window);
    loops().matchCost(cost, at.own, at.moved, at.contrast);
    smoothen(cost);
  };
}

interface Choice extends PassParams {
  readonly distances: readonly number[];
  readonly radius: number;
}

// biome-ignore format: one list
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]] as const;
/** A proposal's cost is multiplied by the first of these, and the second is added. A search finds more false matches. */
const DOUBT_OF_NEIGHBOUR = [1.1, 0.0003] as const;
const DOUBT_OF_SEARCH = [1.5, 0.003] as const;
/** A level's search tries no more places than this, for all its pixels together, and looks no further than `WIDEST_SEARCH`. */
const SEARCH_EFFORT = 1e8;
const WIDEST_SEARCH = 20;

const choosing = definePass({ ...METER, least: 1, cost: 1, proposal: 2 }, (tile, { distances, radius }: Choice) => {
  const { flow, least, cost, proposal, own } = tile.at;
  const measure = costMeter(tile);
  measure(least, flow);
  for (const distance of distances) {
    for (const [x, y] of SIDES) {
      tile.readFlow(proposal, x * distance, y * distance);
      measure(cost, proposal);
      loops().keepCheaper(flow, least, proposal, cost, ...DOUBT_OF_NEIGHBOUR);
    }
  }
  if (radius === 0) return;
  tile.copyFlow(proposal, flow);
  loops().searchCells(proposal, flow, least, own, ...tile.lumaWindow, radius);
  measure(cost, proposal);
  loops().keepCheaper(flow, least, proposal, cost, ...DOUBT_OF_SEARCH);
});

function choose(flow: Image, pair: Pair, distances: readonly number[], radius: number): Image {
  const params = { distances, radius, neighbours: Math.max(...distances), reach: radius + FILTER_REACH };
  return applyPass(choosing, flow, pair, params);
}

/** Each pixel takes the vector from one of these distances away, if that matches better. It undoes a coarser level's bleeding. */
export const borrow =
  (...distances: number[]): Pass =>
  (flow, pair) =>
    choose(flow, pair, distances, 0);

/** As `borrow`, and then whatever still matches badly is searched for. */
export const search =
  (...distances: number[]): Pass =>
  (flow, pair) => {
    const affordable = Math.floor(Math.sqrt(SEARCH_EFFORT / boxes.area(pair.own.box)) / 2);
    return choose(flow, pair, distances, Math.min(WIDEST_SEARCH, affordable));
  };

interface Refinement extends PassParams {
  readonly steps: number;
  readonly sweeps: number;
}

/** How many times the linear system is weighted anew in each step. */
const ROUNDS = 2;
const OVERSHOOT = 1.82;
/** A refinement moves no vector further than this. */
const REFINING_REACH = 8;

const REFINING_BUFFERS = { slopes: 9, tensors: 12, ties: 2, change: 2, earlier: 2 };

function solveForChange(tile: Tile<keyof typeof REFINING_BUFFERS>, sweeps: number): void {
  // The slopes have gone into the tensors by now, so the system takes their place.
  const { slopes: system, tensors, ties, flow, change, earlier } = tile.at;
  tile.clearFlow(change);
  for (let round = 0; round < ROUNDS; round++) {
    loops().buildSystem(system, tensors, ties, flow, change);
    tile.copyFlow(earlier, change);
    for (let sweep = 0; sweep < sweeps; sweep += 2) {
      loops().relax(earlier, change, system, sweep === 0 ? 1 : OVERSHOOT);
      loops().relax(change, earlier, system, OVERSHOOT);
    }
  }
}

const refining = definePass(REFINING_BUFFERS, (tile, { steps, sweeps }: Refinement) => {
  const { at, plane, row } = tile;
  loops().edgeWeights(at.ties, at.own);
  for (let step = 0; step < steps; step++) {
    loops().sample(at.moved, at.flow, true, ...tile.window);
    for (const channel of [0, plane, 2 * plane]) {
      loops().differentiate(at.slopes + 3 * channel, at.own + channel, at.moved + channel);
    }
    loops().buildTensors(at.tensors, at.slopes, at.own + 3 * plane, at.moved + 3 * plane);
    solveForChange(tile, sweeps);
    for (const part of [0, plane]) {
      loops().addTo(at.flow + part, at.change + part);
      loops().medianOfFive(at.earlier, at.flow + part, Float32Array.BYTES_PER_ELEMENT);
      loops().medianOfFive(at.flow + part, at.earlier, row);
    }
  }
});

/** Finds the fractions of a pixel, and spreads the flow into what has no texture. Each step moves the other picture anew. */
export const refine =
  (steps: number, sweeps: number): Pass =>
  (flow, pair) =>
    applyPass(refining, flow, pair, { steps, sweeps, neighbours: 0, reach: REFINING_REACH });

interface Sharpening extends PassParams {
  readonly spacing: number;
}

const sharpening = definePass({ ...METER, cost: 1, before: 2 }, (tile, { spacing }: Sharpening) => {
  const { flow, cost, spare, own, before } = tile.at;
  costMeter(tile)(cost, flow);
  loops().trust(spare, cost, flow, own + 3 * tile.plane);
  tile.copyFlow(before, flow);
  loops().weightedMedian(flow, before, own, spare, spacing);
});

/** Puts the flow's edges on the picture's. It reaches twice `spacing`. */
export const sharpen =
  (spacing: number): Pass =>
  (flow, pair) =>
    applyPass(sharpening, flow, pair, { spacing, neighbours: 0, reach: FILTER_REACH });

export const passStages = [choosing, refining, sharpening];
