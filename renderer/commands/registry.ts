import { useEffect } from "react";
import { create } from "zustand";

/** `timeline`, or an id from dock/panes.tsx. */
export type PaneId = string;

/** One thing that the artist can do. Shortcuts, menus, tooltips, the palette and the key sheet all come from these. */
export interface Command {
  /** Such as `graph.frame`. */
  readonly id: string;
  readonly title: string;
  /** Its place in the menu bar, such as `Edit` or `Nodes/Color`. Without one, it is still in the palette. */
  readonly menu?: string;
  /** A menu is sorted by this, with a line between groups. The default is 50. */
  readonly group?: number;
  /** Such as `G`, `Shift+X`, `Mod+D` or `ArrowLeft`. Mod is Ctrl, or Cmd on a Mac. The first is the one shown. */
  readonly shortcut?: string | readonly string[];
  /**
   * The panes where its shortcut works: the one under the pointer, or else the one with the focus. Without this it
   * works everywhere, unless a pane has its own use for the key. The keys that edit a selection have a rule in aim.ts.
   */
  readonly scope?: PaneId | readonly PaneId[];
  /** While it is enabled, it takes its shortcut from the pane's other commands: for a tool that comes and goes. */
  readonly overrides?: boolean;
  /** Its shortcut also works in a text field. */
  readonly whileTyping?: boolean;
  /** It runs again while the key is held. */
  readonly repeats?: boolean;
  /** For Cut, Copy and Paste. The shortcut then runs this, on the browser's own event, and only a menu calls `run`. */
  readonly onClipboard?: (clipboard: DataTransfer) => unknown;
  /** Left out of the palette. */
  readonly hidden?: boolean;
  /** These two are asked when needed, so they read the stores with `getState`. */
  readonly enabled?: () => boolean;
  readonly checked?: () => boolean;
  /** If it throws or rejects, the artist is told why. */
  readonly run: () => unknown;
}

export const useRegistry = create<{ readonly commands: ReadonlyMap<string, Command> }>(() => ({ commands: new Map() }));

export const allCommands = (): Command[] => [...useRegistry.getState().commands.values()];
export const findCommand = (id: string): Command | undefined => useRegistry.getState().commands.get(id);
export const useCommand = (id: string | undefined): Command | undefined =>
  useRegistry(({ commands }) => (id === undefined ? undefined : commands.get(id)));

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;
export const shortcutsOf = (command: Command): readonly string[] => [command.shortcut ?? []].flat();
export const scopesOf = (command: Command): readonly PaneId[] => [command.scope ?? []].flat();

/** Gives the function that removes them again. */
export function registerCommands(added: readonly Command[]): () => void {
  const publish = (commands: readonly Command[]): void =>
    useRegistry.setState({ commands: new Map(commands.map((command) => [command.id, command])) });
  publish([...allCommands(), ...added]);
  return () => publish(allCommands().filter((command) => !added.includes(command)));
}

/** Registers commands while a component is mounted. Give it a constant or a memoised list. */
export function useCommands(commands: readonly Command[]): void {
  useEffect(() => registerCommands(commands), [commands]);
}
