import type { XY } from "bipack/sdk";
import { projectionOf, type ToolCommand } from "bipack/ui";
import { chooseTool, deleteSelected, type PointChange, pointEditor, toggleKey } from "./actions.ts";
import { addLayer, duplicateRows, group, ungroup } from "./arrange.ts";
import { isInReach } from "./evaluate.ts";
import { feathered, mapPoint, PLAIN_FEATHER, plus, smoothed, ZERO } from "./model.ts";
import { lensOf } from "./motions.tsx";
import { select, selectionOf, selectShapes, shownOf } from "./selection.ts";
import { shapesAt, type Target, takesAll } from "./shapes.ts";
import { getRoto, type Tool } from "./state.ts";
import { withContents } from "./tree.ts";

/** How far one press pushes a feather, in the screen's pixels. */
const FEATHER_STEP = 8;

const NUDGES: Readonly<Record<string, XY>> = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

export function rotoCommands(target: Target): ToolCommand[] {
  const { node } = target;
  const hasSelection = (): boolean => selectionOf(target).size > 0;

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
    ...onPoints(`nudge${way}`, `Nudge ${way}`, `Alt+Arrow${way}`, (point, _, shape) => {
      const { toScreen, toImage } = lensOf(node, shape);
      return mapPoint(point, (place) => toImage(plus(toScreen(place), by)));
    }),
    repeats: true,
    hidden: true,
  });

  function selectAll(): void {
    const all = shapesAt(target) ?? [];
    const shown = withContents(all, shownOf(target));
    const shapes = [...all.entries()].filter(([at, shape]) => isInReach(shape) && (shown.size === 0 || shown.has(at)));
    select(target, new Map(shapes.map(([at, { points }]) => [at, [...points.keys()]])));
  }

  const ofVersion2: ToolCommand[] = [
    tool("transform", "Transform Shapes and Layers", "T"),
    tool("bspline", "Draw a B-Spline", "Shift+B"),
    tool("open", "Draw an Open Spline", "Shift+O"),
    { id: "layer", title: "Add a Layer", run: () => addLayer(target) },
    onSelection("group", "Group Shapes in a Layer", "Mod+G", () => group(target)),
    onSelection("ungroup", "Ungroup Layers", "Mod+Shift+G", () => ungroup(target)),
  ];

  return [
    tool("select", "Select Shapes and Points"),
    tool("bezier", "Draw a Bézier", "V"),
    tool("ellipse", "Draw an Ellipse", "Shift+V"),
    tool("rectangle", "Draw a Rectangle", "Alt+V"),
    ...(takesAll(target) ? ofVersion2 : []),
    {
      id: "finish",
      title: "Finish the Shape",
      shortcut: ["Enter", "Escape"],
      enabled: () => getRoto(node).tool !== "select",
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
    onPoints("smooth", "Smooth Points", "Z", (point, at, { points, isBSpline, isOpen }) =>
      isBSpline ? { ...point, cusp: 0 } : smoothed(points, at, isOpen),
    ),
    onPoints("cusp", "Cusp Points", "Shift+Z", (point, _, { isBSpline }) =>
      isBSpline ? { ...point, cusp: 1 } : { ...point, ...PLAIN_FEATHER, in: ZERO, out: ZERO },
    ),
    onPoints("feather", "Feather Points", "E", (point, at, { points, isOpen }) =>
      isOpen ? point : feathered(points, at, FEATHER_STEP / projectionOf(node).scale[1]),
    ),
    onPoints("unfeather", "Remove Feather", "Shift+E", (point) => ({ ...point, ...PLAIN_FEATHER, feather: ZERO })),
    onSelection("delete", "Delete Points or Shapes", ["Delete", "Backspace"], () => deleteSelected(target)),
    onSelection("duplicate", "Duplicate Shapes", "Mod+D", () => duplicateRows(target)),
    onSelection("key", "Set or Remove the Shapes' Key", undefined, () => toggleKey(target)),
    ...Object.entries(NUDGES).map(nudge),
  ];
}
