import {
  Button,
  type ControlProps,
  classes,
  IconButton,
  icons,
  NumberField,
  storedKnob,
  storeKnob,
  TextField,
  toast,
  undoStep,
  useComp,
} from "bipack/ui";
import type { ReactNode } from "react";
import { LEAST_POINTS, MOST_POINTS } from "../grid/grid.ts";
import { SIDES } from "../sides.ts";
import { nameOf, type Pair } from "../spline/pairs.ts";
import { isSame } from "./form.ts";
import { countOf, type Direction, resize } from "./grid-form.ts";
import { splineForm, storedPairs, storePairs } from "./spline-form.ts";
import { select, selectionOf, useWarp } from "./state.ts";

function LineCount({ node, direction }: { readonly node: string; readonly direction: Direction }): ReactNode {
  const count = useComp(() => countOf(node, direction));
  const label = `${direction.toLowerCase()}s`;
  return (
    <>
      <NumberField
        label={label}
        gesture={`Set the ${direction}s in ${node}`}
        isWhole
        min={LEAST_POINTS}
        max={MOST_POINTS}
        value={count}
        onChange={(to) => to !== count && resize(node, direction, to)}
      />
      <span className="dim">{label}</span>
    </>
  );
}

export function SourceGrid({ node }: ControlProps): ReactNode {
  function reset(): void {
    undoStep(`Reset the Grids in ${node}`, () => {
      for (const side of SIDES) storeKnob(node, side, []);
    });
  }
  return (
    <div className="knob-control">
      <LineCount node={node} direction="Column" />
      <LineCount node={node} direction="Row" />
      <IconButton icon={icons.reset} label="Reset both grids to the format" onClick={reset} />
    </div>
  );
}

export function TargetGrid({ node, knob }: ControlProps): ReactNode {
  const isSource = useComp(() => isSame(storedKnob(node, knob), []));
  return (
    <div className="knob-control">
      {isSource ? (
        <span className="dim">The same as the source</span>
      ) : (
        <Button onClick={() => storeKnob(node, knob, [])}>Reset to the source</Button>
      )}
    </div>
  );
}

/** A row for each curve and pin. */
export function PairList({ node }: ControlProps): ReactNode {
  const warp = { node, form: splineForm };
  useWarp(node);
  const rows = useComp(() =>
    storedPairs(node).map((pair, line) => ({
      line,
      name: nameOf(pair, line),
      size: pair.source.length,
      isOn: pair.enabled !== false,
      holds: !pair.target,
    })),
  );
  const selected = new Set(selectionOf(warp).map(([line]) => line));

  const change = (verb: string, line: number, fields: Partial<Pair>): void =>
    storePairs(node, verb, storedPairs(node).with(line, { ...storedPairs(node)[line]!, ...fields }));
  function rename(line: number, name: string): void {
    if (rows.some((row) => row.name === name && row.line !== line)) toast(`${node} has a pair named ${name} already.`);
    else if (name) change("Rename Pair", line, { name });
  }

  if (rows.length === 0) return <span className="dim">Draw a curve or a pin in the viewer.</span>;
  return (
    <div className="knob-stack">
      {rows.map(({ line, name, size, isOn, holds }) => (
        <div key={line} className={classes("knob-control warp-pair", selected.has(line) && "is-selected")}>
          <IconButton
            icon={isOn ? icons.eye : icons.eyeOff}
            label={`Turn ${name} ${isOn ? "off" : "on"}`}
            onClick={() => change(isOn ? "Turn Pair Off" : "Turn Pair On", line, { enabled: !isOn })}
          />
          <TextField
            label={`name of ${name}`}
            value={name}
            onPointerDown={() =>
              select(
                warp,
                Array.from({ length: size }, (_, index) => [line, index]),
              )
            }
            onCommit={(text) => rename(line, text.trim())}
          />
          <span className="dim warp-role">{holds ? "holds" : "moves"}</span>
          <IconButton
            icon={icons.delete}
            label={`Delete ${name}`}
            onClick={() => storePairs(node, "Delete Pair", storedPairs(node).toSpliced(line, 1))}
          />
        </div>
      ))}
    </div>
  );
}
