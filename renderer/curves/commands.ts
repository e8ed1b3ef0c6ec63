import type { Command } from "../commands/index.ts";
import { KEY_SHAPES } from "./KeyTools.tsx";
import { type CurveModel, moveSelected, removeSelected, selectAll } from "./model.ts";

/** What the keys do over a canvas. */
export function curveCommands(getModel: () => CurveModel, frame: () => void): Command[] {
  const nudge = (title: string, shortcut: string, direction: number): Command => ({
    id: `curves.${title.toLowerCase()}`,
    title: `Move Keys ${title}`,
    shortcut,
    repeats: true,
    run: () => moveSelected(getModel(), direction * (getModel().isTime ? 1 : 0.01), 0),
  });
  const commands: Command[] = [
    ...KEY_SHAPES.map(({ title, shortcut, apply }) => ({
      id: `curves.${title.toLowerCase()}`,
      title: `Make Keys ${title}`,
      shortcut,
      run: () => apply(getModel()),
    })),
    nudge("Left", "Shift+ArrowLeft", -1),
    nudge("Right", "Shift+ArrowRight", 1),
    {
      id: "curves.selectAll",
      title: "Select All Keys",
      shortcut: "Mod+A",
      run: () => getModel().select(selectAll(getModel().curves)),
    },
    {
      id: "curves.delete",
      title: "Delete Keys",
      shortcut: ["Delete", "Backspace"],
      run: () => removeSelected(getModel()),
    },
    { id: "curves.frame", title: "Frame Curves", shortcut: "F", run: frame },
  ];
  return commands.map((command) => ({ ...command, scope: "curves" }));
}
