import type { History, Step } from "../../comp/history/history.ts";
import { type Command, registerCommands } from "../commands/index.ts";
import { registerFileCommands } from "../files/commands.ts";
import { showWelcome } from "../files/Welcome.tsx";
import { showPalette } from "../menus/Palette.tsx";
import { showShortcuts } from "../menus/ShortcutSheet.tsx";
import { RENDER_COMMANDS } from "../renders/commands.ts";
import { showSettings } from "../settings/SettingsDialog.tsx";
import { redo, undo, useDocument } from "../store/index.ts";
import { registerBundleCommands } from "./bundle-commands.ts";

const COMMANDS: readonly Command[] = [
  { id: "comp.settings", title: "Comp Settings…", menu: "Edit", group: 90, shortcut: "S", run: showSettings },
  {
    id: "help.palette",
    title: "Search Commands…",
    menu: "Help",
    shortcut: "Mod+K",
    whileTyping: true,
    hidden: true,
    run: showPalette,
  },
  { id: "help.shortcuts", title: "Keyboard Shortcuts", menu: "Help", shortcut: ["F1", "?"], run: showShortcuts },
  { id: "help.welcome", title: "Welcome Screen", menu: "Help", run: showWelcome },
];

/** Their titles name the step, so they are registered again when it changes. */
function registerUndo(): void {
  const common = { menu: "Edit", group: 10, repeats: true };
  const titleOf = (verb: string, steps: readonly Step[]): string => `${verb} ${steps.at(-1)?.label ?? ""}`.trim();
  const history = (): History => useDocument.getState().history;
  let registered = "";
  function register(): void {
    const titles = [titleOf("Undo", history().past), titleOf("Redo", history().future)] as const;
    if (registered === titles.join()) return;
    registered = titles.join();
    registerCommands([
      {
        ...common,
        id: "edit.undo",
        title: titles[0],
        shortcut: "Mod+Z",
        enabled: () => history().past.length > 0,
        run: undo,
      },
      {
        ...common,
        id: "edit.redo",
        title: titles[1],
        shortcut: ["Mod+Shift+Z", "Mod+Y"],
        enabled: () => history().future.length > 0,
        run: redo,
      },
    ]);
  }
  register();
  useDocument.subscribe(register);
}

export function registerAppCommands(): void {
  registerFileCommands();
  registerUndo();
  registerBundleCommands();
  registerCommands([...COMMANDS, ...RENDER_COMMANDS]);
}
