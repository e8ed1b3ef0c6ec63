import type { XY } from "bipack/sdk";
import { xy } from "bipack/sdk";
import { frameOf, type ToolCommand, type ToolProps } from "bipack/ui";
import { addCopies, deleteStrokes, selectedStrokes, strokeMover, toggleHidden } from "./actions.ts";
import { setSize } from "./adjusting.ts";
import { copies, isAlive, titleOf } from "./format.ts";
import { rounded } from "./geometry.ts";
import { strokesOf } from "./knob.ts";
import { select, selectionOf } from "./selection.ts";
import { brush, getPaint, getSettings, onionSkin, setPaint, setSettings } from "./state.ts";
import { MODE_NAMES, MODES } from "./tools.ts";

const SIZE_STEP = 1.15;
const HARDNESS_STEP = 0.1;
const NUDGES: Readonly<Record<string, XY>> = { Left: [-1, 0], Right: [1, 0], Up: [0, 1], Down: [0, -1] };

const stepping = (id: string, title: string, shortcut: string, run: () => void): ToolCommand => ({
  id,
  title,
  shortcut,
  repeats: true,
  run,
});

function harden(by: number): void {
  brush.set({ hardness: Math.min(1, Math.max(0, rounded(brush.get().hardness + by, 2))) });
}

const BRUSH_COMMANDS: readonly ToolCommand[] = [
  stepping("smaller", "Smaller Brush", "[", () => setSize(brush.get().size / SIZE_STEP)),
  stepping("larger", "Larger Brush", "]", () => setSize(brush.get().size * SIZE_STEP)),
  stepping("softer", "Softer Brush", "{", () => harden(-HARDNESS_STEP)),
  stepping("harder", "Harder Brush", "}", () => harden(HARDNESS_STEP)),
  {
    id: "onion",
    title: "Onion Skin",
    shortcut: "T",
    checked: () => onionSkin.get().isOn,
    run: () => onionSkin.set({ isOn: !onionSkin.get().isOn }),
  },
];

export function paintCommands({ node }: ToolProps): ToolCommand[] {
  const hasSelection = (): boolean => selectionOf(node).length > 0;

  function selectAll(): void {
    const frame = Math.round(frameOf(node));
    select(
      node,
      (strokesOf(node) ?? []).flatMap((stroke, at) => (isAlive(stroke, frame) ? [at] : [])),
    );
  }

  /** With no selection, it moves the source's picture, as the onion skin shows it. */
  const nudge = ([way, by]: [string, XY]): ToolCommand => ({
    ...stepping(`nudge${way}`, `Nudge Strokes or the Source ${way}`, `Alt+Arrow${way}`, () =>
      hasSelection()
        ? strokeMover(node)(by)
        : setSettings(node, { offset: [...xy.minus(getSettings(node).offset, by)] }),
    ),
    enabled: () => hasSelection() || copies(getSettings(node).tool),
    hidden: true,
  });

  const ofSelection: ToolCommand[] = [
    { id: "none", title: "Select No Strokes", shortcut: "Escape", run: () => select(node, []) },
    { id: "delete", title: "Delete Strokes", shortcut: ["Delete", "Backspace"], run: () => deleteStrokes(node) },
    {
      id: "duplicate",
      title: "Duplicate Strokes",
      shortcut: "Mod+D",
      run: () => addCopies(node, "Duplicate Strokes", selectedStrokes(node)),
    },
    { id: "hide", title: "Hide or Show Strokes", shortcut: "Shift+H", run: () => toggleHidden(node) },
  ];

  return [
    ...MODE_NAMES.map((mode) => ({
      id: mode,
      title: `${titleOf(mode)} Tool`,
      shortcut: MODES[mode].shortcut,
      checked: () => getPaint(node).mode === mode,
      run: () => setPaint(node, { mode }),
    })),
    ...BRUSH_COMMANDS,
    { id: "all", title: "Select This Frame's Strokes", shortcut: "Mod+A", run: selectAll },
    ...ofSelection.map((command) => ({ ...command, enabled: hasSelection })),
    ...Object.entries(NUDGES).map(nudge),
  ];
}
