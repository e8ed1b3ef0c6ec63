export { type Command, type PaneId, registerCommands, useCommand, useCommands } from "./registry.ts";
export { runCommand } from "./run.ts";
export { formatShortcut } from "./shortcut.ts";
