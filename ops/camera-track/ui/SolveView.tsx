// A solve in the panel: what was found, each frame's error, and the tracks that fit worst.
import {
  Button,
  drag,
  goToFrame,
  IconButton,
  icons,
  knobValue,
  NumberField,
  pointerOf,
  useComp,
  type ViewProps,
} from "bipack/ui";
import { type PointerEvent, type ReactNode, useState } from "react";
import type { CameraSolve, Solution } from "../camera-solve.ts";
import { sum } from "../statistics.ts";
import { lastOf } from "../tracks.ts";
import { deleteTracks } from "./actions.ts";
import { aboutTrack } from "./Picker.tsx";
import { counted, indexIn, pixels, type Shown, type ShownTrack, select, tool, useShown } from "./state.ts";

interface Props {
  readonly node: string;
  readonly shown: Shown;
  readonly solution: Solution;
}

const LISTED = 4;

function ErrorPlot({ node, shown, solution }: Props): ReactNode {
  const [{ frames }, index] = [shown.tracked, useComp(() => indexIn(node, shown))];
  const errors = Array.from(solution.frameErrors, (error) => error || 0);
  const highest = errors.reduce((a, b) => Math.max(a, b), 0.01);
  const across = (at: number): number => at / (frames.length - 1);

  function scrub(event: PointerEvent<SVGSVGElement>): void {
    const { width } = event.currentTarget.getBoundingClientRect();
    const goTo = (x: number): void =>
      goToFrame(frames[Math.round(Math.max(0, Math.min(1, x / width)) * (frames.length - 1))]!, node);
    goTo(pointerOf(event).place[0]);
    drag(event, { onMove: ({ place }) => goTo(place[0]) });
  }

  return (
    <div className="solve-plot">
      <svg
        viewBox="0 -0.1 1 1.1"
        preserveAspectRatio="none"
        role="img"
        aria-label="Error at each frame"
        onPointerDown={scrub}
      >
        <path d={`M${errors.map((error, at) => `${across(at)} ${1 - error / highest}`).join("L")}`} />
        {index >= 0 && <path className="solve-playhead" d={`M${across(index)} -0.1V1`} />}
      </svg>
      <p>
        <span>{frames[0]}</span>
        <span>{`worst frame ${frames[errors.indexOf(highest)] ?? frames[0]}: ${pixels(highest)}`}</span>
        <span>{frames.at(-1)}</span>
      </p>
    </div>
  );
}

function WorstTracks({ node, shown, solution }: Props): ReactNode {
  const [typed, setLimit] = useState<number>();
  const limit = typed ?? Number((solution.errorLimit / 2).toPrecision(2));
  const { selected } = tool.use(node);
  const used = shown.tracks.filter(({ error }) => error <= solution.errorLimit).sort((a, b) => b.error - a.error);
  const over = shown.tracks.filter(({ error }) => error > limit);

  function reveal(track: ShownTrack): void {
    select(node, [track.name]);
    goToFrame(shown.tracked.frames[Math.max(track.first, Math.min(indexIn(node, shown), lastOf(track)))]!, node);
  }

  return (
    <>
      <ul className="solve-tracks" aria-label="Worst tracks in use">
        {used.slice(0, LISTED).map((track) => (
          <li key={track.name} className="knob-control">
            <Button
              variant="quiet"
              pressed={selected.has(track.name)}
              tooltip="Show this track"
              onClick={() => reveal(track)}
            >
              {aboutTrack(track, shown)}
            </Button>
            <IconButton
              icon={icons.close}
              label={`Delete track ${track.name}`}
              onClick={() => deleteTracks(node, [track])}
            />
          </li>
        ))}
      </ul>
      <div className="knob-control">
        <Button disabled={over.length === 0} onClick={() => deleteTracks(node, over)}>
          {`Delete ${over.length} over`}
        </Button>
        <NumberField
          label="Largest error to keep, in pixels"
          gesture="Choose an Error"
          value={limit}
          min={0}
          onChange={setLimit}
        />
      </div>
    </>
  );
}

export function SolveView({ node }: ViewProps<CameraSolve>): ReactNode {
  const [shown, haperture] = [useShown(node), useComp(() => knobValue(node, "haperture") as number)];
  if (!shown) return null;
  const { solution, tracks } = shown;
  if (!solution) return <span className="dim">{`${counted(tracks.length, "track")}, and no camera`}</span>;
  const squares = [...solution.frameErrors].filter(Number.isFinite).map((error) => error ** 2);
  const rejected = tracks.filter(({ verdict }) => verdict === "rejected").length;
  return (
    <div className="knob-stack">
      <span>{`${solution.isTripod ? "Tripod" : "Free"}, ${(solution.focal * haperture).toFixed(2)} mm, error ${pixels(Math.sqrt(sum(squares) / squares.length))}`}</span>
      <span className="dim">{`${counted(tracks.length, "track")}, ${rejected} rejected, ${counted(shown.points.size, "point")}`}</span>
      <ErrorPlot {...{ node, shown, solution }} />
      <WorstTracks {...{ node, shown, solution }} />
    </div>
  );
}
