import { frameOf, Outline, type Projection, useComp } from "bipack/ui";
import type { ReactNode } from "react";
import { isAlive, type Stroke, settingsOf } from "./format.ts";
import { pathThrough, placeOf } from "./geometry.ts";
import { strokesOf } from "./knob.ts";
import { lensOf, lineOnScreen, ringOf } from "./lens.ts";
import { useSelection } from "./selection.ts";
import { usePaint } from "./state.ts";

/** More would slow every pan, and could not be told apart. The newest strokes come first. */
const MOST_POINTS = 10_000;
const MOST_STARTS = 1000;
/** Up to this many selected strokes also show the brush at their ends. */
const MOST_RINGED = 50;

interface LinesProps {
  readonly node: string;
  readonly projection: Projection;
}

function pathOf(strokes: readonly Stroke[], lens: Projection): string {
  let [path, points] = ["", 0];
  for (const stroke of strokes.toReversed()) {
    if (points > MOST_POINTS) break;
    points += stroke.points.length;
    path += pathThrough(lineOnScreen(stroke, lens));
  }
  return path;
}

function Lines({ node, projection, selection }: LinesProps & { readonly selection: readonly number[] }): ReactNode {
  const [strokes = [], frame] = [useComp(() => strokesOf(node)), useComp(() => Math.round(frameOf(node)))];
  const [{ mode }, lens] = [usePaint(node), lensOf(node, projection)];
  const shows = (stroke: Stroke | undefined): stroke is Stroke => !!stroke?.points.length && isAlive(stroke, frame);
  const selected = selection.map((at) => strokes[at]).filter(shows);
  const others = mode === "select" ? strokes.filter((stroke) => !stroke.hidden && shows(stroke)) : [];
  const starts = others.slice(-MOST_STARTS).map(({ points }) => ({ points: points.slice(0, 1) }));
  // A tint over the whole width would hide the pixels that the artist is judging.
  const ends = (stroke: Stroke): string[] =>
    [...new Set([stroke.points[0]!, stroke.points.at(-1)!])].map((end) =>
      ringOf(node, lens, placeOf(end), settingsOf(stroke).size),
    );
  return (
    <g className="paint-lines">
      <path className="paint-others" d={pathOf(others, lens)} />
      <path className="paint-others is-start" d={pathOf(starts, lens)} />
      <Outline
        path={pathOf(selected, lens) + (selected.length <= MOST_RINGED ? selected.flatMap(ends).join("") : "")}
      />
    </g>
  );
}

/** The middles of the selected strokes and, for the select tool, of all at this frame: a good clone is invisible. */
export function StrokeLines(props: LinesProps): ReactNode {
  const [selection, { mode }] = [useSelection(props.node), usePaint(props.node)];
  return (mode === "select" || selection.length > 0) && <Lines {...props} selection={selection} />;
}
