import type { ReactNode } from "react";
import type { KnobDescription } from "../../sdk/catalog.ts";
import { useEngine } from "../store/index.ts";
import { SearchSelect } from "../ui/index.ts";
import { knobOptions } from "./options.ts";

interface NameSelectProps {
  readonly label: string;
  readonly knob: KnobDescription;
  readonly value: string;
  /** For a knob of views: their display. */
  readonly display?: unknown;
  readonly onChange: (name: string) => void;
}

/** The menu of a knob that offers spaces, displays, views or looks. */
export function NameSelect({ knob, display, ...select }: NameSelectProps): ReactNode {
  const colour = useEngine(({ catalog }) => catalog.colour);
  // Several looks are typed as a list.
  return (
    <SearchSelect
      {...select}
      className="colour-name"
      options={knobOptions(knob, colour, display)}
      takesTyped={knob.offers === "looks"}
    />
  );
}
