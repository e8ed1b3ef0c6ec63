import { createLucideIcon, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { CurveKey } from "../../sdk/curve.ts";
import { NumberField } from "../properties/numbers/NumberField.tsx";
import { FREE_SCALE } from "../properties/numbers/numbers.ts";
import { IconButton } from "../ui/index.ts";
import {
  type CurveModel,
  moveSelected,
  pickedKeys,
  setSelectedMode,
  setSelectedValue,
  shapeSelected,
} from "./model.ts";

interface KeyShape {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly shortcut: string;
  readonly apply: (model: CurveModel) => void;
}

const drawn = (name: string, d: string): LucideIcon => createLucideIcon(name, [["path", { d, key: name }]]);

export const KEY_SHAPES: readonly KeyShape[] = [
  {
    title: "Constant",
    icon: drawn("constant", "M3 19h9V5h9"),
    shortcut: "C",
    apply: (model) => setSelectedMode(model, "constant"),
  },
  {
    title: "Linear",
    icon: drawn("linear", "m3 19 9-14 9 10"),
    shortcut: "L",
    apply: (model) => setSelectedMode(model, "linear"),
  },
  {
    title: "Smooth",
    icon: drawn("smooth", "M3 19C14 19 10 5 21 5"),
    shortcut: "Z",
    apply: (model) => setSelectedMode(model, "smooth"),
  },
  {
    title: "Flat",
    icon: drawn("flat", "M3 6h18M4 20c2-7 4-10 8-10s6 3 8 10"),
    shortcut: "H",
    apply: (model) => shapeSelected(model, { mode: "smooth", slopeIn: 0, slopeOut: 0 }),
  },
];

export function ShapeButtons({ model }: { readonly model: CurveModel }): ReactNode {
  const modes = new Set<string>(pickedKeys(model).map(({ key }) => key.mode));
  return KEY_SHAPES.map(({ title, icon, shortcut, apply }) => (
    <IconButton
      key={title}
      icon={icon}
      label={title}
      shortcut={shortcut}
      disabled={modes.size === 0}
      pressed={modes.size === 1 && modes.has(title.toLowerCase())}
      onClick={() => apply(model)}
    />
  ));
}

interface KeyFieldProps {
  readonly model: CurveModel;
  readonly of: Exclude<keyof CurveKey, "mode">;
  readonly label: string;
  readonly prefix?: string;
}

/** One number of the selected keys. Setting x moves them all, and puts the first there. */
export function KeyField({ model, of: field, label, prefix }: KeyFieldProps): ReactNode {
  const picked = pickedKeys(model);
  const values = picked.map(({ key }) => key[field]).sort((a, b) => a - b);
  const isMixed = field !== "x" && values[0] !== values.at(-1);
  const step = field === "x" ? (model.isTime ? 1 : FREE_SCALE.step) : (picked[0]?.curve.scale.step ?? 1);
  function set(value: number): void {
    if (field === "x") moveSelected(model, value - values[0]!, 0);
    else if (field === "y") setSelectedValue(model, value);
    else shapeSelected(model, { [field]: value });
  }
  return (
    <NumberField
      label={label}
      prefix={prefix}
      gesture="Set Keys"
      value={values[0]}
      digits={5}
      placeholder={isMixed ? "mixed" : undefined}
      disabled={picked.length === 0}
      scale={{ ...FREE_SCALE, step }}
      onChange={set}
    />
  );
}
