import type { XY } from "bipack/sdk";
import {
  classes,
  Dot,
  drag,
  type HandleOf,
  Label,
  Outline,
  type OverlayProps,
  type Projection,
  pointerOf,
  projectionOf,
  useComp,
} from "bipack/ui";
import { memo, type PointerEvent, type ReactNode } from "react";
import { Magnifier } from "./Magnifier.tsx";
import { keyFor, markerOf, type Path, type Size, type Track } from "./model.ts";
import {
  newTrack,
  placeTrack,
  resizeTrack,
  type Subject,
  selectTrack,
  shownFrame,
  tool,
  useSelectedName,
  useTracks,
} from "./state.ts";

/** How much of the pointer's travel a drag with Shift takes. */
const FINE = 0.1;
const LINE_HEIGHT = 14;

const rounded = (place: number): number => Number(place.toFixed(2)) + 0;

/** `onMove` gets `start`, moved as far as the pointer has. */
function dragTrack(
  event: PointerEvent,
  { node }: Subject,
  name: string,
  start: XY,
  onMove: (to: XY) => void,
  slack: number = 1,
): void {
  let last = projectionOf(node).toImage(pointerOf(event).place);
  let to = start;
  selectTrack(node, name);
  tool.set({ isDragging: true });
  drag(event, {
    label: `Move ${name} in ${node}`,
    slack,
    onMove({ place, shiftKey }) {
      const projection = projectionOf(node);
      const [now, share] = [projection.toImage(place), shiftKey ? FINE : 1];
      to = [to[0] + share * (now[0] - last[0]), to[1] + share * (now[1] - last[1])];
      last = now;
      onMove([rounded(to[0]), rounded(to[1])]);
    },
    onEnd: () => tool.set({ isDragging: false }),
  });
}

/** It is drawn again only when the data or the view changes, however long it is. */
const Trail = memo(function Trail({
  path,
  projection,
}: {
  readonly path: Path;
  readonly projection: Projection;
}): ReactNode {
  const runs = path.runs.map((run) => run.map(({ at }) => projection.toScreen(at).map((place) => place.toFixed(1))));
  return (
    <>
      <path className="track-trail" d={runs.map((run) => `M${run.join("L")}`).join("")} />
      <path className="track-steps" d={runs.flatMap((run) => run.map((place) => `M${place}h0`)).join("")} />
    </>
  );
});

interface TrackProps {
  readonly subject: Subject;
  readonly track: Track;
  readonly frame: number;
  readonly projection: Projection;
  readonly isSelected: boolean;
}

function History({ track: { path, keys }, projection }: Pick<TrackProps, "track" | "projection">): ReactNode {
  return (
    <>
      {path && <Trail path={path} projection={projection} />}
      {keys.map(({ index, at }) => (
        <path key={index} className="track-key" d={`M${projection.toScreen(at)}m-4,0l4,-4l4,4l-4,4z`} />
      ))}
    </>
  );
}

/** Each label lies under the search area, where the marker that rests on its cross cannot cover it. */
function Losses({ track, projection }: Pick<TrackProps, "track" | "projection">): ReactNode {
  return track.losses.map(({ frame, at }, order) => {
    const [x, y] = projection.toScreen(at);
    const reach = keyFor(track, frame).search / 2;
    const corners = [-reach, reach].flatMap((across) => [-reach, reach].map((up): XY => [at[0] + across, at[1] + up]));
    const bottom = Math.max(y + 5, ...corners.map((corner) => projection.toScreen(corner)[1]));
    const line = track.losses.slice(0, order).filter((other) => other.at === at).length;
    return (
      <g key={frame} className="track-loss">
        <Outline path={`M${x},${y}m-5,-5l10,10m0,-10l-10,10`} />
        <Label at={[x - 8, bottom + 27 + LINE_HEIGHT * line]}>{`lost at ${frame}`}</Label>
      </g>
    );
  });
}

function TrackMarker({ subject, track, frame, projection, isSelected }: TrackProps): ReactNode {
  const { name } = track;
  const [key, { at, state }] = [keyFor(track, frame), markerOf(track, frame)];
  const cornerOf = (size: Size, x: number, y: number): XY => [at[0] + (x * key[size]) / 2, at[1] + (y * key[size]) / 2];
  const corners = (size: Size): XY[] => [
    cornerOf(size, 1, -1),
    cornerOf(size, 1, 1),
    cornerOf(size, -1, 1),
    cornerOf(size, -1, -1),
  ];
  const square = (size: Size): string =>
    `M${corners(size)
      .map((corner) => projection.toScreen(corner))
      .join("L")}Z`;
  const resize = (size: Size) => (to: XY) =>
    resizeTrack(subject, track, size, 2 * Math.floor(Math.max(Math.abs(to[0] - at[0]), Math.abs(to[1] - at[1]))) + 1);
  const [x, y] = projection.toScreen(at);
  // Zoomed far out, grips on its corners would leave nothing to move it by.
  const hasRoom = (size: Size): boolean => isSelected && key[size] * projection.scale[1] >= 14;
  return (
    <g className={classes("track-marker", `is-${state}`, isSelected && "is-selected")}>
      <g className="track-search">
        <Outline path={square("search")} />
      </g>
      <g
        className="grip"
        aria-label={`${subject.node}.${name}`}
        style={{ cursor: "move" }}
        onPointerDown={(event) => dragTrack(event, subject, name, at, (to) => placeTrack(subject, key, to))}
      >
        <title>{`${name}. Drag to ${state === "placed" ? "place it" : "correct it from this frame on"}; Shift is finer`}</title>
        <path className="shape-area" d={square("pattern")} />
        <circle className="shape-reach" cx={x} cy={y} r={2} />
        <Outline path={`${square("pattern")}M${x - 3},${y}h6M${x},${y - 3}v6`} />
      </g>
      {(["search", "pattern"] as const).filter(hasRoom).map((size) => (
        <g
          key={size}
          className="grip"
          aria-label={`${subject.node}.${name}.${size}`}
          style={{ cursor: "nwse-resize" }}
          onPointerDown={(event) => dragTrack(event, subject, name, cornerOf(size, 1, -1), resize(size))}
        >
          <title>{`The size of the ${size}: ${key[size]} pixels`}</title>
          <Dot at={projection.toScreen(cornerOf(size, 1, -1))} />
        </g>
      ))}
      <Label
        at={[
          projection.toScreen(cornerOf("search", -1, 1))[0] - 8,
          projection.toScreen(cornerOf("search", -1, 1))[1] + 4,
        ]}
      >
        {name}
      </Label>
    </g>
  );
}

export function TrackerOverlay({ node, handle, projection, isActive }: OverlayProps<HandleOf<"tracker">>): ReactNode {
  const subject = { node, ...handle };
  const [tracks, frame, selectedName] = [useTracks(subject), useComp(() => shownFrame(node)), useSelectedName(node)];
  const { addingTo, isDragging } = tool.use();
  const dragged = isDragging && tracks.find(({ name }) => name === selectedName);

  function add(event: PointerEvent): void {
    const track = newTrack(tracks);
    dragTrack(
      event,
      subject,
      track.name,
      projection.toImage(pointerOf(event).place),
      (to) => placeTrack(subject, track, to),
      0,
    );
  }

  return (
    <>
      {addingTo === node && <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={add} />}
      {tracks.map((track) => (
        <History key={track.name} track={track} projection={projection} />
      ))}
      {tracks.map((track) => (
        <TrackMarker
          key={track.name}
          {...{ subject, track, frame, projection }}
          isSelected={isActive && track.name === selectedName}
        />
      ))}
      {tracks.map((track) => (
        <Losses key={track.name} track={track} projection={projection} />
      ))}
      {dragged && (
        <Magnifier
          {...{ node, frame, projection }}
          at={markerOf(dragged, frame).at}
          pattern={keyFor(dragged, frame).pattern}
          first={dragged.keys[0]!}
        />
      )}
    </>
  );
}
