import type { IconName } from "bipack/ui";
import type { Tool } from "./format.ts";

export type Mode = Tool | "select";

interface ModeEntry {
  readonly icon: IconName;
  /** The letters are Nuke's, where it has the tool. */
  readonly shortcut: string;
  readonly hint: string;
}

const FOR_ANY_BRUSH = "Shift-drag for size. Shift-click for a straight line.";
const FOR_A_COPY = "Ctrl-drag from the source to where it should go.";

export const MODES: Readonly<Record<Mode, ModeEntry>> = {
  select: {
    icon: "pointer",
    shortcut: "V",
    hint: "Click a stroke, or drag a box. Shift adds. Drag a stroke to move it.",
  },
  paint: { icon: "brush", shortcut: "N", hint: FOR_ANY_BRUSH },
  erase: { icon: "eraser", shortcut: "Shift+N", hint: "Brings the input back." },
  clone: { icon: "stamp", shortcut: "C", hint: FOR_A_COPY },
  heal: { icon: "bandage", shortcut: "Alt+C", hint: FOR_A_COPY },
  reveal: { icon: "images", shortcut: "Shift+C", hint: "Copies from the source input." },
  blur: { icon: "droplet", shortcut: "X", hint: FOR_ANY_BRUSH },
  smear: { icon: "finger", shortcut: "Shift+X", hint: FOR_ANY_BRUSH },
  dodge: { icon: "sun", shortcut: "D", hint: "Brightens. The strength is in stops." },
  burn: { icon: "flame", shortcut: "Shift+D", hint: "Darkens. The strength is in stops." },
};

export const MODE_NAMES = Object.keys(MODES) as readonly Mode[];
export const TOOL_NAMES: readonly Tool[] = MODE_NAMES.filter((mode) => mode !== "select");
