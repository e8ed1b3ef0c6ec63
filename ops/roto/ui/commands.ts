import type { XY } from "bipack/sdk";
import { type HandleOf, projectionOf, type ToolCommand, type ToolProps } from "bipack/ui";
import { chooseTool, deleteSelected, duplicateShapes, type PointChange, pointEditor, toggleKey } from "./actions.ts";
import { feathered, mapPoint, PLAIN_FEATHER, plus, smoothed, ZERO } from "./model.ts";
import { select, selectionOf, selectShapes, shownOf } from "./selection.ts";
import { lensOf, shapesAt, type Target } from "./shapes.ts";
import { getRoto, type Tool } from "./state.ts";

/** How far one press pushes a feather, in the screen's pixels. */
const FEATHER_STEP = 8;

const NUDGES: Readonly<Record<string, XY>> = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

export function rotoCommands({ node, handle }: ToolProps<HandleOf<"shapes">>): ToolCommand[] {
  const target: Target = { node, knob: handle.shapes };
  const hasSelection = (): boolean => selectionOf(target).size > 0;
  const isDrawing = (): boolean => getRoto(node).tool !== "select";

  const tool = (name: Tool, title: string, shortcut?: string): ToolCommand => ({
    id: name,
    title,
    shortcut,
    checked: () => getRoto(node).tool === name,
    run: () => chooseTool(target, name),
  });
  const onSelection = (id: string, title: string, shortcut: ToolCommand["shortcut"], run: () => void): ToolCommand => ({
    id,
    title,
    shortcut,
    enabled: hasSelection,
    run,
  });
  const onPoints = (id: string, title: string, shortcut: string, change: PointChange): ToolCommand =>
    onSelection(id, title, shortcut, () => pointEditor(target, title)(change));

  const nudge = ([way, by]: [string, XY]): ToolCommand => ({
    ...onPoints(`nudge${way}`, `Nudge ${way}`, `Alt+Arrow${way}`, (points, at) => {
      const { toScreen, toImage } = lensOf(node);
      return mapPoint(points[at]!, (place) => toImage(plus(toScreen(place), by)));
    }),
    repeats: true,
    hidden: true,
  });

  function selectAll(): void {
    const shown = shownOf(target);
    const shapes = [...(shapesAt(target) ?? []).entries()].filter(([at, { isAlive }]) =>
      shown.length > 0 ? shown.includes(at) : isAlive,
    );
    select(target, new Map(shapes.map(([at, { points }]) => [at, [...points.keys()]])));
  }

  return [
    tool("select", "Select Shapes and Points"),
    tool("bezier", "Draw a Bézier", "V"),
    tool("ellipse", "Draw an Ellipse", "Shift+V"),
    tool("rectangle", "Draw a Rectangle", "Alt+V"),
    {
      id: "finish",
      title: "Finish the Shape",
      shortcut: ["Enter", "Escape"],
      enabled: isDrawing,
      run: () => chooseTool(target, "select"),
    },
    { id: "all", title: "Select All Points", shortcut: "Mod+A", run: selectAll },
    {
      id: "none",
      title: "Select No Shapes",
      shortcut: "Escape",
      enabled: () => shownOf(target).length > 0,
      run: () => selectShapes(target, []),
    },
    onPoints("smooth", "Smooth Points", "Z", smoothed),
    onPoints("cusp", "Cusp Points", "Shift+Z", (points, at) => ({
      ...points[at]!,
      ...PLAIN_FEATHER,
      in: ZERO,
      out: ZERO,
    })),
    onPoints("feather", "Feather Points", "E", (points, at) =>
      feathered(points, at, FEATHER_STEP / projectionOf(node).scale[1]),
    ),
    onPoints("unfeather", "Remove Feather", "Shift+E", (points, at) => ({
      ...points[at]!,
      ...PLAIN_FEATHER,
      feather: ZERO,
    })),
    onSelection("delete", "Delete Points or Shapes", ["Delete", "Backspace"], () => deleteSelected(target)),
    onSelection("duplicate", "Duplicate Shapes", "Mod+D", () => duplicateShapes(target)),
    onSelection("key", "Set or Remove the Shapes' Key", undefined, () => toggleKey(target)),
    ...Object.entries(NUDGES).map(nudge),
  ];
}
