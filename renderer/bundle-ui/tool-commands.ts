import type { Handle } from "../../sdk/handles.ts";
import type { ToolCommand, ToolProps } from "../../sdk/ui/index.ts";
import type { Command } from "../commands/index.ts";
import { guarded } from "./faults.ts";
import type { Part, Tool } from "./parts.ts";
import { isDragging } from "./pointer.ts";
import { noteUse } from "./use-record.ts";

export const commandId = (part: Part, id: string): string => `${part.id}.${id}`;

function commandOf(tool: Tool, { id, title, shortcut, repeats, hidden, enabled, checked, run }: ToolCommand): Command {
  const shortcuts = [shortcut ?? []].flat();
  if ([id, title, ...shortcuts].some((text) => typeof text !== "string") || typeof run !== "function") {
    throw new Error("a command needs an id, a title and a run function, and its shortcuts must be text");
  }
  return {
    id: commandId(tool, id),
    title,
    shortcut: shortcut && shortcuts,
    repeats,
    hidden,
    scope: "viewer",
    overrides: true,
    enabled: () => !isDragging() && Boolean(guarded(tool, enabled ?? (() => true))),
    checked: checked && (() => Boolean(guarded(tool, checked))),
    run(): void {
      noteUse(tool);
      guarded(tool, run);
    },
  };
}

/** A tool's commands, as the editor's own. */
export const commandsOf = (tool: Tool, props: ToolProps<Handle | undefined>): Command[] =>
  guarded(tool, () => tool.commands?.(props).map((command) => commandOf(tool, command))) ?? [];
