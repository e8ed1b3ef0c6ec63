import { expect, test } from "vitest";
import type { MenuEntry } from "../connection/desktop.ts";
import { menuOf, menuTitles } from "./menu-tree.ts";

const command = (title: string, menu?: string, group?: number) => ({ id: title, title, menu, group, run() {} });
const outline = (entry: MenuEntry): unknown =>
  entry.kind === "submenu"
    ? { [entry.title]: entry.entries.map(outline) }
    : entry.kind === "command"
      ? entry.title
      : "-";

test("menus keep their places whichever pane registers first", () => {
  const menus = ["Help", "Viewer", "Window", "Nodes/Color", undefined, "Graph", "File"];
  expect(menuTitles(menus.map((menu) => command("A", menu)))).toEqual([
    "File",
    "Nodes",
    "Graph",
    "Viewer",
    "Window",
    "Help",
  ]);
});

test("a menu is sorted into groups, with submenus in place", () => {
  const commands = [
    command("Quit", "File", 90),
    command("Open", "File", 10),
    command("a", "File/Recent", 10),
    command("Save", "File"),
    command("b", "File/Recent", 10),
    command("Undo", "Edit"),
  ];
  expect(outline(menuOf(commands, "File"))).toEqual({
    File: ["Open", { Recent: ["a", "b"] }, "-", "Save", "-", "Quit"],
  });
});
