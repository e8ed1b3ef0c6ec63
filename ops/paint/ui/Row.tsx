import { Button, classes, goToFrame, IconButton, icons, TextField } from "bipack/ui";
import { memo, type ReactNode } from "react";
import { changeStrokes, toggleHidden } from "./actions.ts";
import { nameOf, type Stroke, settingsOf } from "./format.ts";
import { describeLifetime } from "./lifetime.ts";
import { MODES } from "./tools.ts";

export const ROW_HEIGHT = 22;

interface RowProps {
  readonly node: string;
  readonly stroke: Stroke;
  readonly index: number;
  /** Its place in the list, from the top. */
  readonly row: number;
  readonly isSelected: boolean;
  readonly isAlive: boolean;
  /** While it is given, the name is being typed. */
  readonly onRenamed: (() => void) | undefined;
}

export const Row = memo(function Row({
  node,
  stroke,
  index,
  row,
  isSelected,
  isAlive,
  onRenamed,
}: RowProps): ReactNode {
  const [name, Icon] = [nameOf(stroke, index), icons[MODES[settingsOf(stroke).tool].icon]];
  const end = stroke.lifetime?.[0] ?? stroke.lifetime?.[1] ?? undefined;
  const rename = (text: string): void =>
    changeStrokes(node, "Rename a Stroke", () => ({ name: text.trim() || undefined }), [index]);
  return (
    <li
      className={classes("knob-control", isSelected && "is-selected", (stroke.hidden || !isAlive) && "is-absent")}
      aria-label={name}
      style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
    >
      <IconButton
        icon={stroke.hidden ? icons.eyeOff : icons.eye}
        label={`${stroke.hidden ? "Show" : "Hide"} ${name}`}
        onClick={() => toggleHidden(node, [index])}
      />
      <Icon />
      {onRenamed ? (
        <TextField
          label={`name of ${name}`}
          value={name}
          autoFocus
          onFocus={({ target }) => target.select()}
          onCommit={rename}
          onBlur={onRenamed}
        />
      ) : (
        <span className="truncate">{name}</span>
      )}
      <Button
        variant="quiet"
        className="paint-frames"
        disabled={end === undefined}
        tooltip={`Go to frame ${end}`}
        onClick={() => goToFrame(end!, node)}
      >
        {describeLifetime(stroke.lifetime)}
      </Button>
    </li>
  );
});
