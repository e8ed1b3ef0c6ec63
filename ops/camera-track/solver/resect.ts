import { Skyline } from "../skyline.ts";
import { quantile } from "../statistics.ts";
import { type Model, movedView, type View } from "./model.ts";
import { FOCAL, Sighting, TURN, ZOOM } from "./sighting.ts";
import { lostAt } from "./unsolvable.ts";

const MOST_STEPS = 30;
/** With fewer points than this, a wrong one could not be told from the rest. */
export const FEWEST_POINTS = 8;

/** Finds the camera at one frame from the points that it sees, starting from a neighbour's. */
export function resect(model: Model, index: number, start: View, mayZoom = false): View {
  const tracks = model.shot.seen[index]!.filter((track) => model.isUsed(track));
  if (tracks.length < FEWEST_POINTS) throw lostAt(model.shot.frames[index]!);
  const [sighting, unknowns] = [new Sighting(model), mayZoom ? FOCAL : ZOOM];
  let view = start;
  for (let count = 0; count < MOST_STEPS; count++) {
    // What counts as a large misfit shrinks as the camera closes in, so that things which move drop out.
    const squares = tracks.map((track) => sighting.measure(track, index, view, model.points[track]!));
    const tolerance = Math.max(4 * quantile(squares, 0.4), (3 * model.noise) ** 2);
    const [equations, step] = [Skyline.dense(unknowns), new Float64Array(unknowns)];
    for (const track of tracks) {
      const point = model.points[track]!;
      const share = tolerance / (tolerance + sighting.measure(track, index, view, point));
      sighting.differentiate(view, point);
      sighting.addTo(equations.values, step, TURN, share * share * model.weightOf(model.errors[track]! ** 2));
    }
    for (let unknown = 0; unknown < unknowns; unknown++) equations.add(unknown, unknown, 1);
    if (!equations.solve(step)) break;
    view = movedView(view, step);
    if (Math.hypot(...step) * model.focal < 0.02 * model.noise) break;
  }
  return view;
}
