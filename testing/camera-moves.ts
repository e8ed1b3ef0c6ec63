// Camera moves of the kinds that a solver meets, through the room of `made-shots.ts`.
import { type Block, blockAt, FURNITURE, type MadeShot, type Triple, type TrueCamera } from "./made-shots.ts";

/** A hand's slow wander, from -1 to 1. */
const sway = (time: number, seed: number): number =>
  0.7 * Math.sin(7 * time + seed) + 0.3 * Math.sin(19 * time + 2 * seed);

function handHeld(time: number, [x, y, z]: Triple, tilt: number, pan: number, focal: number): TrueCamera {
  const centre = [x + 0.03 * sway(time, 1), y + 0.03 * sway(time, 2), z] as const;
  return { centre, angles: [tilt + sway(time, 3), pan + sway(time, 4), 0.5 * sway(time, 5)], focal };
}

const sideways = (time: number): TrueCamera => handHeld(time, [3 * time - 1.5, 1.7, 4], -10, 8 * time, 1);
const pan = (time: number): TrueCamera => ({
  centre: [0, 1.7, 4],
  angles: [4 * time - 10, 15 - 40 * time, 0],
  focal: 1.4,
});
const withLorry = (time: number): Block[] => [...FURNITURE, blockAt(1.2 - 1.6 * time ** 1.5, -1 + time, 1.7, 1.9)];

const withCrate = (time: number): Block[] => [...FURNITURE, blockAt(0.9 - 1.6 * time ** 1.5, time - 2, 1.3, 1.3)];

function orbit(time: number): TrueCamera {
  const angle = 1.2 * time - 0.5;
  return handHeld(time, [2.6 + 9 * Math.sin(angle), 3, 9 * Math.cos(angle) - 5], -14, (angle * 180) / Math.PI, 1.1);
}

export const SOLVABLE = {
  sideways: { frames: 40, camera: sideways },
  forward: { frames: 40, camera: (time) => handHeld(time, [0.3 * time, 1.6, 6 - 6 * time], -8, 6 * time, 0.7) },
  orbit: { frames: 48, camera: orbit },
  tripod: { frames: 40, camera: pan },
  "long lens": { frames: 40, camera: (time) => handHeld(time, [2 * time, 2.5, 20], -4, 4 * time, 3.5) },
  "flat ground": {
    frames: 40,
    camera: (time) => handHeld(time, [3 * time, 5, 4 - time], -55, 20 * time, 1),
    blocks: () => [],
  },
  "passing lorry": { frames: 40, camera: sideways, blocks: withLorry },
  "crate from a tripod": { frames: 40, camera: (time) => pan(0.2 + time / 3), blocks: withCrate },
  long: {
    frames: 300,
    camera: (time) =>
      handHeld(5 * time, [40 * time - 20, 1.8, 3 + 2 * Math.sin(6 * time)], -12, 25 * Math.sin(8 * time), 0.9),
  },
} satisfies Record<string, MadeShot>;

/** Each must be refused, or warned of. */
export const DOUBTFUL = {
  "locked off": { frames: 20, camera: () => pan(0.4), blocks: withCrate },
  zoom: { frames: 30, camera: (time) => ({ ...pan(0.4), focal: 1 + 0.5 * time }) },
  "zoom in a pan": { frames: 30, camera: (time) => ({ ...pan(time / 2), focal: 1.3 - 0.2 * time ** 2 }) },
  "zoom in a move": { frames: 30, camera: (time) => ({ ...sideways(time), focal: 1 + 0.15 * time }) },
  cut: { frames: 30, camera: (time) => (time < 0.5 ? sideways(time) : orbit(time)) },
  "straight dolly": { frames: 30, camera: (time) => ({ centre: [2 * time, 1.7, 4], angles: [-10, 0, 0], focal: 0.8 }) },
  "barrel lens": { frames: 30, camera: sideways, distortion: -0.06 },
} satisfies Record<string, MadeShot>;

/** Short enough for a test, at 320 × 180. */
export const SMALL_SHOT: MadeShot = {
  frames: 10,
  camera: (time) => ({
    centre: [2 * time - 1, 1.7, 4 - time],
    angles: [5 * time ** 2 - 16, 16 * time - 8, 0],
    focal: 1,
  }),
};
