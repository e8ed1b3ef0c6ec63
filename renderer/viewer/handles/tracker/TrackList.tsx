import "./tracker.css";
import { Crosshair, Diamond, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import type { KnobProps } from "../../../properties/knob.ts";
import { NumberField } from "../../../properties/numbers/NumberField.tsx";
import { useFrame } from "../../../store/index.ts";
import { goTo } from "../../../timeline/transport.ts";
import { Button, classes, IconButton, TextField } from "../../../ui/index.ts";
import { keyFor, SIZE_LIMITS, type Track } from "./model.ts";
import {
  removeKeys,
  renameTrack,
  resizeTrack,
  type Subject,
  selectTrack,
  toggleAdding,
  useSelectedName,
  useTool,
  useTracks,
} from "./tool.ts";

interface RowProps {
  readonly subject: Subject;
  readonly track: Track;
  readonly tracks: readonly Track[];
}

function Row({ subject, track, tracks }: RowProps): ReactNode {
  const [{ node }, { name, keys, losses }] = [subject, track];
  const key = keyFor(track, useFrame());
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
            gesture={`Size ${node}.${name}`}
            value={key[size]}
            scale={{ min: SIZE_LIMITS[size][0], max: SIZE_LIMITS[size][1], isWhole: true, step: 1 }}
            onChange={(value) => resizeTrack(subject, track, size, value)}
          />
        ))}
        <IconButton icon={X} label={`Delete ${name}`} onClick={() => removeKeys(subject, keys)} />
      </div>
      <div className="track-frames">
        {keys.map(({ index, frame }, order) => (
          <Button
            key={index}
            variant="quiet"
            icon={Diamond}
            tooltip={`Go to where it was ${order === 0 ? "placed" : "corrected"}`}
            onClick={() => goTo(frame)}
          >
            {frame}
          </Button>
        ))}
        {losses.map(({ frame }) => (
          <Button
            key={`lost ${frame}`}
            className="track-lost"
            variant="quiet"
            icon={TriangleAlert}
            tooltip="Go to this frame"
            onClick={() => goTo(frame)}
          >
            {`lost at ${frame}`}
          </Button>
        ))}
      </div>
    </li>
  );
}

/** A Tracker's `points`, as a row for each track. */
export function TrackList({ node, name }: KnobProps): ReactNode {
  const subject = { node, points: name, tracks: "tracks" };
  const tracks = useTracks(subject);
  const isAdding = useTool(({ addingTo }) => addingTo === node);
  return (
    <div className="knob-stack">
      {tracks.length > 0 && (
        <ul className="track-list" aria-label="Tracks">
          {tracks.map((track) => (
            <Row key={track.name} {...{ subject, track, tracks }} />
          ))}
        </ul>
      )}
      <Button icon={Crosshair} pressed={isAdding} onClick={() => toggleAdding(node)}>
        Add in the Viewer
      </Button>
    </div>
  );
}
