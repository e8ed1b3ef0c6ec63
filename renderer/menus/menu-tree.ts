import { type Command, isEnabled, shortcutsOf } from "../commands/registry.ts";
import type { MenuEntry } from "../connection/desktop.ts";

const FIRST_MENUS = ["File", "Edit", "Nodes"];
const LAST_MENUS = ["Render", "Window", "Help"];
const DEFAULT_GROUP = 50;

const groupOf = (command: Command): number => command.group ?? DEFAULT_GROUP;
const pathOf = (command: Command): string[] => command.menu?.split("/") ?? [];

function rankOf(menu: string): number {
  if (FIRST_MENUS.includes(menu)) return FIRST_MENUS.indexOf(menu) - FIRST_MENUS.length;
  return LAST_MENUS.indexOf(menu) + 1;
}

function entryOf(command: Command): MenuEntry {
  const { id, title } = command;
  const [shortcut] = shortcutsOf(command);
  return { kind: "command", id, title, shortcut, enabled: isEnabled(command), checked: command.checked?.() };
}

/** A submenu stands where its first command would. */
function entriesOf(commands: readonly Command[], depth: number): MenuEntry[] {
  const entries: MenuEntry[] = [];
  const submenus = new Set<string>();
  let group: number | undefined;
  for (const command of commands) {
    const title = pathOf(command)[depth];
    if (title !== undefined && submenus.has(title)) continue;
    if (group !== undefined && group !== groupOf(command)) entries.push({ kind: "separator" });
    group = groupOf(command);
    entries.push(title === undefined ? entryOf(command) : submenuOf(commands, title, depth));
    if (title !== undefined) submenus.add(title);
  }
  return entries;
}

function submenuOf(commands: readonly Command[], title: string, depth: number): MenuEntry & { kind: "submenu" } {
  const inside = commands.filter((command) => pathOf(command)[depth] === title);
  return { kind: "submenu", title, entries: entriesOf(inside, depth + 1) };
}

export function menuTitles(commands: readonly Command[]): string[] {
  const titles = new Set(commands.flatMap((command) => pathOf(command).slice(0, 1)));
  return [...titles].sort((a, b) => rankOf(a) - rankOf(b) || a.localeCompare(b));
}

/** One menu of the bar, with its commands enabled and checked as they are now. */
export function menuOf(commands: readonly Command[], title: string): MenuEntry & { kind: "submenu" } {
  return submenuOf(
    commands.toSorted((a, b) => groupOf(a) - groupOf(b)),
    title,
    0,
  );
}
