// The inverse of a 3D table under tetrahedral interpolation, by the Levenberg–Marquardt method. The table is linear
// within each tetrahedron, so the search soon ends on the exact place once it is in the right one.

import { type Lifted, OpError, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { weigh } from "../map-colours.ts";
import type { Rgb } from "../operations/operation.ts";
import { inOrder } from "./apply.ts";
import { GUESSES, guessesFor, type Lattice, withBorder } from "./cube-guesses.ts";
import type { Axis, Cube } from "./lut.ts";

const STEPS = 12;
/** As a share of the squared error. It keeps a step short along a direction in which the table is nearly flat. */
const DAMPING = 0.002;
/** A place on one of the table's upper faces would be taken to lie in the border. */
const MARGIN = 1e-5;

export interface InverseCube {
  readonly axes: Triple<Axis>;
  readonly lattice: Lattice;
  readonly guesses: Float32Array;
}

export function inverseCube(cube: Cube): InverseCube {
  const lattice = withBorder(cube);
  const guesses = guessesFor(lattice);
  if (Number.isNaN(guesses[0])) throw new OpError("a 3D LUT that flattens the colours has no inverse");
  return { axes: cube.axes, lattice, guesses };
}

const minus = (a: Rgb, b: Rgb): Rgb => triple((index) => a[index].sub(b[index]));

const cross = (a: Rgb, b: Rgb): Rgb =>
  triple((i) => a[(i + 1) % 3]!.mul(b[(i + 2) % 3]!).sub(a[(i + 2) % 3]!.mul(b[(i + 1) % 3]!)));

const combined = (vectors: Triple<Rgb>, weights: Rgb): Rgb =>
  triple((channel) => weigh([vectors[0][channel], vectors[1][channel], vectors[2][channel]], weights));

const AXES: Rgb = triple(Value.of);

interface Trial {
  readonly place: Rgb;
  /** The square of the distance from the place's colour to the one that is wanted. */
  readonly error: Value;
  /** The move toward that colour. */
  readonly move: Rgb;
}

/** Solves (JᵀJ + damping) move = Jᵀ miss. It is expanded in powers of the damping, as JᵀJ would round a thin cell away. */
function dampedMove(edges: Triple<Rgb>, miss: Rgb, damping: Value): Rgb {
  const squares = (vectors: Triple<Rgb>): Value => vectors.map((each) => weigh(each, each)).reduce((a, b) => a.add(b));
  const inPowers = (...highestFirst: Value[]): Value => highestFirst.reduce((sum, term) => sum.mul(damping).add(term));
  const normals = triple((edge) => cross(edges[(edge + 1) % 3]!, edges[(edge + 2) % 3]!));
  const [volume, trace] = [weigh(edges[0], normals[0]), squares(edges)];
  const gradient = triple((edge) => weigh(edges[edge], miss));
  const alongGradient = combined(edges, gradient);
  const determinant = inPowers(damping.add(trace), squares(normals), volume.mul(volume));
  return triple((edge) => {
    const middle = trace.mul(gradient[edge]).sub(weigh(edges[edge], alongGradient));
    const scaled = inPowers(gradient[edge], middle, volume.mul(weigh(normals[edge], miss)));
    return determinant.gt(1e-36).select(scaled.div(determinant), 0);
  });
}

function trialAt(place: Rgb, wanted: Rgb, { sizes, table }: Lifted<Lattice>): Trial {
  const cell = triple((axis) => place[axis].floor().min(sizes[axis].sub(2)));
  const fractions = minus(place, cell);
  const [r, g, b] = fractions;
  const [least, middle, most] = inOrder(fractions);
  // Ties go to the first axis for the most, and to the last for the least, so the two are never the same axis.
  const ofMost = ([red, green, blue]: Rgb): Value => r.eq(most).select(red, g.eq(most).select(green, blue));
  const ofLeast = ([red, green, blue]: Rgb): Value => b.eq(least).select(blue, g.eq(least).select(green, red));
  const strides: Rgb = [Value.of(3), sizes[0].mul(3), sizes[0].mul(sizes[1]).mul(3)];
  const first = weigh(cell, strides);
  const last = first.add(strides[0].add(strides[1]).add(strides[2]));
  const corners = [first, first.add(ofMost(strides)), last.sub(ofLeast(strides)), last].map((index) =>
    triple((channel) => table.at(channel === 0 ? index : index.add(channel))),
  );
  const edges = triple((edge) => minus(corners[edge + 1]!, corners[edge]!));
  const miss = minus(minus(wanted, corners[0]!), combined(edges, [most, middle, least]));
  const error = weigh(miss, miss);
  const along = dampedMove(edges, miss, error.mul(DAMPING));
  const move = triple((axis) =>
    ofMost(AXES).eq(axis).select(along[0], ofLeast(AXES).eq(axis).select(along[2], along[1])),
  );
  return { place, error, move };
}

/** The border's cells along the table's edges have no volume, so only the axis that leads furthest may enter the border. */
function withinLattice(place: Rgb, { sizes }: Lifted<Lattice>): Rgb {
  const inner = triple((axis) => place[axis].clamp(1, sizes[axis].sub(2 + MARGIN)));
  const [red, green, blue] = minus(place, inner).map((excess) => excess.abs()) as [Value, Value, Value];
  const furthest = red.ge(green.max(blue)).select(0, green.ge(blue).select(1, 2));
  return triple((axis) => furthest.eq(axis).select(place[axis].clamp(0, sizes[axis].sub(1)), inner[axis]));
}

function firstGuess(wanted: Rgb, { guesses }: Lifted<InverseCube>): Rgb {
  const places = triple((axis) =>
    wanted[axis]
      .sqrt()
      .sub(Value.of(1).sub(wanted[axis]).sqrt())
      .add(1)
      .mul(GUESSES / 2)
      .floor()
      .min(GUESSES - 1),
  );
  const index = weigh(places, [3, 3 * GUESSES, 3 * GUESSES ** 2]);
  return triple((axis) => guesses.at(index.add(axis)));
}

/** As in OpenColorIO, colours are first held within 0–1, and the result within the table's inputs. */
export function throughInverseCube(rgb: Rgb, inverse: Lifted<InverseCube>): Rgb {
  const { axes, lattice } = inverse;
  const wanted = triple((channel) => Value.of(0).max(rgb[channel]).min(1));
  let trial = trialAt(firstGuess(wanted, inverse), wanted, lattice);
  let best = trial;
  for (let step = 0; step < STEPS; step++) {
    const { place, move } = trial;
    const next = withinLattice(
      triple((axis) => place[axis].add(move[axis])),
      lattice,
    );
    trial = trialAt(next, wanted, lattice);
    const isBetter = trial.error.lt(best.error);
    const old = best;
    best = {
      ...old,
      error: old.error.min(trial.error),
      place: triple((axis) => isBetter.select(next[axis], old.place[axis])),
    };
  }
  return triple((axis) => {
    const { low, high, size } = axes[axis];
    return best.place[axis].sub(1).div(size.sub(1)).clamp().mul(high.sub(low)).add(low);
  });
}
