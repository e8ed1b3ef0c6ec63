import { cameras, type Log, matrices4, OpError } from "bipack/sdk";
import type { CameraSolve } from "./camera-solve.ts";
import type { SolvedShot } from "./solved-shot.ts";
import { cameraInWorld, pointsByName, type WorldKnobs, worldOf } from "./world.ts";

interface Knobs extends WorldKnobs {
  readonly solve: CameraSolve | undefined;
  readonly deleted: readonly string[];
  readonly haperture: number;
}

const unsolved = ({ failure }: CameraSolve): string => `the shot cannot be solved: ${failure ?? "it has no camera"}`;

export function warnOfSolve(knobs: Knobs, log: Log): void {
  const { solve, deleted } = knobs;
  if (solve && !solve.solution) log.warn(unsolved(solve));
  if (!solve?.solution) return;
  for (const { message, frames } of solve.solution.doubts) log.warn(message, { frames });
  const points = pointsByName(solve.tracked, solve.solution);
  for (const knob of ["ground", "origin"] as const) {
    const kept = knobs[knob].filter((name) => points.has(name) || deleted.includes(name));
    if (kept.length < knobs[knob].length / 2)
      log.warn(`most tracks of its ${knob} have no point any more, so the world has moved. Set the ${knob} again`);
  }
}

/** The camera and points that a CameraTracker gives. */
export function placedSolve(node: string, knobs: Knobs): SolvedShot {
  const { solve, haperture } = knobs;
  if (!solve) {
    const editorMessage = `it has not tracked the shot yet. Execute ${node} first`;
    const message = `${editorMessage} (bipack execute COMP ${node}), or render with --execute`;
    throw new OpError(message, { knob: "solve", editorMessage, remedy: { analyse: node } });
  }
  const { tracked, solution } = solve;
  if (!solution) throw new OpError(unsolved(solve), { knob: "solve" });
  const points = pointsByName(tracked, solution);
  const world = worldOf(solution, points, knobs);
  if ("fault" in world) throw new OpError(`${world.fault}. Set it again, or clear it`, { knob: world.knob });

  // A focal length that was given comes back exactly, without the rounding of pixels.
  const focal = Number((solution.focal * haperture).toPrecision(12));
  // Whatever the scale, the planes that clip stay as far from the scene.
  const lens = { focal, haperture, near: cameras.standard.near * world.scale, far: cameras.standard.far * world.scale };
  const frames = tracked.frames.map((frame, index) => ({
    ...cameras.standard,
    ...lens,
    frame,
    matrix: cameraInWorld(solution, index, world),
  }));
  const positions = Float32Array.from([...points.values()].flatMap((point) => matrices4.apply(world.matrix, point)));
  return { camera: { frames }, scene: { meshes: [], clouds: [{ node, positions, matrix: matrices4.identity }] } };
}
