import type { DockviewApi } from "dockview-react";
import { currentPane } from "../commands/aim.ts";
import type { Command, PaneId } from "../commands/index.ts";
import { resetLayout } from "./layout.ts";
import { PANES } from "./panes.tsx";

function bringForward(api: DockviewApi, id: PaneId): void {
  const panel = api.getPanel(id);
  if (!panel) return;
  if (api.hasMaximizedGroup() && !panel.api.isMaximized()) api.exitMaximizedGroup();
  if (panel.group.activePanel !== panel) panel.api.setActive();
}

function toggleMaximized(api: DockviewApi): void {
  const current = currentPane();
  const pane = PANES.find(({ id, footer }) => current !== undefined && (id === current || footer?.id === current));
  if (api.hasMaximizedGroup()) api.exitMaximizedGroup();
  else (pane ? api.getPanel(pane.id) : api.activePanel)?.api.maximize();
}

export function windowCommands(api: DockviewApi): Command[] {
  const commands: Command[] = [
    ...PANES.map(({ id, title }, index) => ({
      id: `window.${id}`,
      title,
      group: 10,
      shortcut: index < 9 ? `Alt+${index + 1}` : undefined,
      run: () => bringForward(api, id),
    })),
    {
      id: "window.maximize",
      title: "Maximize Pane",
      shortcut: ["Shift+Space", "Mod+Space"],
      checked: () => api.hasMaximizedGroup(),
      run: () => toggleMaximized(api),
    },
    { id: "window.reset", title: "Reset Layout", run: () => resetLayout(api, PANES) },
  ];
  return commands.map((command) => ({ ...command, menu: "Window" }));
}
