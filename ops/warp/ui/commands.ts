import { type XY, xy } from "bipack/sdk";
import type { ToolCommand, ToolProps } from "bipack/ui";
import { mapPoint } from "./dragging.ts";
import { chooseTool } from "./drawing.ts";
import { copyEverywhere, copyHere, type PointChange, pointEditor, toggleKey } from "./editing.ts";
import { addressesOf, type Warp } from "./form.ts";
import { addLine, DIRECTIONS, gridForm, removeLines, removeWholeLines } from "./grid-form.ts";
import { deletePoints, splineForm } from "./spline-form.ts";
import { getWarp, select, selectionOf, setWarp, type Tool } from "./state.ts";

const NUDGES: Readonly<Record<string, XY>> = { Left: [-1, 0], Right: [1, 0], Up: [0, 1], Down: [0, -1] };
const EDITING = [
  ["source", "Edit the Source", "Shift+S"],
  ["target", "Edit the Target", "Shift+T"],
  ["both", "Edit Source and Target Together", "Shift+B"],
] as const;

export const copyCommands = (warp: Warp): ToolCommand[] => [
  { id: "copyToTarget", title: "Copy Source to Target", run: () => copyHere(warp, "target") },
  { id: "copyToSource", title: "Copy Target to Source", run: () => copyHere(warp, "source") },
  { id: "copyKeysToTarget", title: "Copy Source to Target at All Frames", run: () => copyEverywhere(warp, "target") },
  { id: "copyKeysToSource", title: "Copy Target to Source at All Frames", run: () => copyEverywhere(warp, "source") },
];

const onSelection = (warp: Warp, command: ToolCommand): ToolCommand => ({
  ...command,
  enabled: () => selectionOf(warp).length > 0,
});

const onPoints = (warp: Warp, command: Omit<ToolCommand, "run">, change: PointChange): ToolCommand =>
  onSelection(warp, { ...command, run: () => pointEditor(warp, command.title)(change) });

function sharedCommands(warp: Warp): ToolCommand[] {
  const { node, form } = warp;
  return [
    ...EDITING.map(([editing, title, shortcut]) => ({
      id: editing,
      title,
      shortcut,
      checked: () => getWarp(node).editing === editing,
      run: () => setWarp(node, { editing }),
    })),
    {
      id: "all",
      title: "Select All Points",
      shortcut: "Mod+A",
      run: () => select(warp, addressesOf(form.linesAt(node)?.source ?? [])),
    },
    onSelection(warp, { id: "none", title: "Select No Points", shortcut: "Escape", run: () => select(warp, []) }),
    onPoints(warp, { id: "smooth", title: "Smooth Points", shortcut: "Z" }, (_, address, side, lines) =>
      form.smoothed(node, lines[side], address),
    ),
    { id: "key", title: "Set or Remove the Warp's Key", run: () => toggleKey(warp) },
    ...copyCommands(warp),
    ...Object.entries(NUDGES).map(([way, by]) =>
      onPoints(
        warp,
        { id: `nudge${way}`, title: `Nudge ${way}`, shortcut: `Alt+Arrow${way}`, repeats: true, hidden: true },
        (point) => mapPoint(point, (place) => xy.plus(place, by)),
      ),
    ),
  ];
}

export function gridCommands({ node }: ToolProps): ToolCommand[] {
  const warp = { node, form: gridForm };
  return [
    ...sharedCommands(warp),
    ...DIRECTIONS.flatMap((direction) => [
      { id: `add${direction}`, title: `Add a ${direction}`, run: () => addLine(node, direction) },
      onSelection(warp, {
        id: `remove${direction}`,
        title: `Remove the Selected ${direction}s`,
        run: () => removeLines(node, direction),
      }),
    ]),
    onSelection(warp, {
      id: "delete",
      title: "Remove Whole Rows or Columns",
      shortcut: ["Delete", "Backspace"],
      hidden: true,
      run: () => removeWholeLines(node),
    }),
  ];
}

export function splineCommands({ node }: ToolProps): ToolCommand[] {
  const warp = { node, form: splineForm };
  const tool = (name: Tool, title: string, shortcut?: string): ToolCommand => ({
    id: name,
    title,
    shortcut,
    checked: () => getWarp(node).tool === name,
    run: () => chooseTool(node, name),
  });
  return [
    tool("select", "Select Points"),
    {
      id: "finish",
      title: "Finish the Curve",
      shortcut: ["Enter", "Escape"],
      enabled: () => getWarp(node).tool !== "select",
      run: () => chooseTool(node, "select"),
    },
    tool("curve", "Draw a Curve", "V"),
    tool("pin", "Add Pins", "Shift+V"),
    ...sharedCommands(warp),
    onPoints(warp, { id: "cusp", title: "Cusp Points", shortcut: "Shift+Z" }, ({ at }) => ({
      at,
      in: [0, 0],
      out: [0, 0],
    })),
    onSelection(warp, {
      id: "delete",
      title: "Delete Points",
      shortcut: ["Delete", "Backspace"],
      run: () => deletePoints(node),
    }),
  ];
}
