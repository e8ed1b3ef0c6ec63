import { type ReactNode, useState } from "react";
import { type CompNode, own } from "../../comp/document/document.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import { Select } from "../ui/index.ts";
import { type PickOptions, pickFile } from "./pick-file.tsx";

interface SpaceChoiceProps {
  readonly first: string;
  readonly spaces: readonly string[];
  readonly onChange: (space: string) => void;
}

function SpaceChoice({ first, spaces, onChange }: SpaceChoiceProps): ReactNode {
  const [space, setSpace] = useState(first);
  function choose(chosen: string): void {
    setSpace(chosen);
    onChange(chosen);
  }
  return (
    <span className="file-space">
      Colour space
      <Select label="Colour space" value={space} options={spaces} onChange={choose} />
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
    <SpaceChoice first={first} spaces={declared.choices} onChange={(space) => (picked.colorspace = space)} />
  );
  const file = await pickFile({ ...options, footage: true, extra });
  return file === null ? null : { [knob]: file, ...picked };
}
