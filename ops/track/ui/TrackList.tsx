import {
  Button,
  type ControlProps,
  classes,
  goToFrame,
  type HandleOf,
  IconButton,
  icons,
  NumberField,
  TextField,
  useComp,
} from "bipack/ui";
import type { ReactNode } from "react";
import { keyFor, SIZE_LIMITS, type Track } from "./model.ts";
import {
  removeKeys,
  renameTrack,
  resizeTrack,
  type Subject,
  selectTrack,
  shownFrame,
  toggleAdding,
  tool,
  useSelectedName,
  useTracks,
} from "./state.ts";

interface RowProps {
  readonly subject: Subject;
  readonly track: Track;
  readonly tracks: readonly Track[];
}

function Row({ subject, track, tracks }: RowProps): ReactNode {
  const [{ node }, { name, keys, losses }] = [subject, track];
  const key = keyFor(
    track,
    useComp(() => shownFrame(node)),
  );
  const select = (): void => selectTrack(node, name);
  return (
    <li
      className={classes(useSelectedName(node) === name && "is-selected")}
      onPointerDownCapture={select}
      onFocus={select}
    >
      <div className="knob-control">
        <TextField
          label={`Name of ${name}`}
          value={name}
          onCommit={(text) => renameTrack(subject, track, text.trim(), tracks)}
        />
        {(["pattern", "search"] as const).map((size) => (
          <NumberField
            key={size}
            label={`${size} of ${name}`}
            prefix={size[0]}
            gesture={`Resize ${name} in ${node}`}
            value={key[size]}
            min={SIZE_LIMITS[size][0]}
            max={SIZE_LIMITS[size][1]}
            isWhole
            onChange={(value) => resizeTrack(subject, track, size, value)}
          />
        ))}
        <IconButton icon={icons.close} label={`Delete ${name}`} onClick={() => removeKeys(subject, keys)} />
      </div>
      <div className="track-frames">
        {keys.map(({ index, frame }, order) => (
          <Button
            key={index}
            variant="quiet"
            icon={icons.key}
            tooltip={`Go to where it was ${order === 0 ? "placed" : "corrected"}`}
            onClick={() => goToFrame(frame, node)}
          >
            {frame}
          </Button>
        ))}
        {losses.map(({ frame }) => (
          <Button
            key={`lost ${frame}`}
            className="track-lost"
            variant="quiet"
            icon={icons.warning}
            tooltip="Go to this frame"
            onClick={() => goToFrame(frame, node)}
          >
            {`lost at ${frame}`}
          </Button>
        ))}
      </div>
    </li>
  );
}

/** A Tracker's `points`, as a row for each track. */
export function TrackList({ node, handle }: ControlProps<HandleOf<"tracker">>): ReactNode {
  const subject = { node, ...handle };
  const tracks = useTracks(subject);
  const isAdding = tool.use().addingTo === node;
  return (
    <div className="knob-stack">
      {tracks.length > 0 && (
        <ul className="track-list" aria-label="Tracks">
          {tracks.map((track) => (
            <Row key={track.name} {...{ subject, track, tracks }} />
          ))}
        </ul>
      )}
      <Button icon={icons.crosshair} pressed={isAdding} onClick={() => toggleAdding(node)}>
        Add in the Viewer
      </Button>
    </div>
  );
}
