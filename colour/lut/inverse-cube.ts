// The inverse of a 3D table under tetrahedral interpolation. The table is linear within each tetrahedron, so a step of
// Newton's method is exact once it starts in the right one.

import { type Lifted, OpError, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { weigh } from "../map-colours.ts";
import type { Rgb } from "../operations/operation.ts";
import { inOrder } from "./apply.ts";
import { GUESSES, guessesFor, type Lattice, withBorder } from "./cube-guesses.ts";
import type { Axis, Cube } from "./lut.ts";

const STEPS = 6;
const LIMIT = 1;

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

interface Trial {
  readonly place: Rgb;
  /** The square of the distance from the place's colour to the one that is wanted. */
  readonly error: Value;
  /** The move that would give that colour, if the place's tetrahedron went on for ever. */
  readonly move: Rgb;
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
  const miss = triple((channel) =>
    wanted[channel].sub(corners[0]![channel]).sub(
      weigh(
        triple((edge) => edges[edge][channel]),
        [most, middle, least],
      ),
    ),
  );

  // Cramer's rule.
  const normals = triple((edge) => cross(edges[(edge + 1) % 3]!, edges[(edge + 2) % 3]!));
  const volume = weigh(edges[0], normals[0]);
  const perVolume = volume.abs().gt(1e-20).select(Value.of(1).div(volume), 0);
  const along = triple((edge) => weigh(miss, normals[edge]).mul(perVolume));
  const move = triple((axis) =>
    ofMost(AXES).eq(axis).select(along[0], ofLeast(AXES).eq(axis).select(along[2], along[1])),
  );
  return { place, error: weigh(miss, miss), move };
}

const AXES: Rgb = triple(Value.of);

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
    const share = Value.of(LIMIT).div(move[0].abs().max(move[1].abs()).max(move[2].abs()).max(LIMIT));
    const next = triple((axis) =>
      Value.of(0)
        .max(place[axis].add(move[axis].mul(share)))
        .min(lattice.sizes[axis].sub(1)),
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
