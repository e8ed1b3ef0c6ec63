import type { XY } from "bipack/sdk";
import { leastBy, range, spreadOver } from "../statistics.ts";
import type { Feature } from "./feature.ts";
import type { Workspace } from "./workspace.ts";

/** As a share of the picture's longer side. */
const FARTHEST = 0.2;
/** In the pixels of the coarsest level, where a match is found from about half as far. */
const SPACING = 3;
const SCOUTS = 24;
const FEWEST_AGREEING = 3;

/** The move that most features share, if the whole picture has gone farther than the pyramid reaches. */
export function searchJump({ width, height, levels }: Workspace, lost: readonly Feature[]): XY | undefined {
  const spacing = SPACING * 2 ** (levels.length - 1);
  const count = Math.ceil((FARTHEST * Math.max(width, height)) / spacing);
  const starts = range(-count, count).flatMap((x) => range(-count, count).map((y): XY => [x * spacing, y * spacing]));
  const steps = spreadOver(lost, SCOUTS).flatMap((scout) =>
    starts.flatMap((start) => {
      const found = scout.slide(start, levels.length);
      return found ? [{ scout, x: found[0] - scout.at[0], y: found[1] - scout.at[1] }] : [];
    }),
  );
  const supportOf = ({ x, y }: (typeof steps)[number]): number =>
    new Set(steps.filter((other) => Math.hypot(other.x - x, other.y - y) < spacing / 2).map(({ scout }) => scout)).size;
  const best = leastBy(steps, (step) => -supportOf(step));
  return best && supportOf(best) >= FEWEST_AGREEING ? [best.x, best.y] : undefined;
}
