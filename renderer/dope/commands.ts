import type { Command } from "../commands/index.ts";
import { KEY_SHAPES } from "../curves/KeyTools.tsx";
import { removeSelected } from "../curves/model.ts";
import { openInCurveEditor } from "../curves/shown.ts";
import type { MenuItem } from "../ui/index.ts";
import { curveModelOf, getChosen, nudge } from "./actions.ts";
import { copyKeys, cutKeys, pasteKeys } from "./clipboard.ts";
import { NOTHING, withSelected } from "./selection.ts";
import { getDope, getSheet, select, setDope } from "./state.ts";
import { frameSheet } from "./use-frames.ts";

type Entry = readonly [id: string, title: string, shortcut: Command["shortcut"], run: () => void, Partial<Command>?];

const hasKeys = (): boolean => getChosen().keys.length > 0;

const toggle = (field: "listsAll" | "snaps"): [() => void, Partial<Command>] => [
  () => setDope({ [field]: !getDope()[field] }),
  { checked: () => getDope()[field] },
];

/** Those that the graph has too stay enabled with nothing selected, so that their keys never reach its nodes. */
const SECTIONS: readonly (readonly Entry[])[] = [
  [
    ["cut", "Cut Keys", "Mod+X", cutKeys],
    ["copy", "Copy Keys", "Mod+C", copyKeys],
    ["paste", "Paste Keys at the Playhead", "Mod+V", pasteKeys],
    ["delete", "Delete Keys", ["Delete", "Backspace"], () => removeSelected(curveModelOf())],
    ["selectAll", "Select All Keys and Clips", "Mod+A", () => select(withSelected(NOTHING, getSheet(), true))],
  ],
  [
    ["earlier", "Nudge a Frame Earlier", "Shift+ArrowLeft", () => nudge(-1), { repeats: true }],
    ["later", "Nudge a Frame Later", "Shift+ArrowRight", () => nudge(1), { repeats: true }],
  ],
  KEY_SHAPES.map(({ title, shortcut, apply }) => [
    title.toLowerCase(),
    `Make Keys ${title}`,
    shortcut,
    () => apply(curveModelOf()),
    { enabled: hasKeys },
  ]),
  [
    [
      "curves",
      "Show in Curves",
      undefined,
      () => openInCurveEditor(getChosen().keys.map(([{ id }]) => id)),
      { enabled: hasKeys },
    ],
    ["frame", "Frame Keys and Clips", "F", frameSheet],
    ["all", "List Every Node", undefined, ...toggle("listsAll")],
    ["snap", "Stretch to Whole Frames", undefined, ...toggle("snaps")],
  ],
];

export const DOPE_COMMANDS: readonly Command[] = SECTIONS.flat().map(([id, title, shortcut, run, more]) => ({
  id: `dope.${id}`,
  title,
  shortcut,
  run,
  scope: "dope-sheet",
  ...more,
}));

export const DOPE_MENU: readonly MenuItem[] = SECTIONS.flatMap((section): MenuItem[] => [
  "separator",
  ...section.map(([id]) => ({ command: `dope.${id}` })),
]).slice(1);
