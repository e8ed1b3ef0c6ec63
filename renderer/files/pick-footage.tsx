import { type ReactNode, useState } from "react";
import { type CompNode, own } from "../../comp/document/document.ts";
import type { KnobDescription, OpDescription } from "../../sdk/catalog.ts";
import { NameSelect } from "../colour/NameSelect.tsx";
import { type PickOptions, pickFile } from "./pick-file.tsx";

interface SpaceChoiceProps {
  readonly first: string;
  readonly knob: KnobDescription;
  readonly onChange: (space: string) => void;
}

function SpaceChoice({ first, knob, onChange }: SpaceChoiceProps): ReactNode {
  const [space, setSpace] = useState(first);
  function choose(chosen: string): void {
    setSpace(chosen);
    onChange(chosen);
  }
  return (
    <span className="file-space">
      Colour space
      <NameSelect label="Colour space" knob={knob} value={space} onChange={choose} />
    </span>
  );
}

/** Browses for a node's file knob, and offers its `colorspace` if it has one. Gives the knobs to set, or null. */
export async function pickFootage(
  options: PickOptions,
  op: OpDescription | undefined,
  knob: string,
  knobs: CompNode["knobs"],
): Promise<Record<string, string> | null> {
  const declared = own(op?.knobs, "colorspace");
  const first = own(knobs, "colorspace") ?? declared?.default;
  const picked: Record<string, string> = {};
  const extra = declared?.choices && typeof first === "string" && (
    <SpaceChoice first={first} knob={declared} onChange={(space) => (picked.colorspace = space)} />
  );
  const file = await pickFile({ ...options, footage: true, extra });
  return file === null ? null : { [knob]: file, ...picked };
}
