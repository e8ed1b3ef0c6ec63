import type { Handle } from "../../sdk/handles.ts";
import type { ToolClipboard, ToolCommand, ToolProps } from "../../sdk/ui/index.ts";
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

/** The palette reads and writes the clipboard by permission, and the keys by the browser's own events. */
function clipboardCommands(tool: Tool, node: string, clipboard: ToolClipboard): Command[] {
  const common = (id: string, title: string, shortcut: string): Command =>
    commandOf(tool, { id: `clipboard.${id}`, title, shortcut, run: () => {} });
  function call<T>(work: () => T): T | undefined {
    noteUse(tool);
    return guarded(tool, work);
  }
  function taking(id: "copy" | "cut", title: string, shortcut: string): Command {
    function take(write: (text: string) => unknown): unknown {
      const text = call(() => clipboard[id]?.());
      return typeof text === "string" && write(text);
    }
    return {
      ...common(id, title, shortcut),
      run: () => take((text) => navigator.clipboard.writeText(text)),
      onClipboard: (data) => take((text) => data.setData("text/plain", text)),
    };
  }
  const paste = (text: string): void => call(() => clipboard.paste(text));
  return [
    taking("copy", `Copy in ${node}`, "Mod+C"),
    ...(clipboard.cut ? [taking("cut", `Cut in ${node}`, "Mod+X")] : []),
    {
      ...common("paste", `Paste in ${node}`, "Mod+V"),
      run: async () => paste(await navigator.clipboard.readText()),
      onClipboard: (data) => paste(data.getData("text/plain")),
    },
  ];
}

/** A tool's commands, as the editor's own. */
export const commandsOf = (tool: Tool, props: ToolProps<Handle | undefined>): Command[] =>
  guarded(tool, () => [
    ...(tool.commands?.(props).map((command) => commandOf(tool, command)) ?? []),
    ...(tool.clipboard ? clipboardCommands(tool, props.node, tool.clipboard(props)) : []),
  ]) ?? [];
