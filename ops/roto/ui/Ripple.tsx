import { classes, compSettings, NumberField, Select } from "bipack/ui";
import type { ReactNode } from "react";
import { preferences } from "./state.ts";

const RIPPLES = [
  { value: "off", label: "No ripple" },
  { value: "all", label: "Ripple all keys" },
  { value: "after", label: "Ripple later keys" },
  { value: "before", label: "Ripple earlier keys" },
  { value: "range", label: "Ripple a range" },
] as const;

/** It stands out while it is on, since an edit then changes frames that are not in view. */
export function Ripple(): ReactNode {
  const { ripple, range } = preferences.use();
  function choose(chosen: typeof ripple): void {
    const { first, last } = compSettings();
    const isOfThisComp = range[0] >= first && range[1] <= last;
    preferences.set({ ripple: chosen, range: isOfThisComp ? range : [first, last] });
  }
  const setEnd = (end: number, frame: number): void =>
    preferences.set({ range: end === 0 ? [frame, Math.max(frame, range[1])] : [Math.min(frame, range[0]), frame] });
  return (
    <span className={classes("roto-ripple", ripple !== "off" && "is-on")}>
      <Select label="Ripple" value={ripple} options={RIPPLES} onChange={choose} />
      {ripple === "range" &&
        ["first", "last"].map((word, end) => (
          <NumberField
            key={word}
            label={`${word} frame of the ripple`}
            gesture="Set the ripple's range"
            isWhole
            value={range[end]!}
            onChange={(frame) => setEnd(end, frame)}
          />
        ))}
    </span>
  );
}
