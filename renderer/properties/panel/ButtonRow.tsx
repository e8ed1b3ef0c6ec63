import type { ReactNode } from "react";
import { labelOf } from "../../../comp/knobs/labels.ts";
import type { OpDescription } from "../../../sdk/catalog.ts";
import { Button } from "../../ui/index.ts";
import { press, usePresses } from "./press.ts";

/** The buttons that an op declares. One works at a time, since each may set what the next one reads. */
export function ButtonRow({ node, op }: { readonly node: string; readonly op: OpDescription }): ReactNode {
  const running = usePresses(({ presses }) => presses.find((each) => each.node === node));
  return (
    <div className="knob-row">
      <div className="knob-label" />
      <div className="knob-control button-row">
        {Object.entries(op.buttons ?? {}).map(([name, button]) => {
          const label = labelOf(name, button).replace(/^./, (first) => first.toUpperCase());
          return (
            <Button
              key={name}
              tooltip={button.doc}
              disabled={running !== undefined}
              // The second click of a double click would undo a button that swaps or flips.
              onClick={({ detail }) => detail <= 1 && press(node, name, label)}
            >
              {label}
            </Button>
          );
        })}
        {running && (
          <Button variant="quiet" onClick={() => running.controller.abort()}>
            Cancel
          </Button>
        )}
      </div>
    </div>
  );
}
