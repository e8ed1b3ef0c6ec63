import { type CameraMoment, cameras, type Format, type XY } from "bipack/sdk";
import { Label, type OverlayProps, type Projection, useComp } from "bipack/ui";
import { type ReactNode, useMemo } from "react";
import { minus, plus, sizeOf, type Vector } from "../geometry.ts";
import { range } from "../statistics.ts";
import { isSeenAt, placeAt } from "../tracks.ts";
import { centreOf } from "../world.ts";
import { cameraIn, indexIn, type ShownTrack, tool, useShown, type Verdict, worldIn, worldKnobs } from "./state.ts";

const VERDICTS: readonly Verdict[] = ["tracked", "distant", "rejected", "placed"];
/** In frames. */
const TRAIL = 3;
/** The grid has this many lines on each side of the origin. */
const LINES = 10;

const text = ([x, y]: XY): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/** The ground's lines, at a power of ten apart, and cut off before they pass the camera. */
function gridOf(camera: CameraMoment, format: Format, { toScreen }: Projection): string {
  const [project, distance] = [cameras.projector(camera, format), sizeOf(centreOf(camera.matrix))];
  const [step, near] = [10 ** Math.round(Math.log10(distance / 8)), distance / 20];
  function line(from: Vector, to: Vector): string {
    const [start, end] = [project(from)[2], project(to)[2]];
    if (!(start > near || end > near)) return "";
    const cut = plus(from, minus(to, from), (near - start) / (end - start));
    const ends = [start > near ? from : cut, end > near ? to : cut].map(project);
    return `M${ends.map(([x, y]) => text(toScreen([x, y]))).join("L")}`;
  }
  const reach = LINES * step;
  return range(-LINES, LINES)
    .map(
      (at) => line([at * step, 0, -reach], [at * step, 0, reach]) + line([-reach, 0, at * step], [reach, 0, at * step]),
    )
    .join("");
}

export function Overlay({ node, projection }: OverlayProps): ReactNode {
  const shown = useShown(node);
  const [index, knobs] = [useComp(() => indexIn(node, shown)), useComp(() => worldKnobs(node))];
  const world = useMemo(() => shown && worldIn(shown, knobs), [shown, knobs]);
  const { selected } = tool.use(node);
  if (!shown || index < 0) return null;

  const seen = shown.tracks.filter((track) => isSeenAt(track, index));
  const onScreen = (track: ShownTrack, at = index): XY => projection.toScreen(placeAt(track, at));
  const pathOf = (tracks: readonly ShownTrack[], shape: string): string =>
    tracks.map((track) => `M${text(onScreen(track))}${shape}`).join("");
  const trailOf = (track: ShownTrack): string =>
    `M${range(Math.max(track.first, index - TRAIL), index)
      .map((at) => text(onScreen(track, at)))
      .join("L")}`;
  const labelled = (knob: "origin" | "scale"): ReactNode =>
    seen
      .filter(({ name }) => knobs[knob].length <= 2 && knobs[knob].includes(name))
      .map((track) => (
        <Label key={track.name} at={onScreen(track)}>
          {knob}
        </Label>
      ));
  const ground = new Set(knobs.ground);
  const cross = "m-3.5,0h7m-3.5,-3.5v7";
  return (
    <g className="feature-tracks">
      {world && ground.size > 0 && (
        <path className="feature-grid" d={gridOf(cameraIn(shown, index, world), shown.tracked.format, projection)} />
      )}
      <path className="feature-rim" d={pathOf(seen, cross)} />
      {VERDICTS.map((verdict) => {
        const tracks = seen.filter((track) => track.verdict === verdict);
        return (
          <g key={verdict} className={`is-${verdict}`}>
            <path className="feature-trail" d={tracks.map(trailOf).join("")} />
            <path className="feature-cross" d={pathOf(tracks, cross)} />
          </g>
        );
      })}
      <path
        className="feature-ground"
        d={pathOf(
          seen.filter(({ name }) => ground.has(name)),
          "m-5,0l5,-5l5,5l-5,5z",
        )}
      />
      <path
        className="feature-selected"
        d={pathOf(
          seen.filter(({ name }) => selected.has(name)),
          "m-6,-6h12v12h-12z",
        )}
      />
      {labelled("origin")}
      {labelled("scale")}
    </g>
  );
}
