import { Button, type ControlProps, storeKnob, useComp } from "bipack/ui";
import type { ReactNode } from "react";
import { counted, type NamesKnob, namesIn, select } from "./state.ts";

const WHEN_EMPTY: Readonly<Record<NamesKnob, string>> = {
  deleted: "None",
  ground: "Select three or more points",
  origin: "Select a point",
  scale: "Select two points",
};

/** A knob that names tracks. The viewer's toolbar fills it. */
export function NamesControl({ node, knob }: ControlProps): ReactNode {
  const names = useComp(() => namesIn(node, knob as NamesKnob));
  if (names.length === 0) return <span className="dim truncate">{WHEN_EMPTY[knob as NamesKnob]}</span>;
  const [count, isDeleted] = [counted(names.length, "track"), knob === "deleted"];
  return (
    <>
      {isDeleted ? (
        <span>{count}</span>
      ) : (
        <Button tooltip="Select them" onClick={() => select(node, names)}>
          {count}
        </Button>
      )}
      <Button variant="quiet" onClick={() => storeKnob(node, knob, [])}>
        {isDeleted ? "Restore" : "Clear"}
      </Button>
    </>
  );
}
