import { Checkbox, type ControlProps, storedKnob, storeKnob, useComp } from "bipack/ui";
import type { ReactNode } from "react";
import type { MotionPart } from "../motion-parts.ts";

const PARTS: readonly MotionPart[] = ["translate", "rotate", "scale", "perspective"];

/** A MatchMove's `use`, as a checkbox for each part of the motion. */
export function UsedParts({ node, knob }: ControlProps): ReactNode {
  const used = [useComp(() => storedKnob(node, knob))].flat();
  const toggle = (part: MotionPart, isOn: boolean): void =>
    storeKnob(
      node,
      knob,
      PARTS.filter((each) => (each === part ? isOn : used.includes(each))),
    );
  return (
    <div className="used-parts">
      {PARTS.map((part) => (
        <Checkbox key={part} checked={used.includes(part)} onChange={(isOn) => toggle(part, isOn)}>
          {part}
        </Checkbox>
      ))}
    </div>
  );
}
