import { Menu, type MenuItemConstructorOptions, type WebContents } from "electron";
import type { MenuEntry } from "../renderer/connection/desktop.ts";
import { CHANNEL } from "./channels.ts";

/** These keys work in a text field only through the menu. */
const TEXT_EDITS: Readonly<Record<string, "cut" | "copy" | "paste" | "selectAll" | "undo" | "redo">> = {
  "Mod+X": "cut",
  "Mod+C": "copy",
  "Mod+V": "paste",
  "Mod+A": "selectAll",
  "Mod+Z": "undo",
  "Mod+Shift+Z": "redo",
};

const ACCELERATOR =
  /^((CmdOrCtrl|Shift|Alt)\+)*([!-~]|F\d\d?|Plus|Space|Tab|Enter|Escape|Delete|Backspace|Left|Right|Up|Down|Home|End|PageUp|PageDown)$/i;

/** A plugin's menu may name a key that Electron does not know. */
function acceleratorOf(shortcut: string = ""): string | undefined {
  const spelled = shortcut
    .replace(/^(Mod|Ctrl)\+/, "CmdOrCtrl+")
    .replace("Arrow", "")
    .replace(/(^|\+)\+$/, "$1Plus");
  return ACCELERATOR.test(spelled) ? spelled : undefined;
}

function itemOf(entry: MenuEntry, page: WebContents): MenuItemConstructorOptions {
  if (entry.kind === "separator") return { type: "separator" };
  // One ampersand would mark a mnemonic, and titles hold the names of files.
  const label = entry.title.replaceAll("&", "&&");
  if (entry.kind === "submenu") return { label, submenu: entry.entries.map((each) => itemOf(each, page)) };

  const { id, shortcut, enabled, checked } = entry;
  const textEdit = TEXT_EDITS[shortcut ?? ""];
  return {
    id,
    label,
    enabled: enabled || textEdit !== undefined,
    type: checked === undefined ? "normal" : "checkbox",
    checked,
    accelerator: acceleratorOf(shortcut),
    click(_item, _window, { triggeredByAccelerator }): void {
      // A Mac registers every accelerator, and gives the menu the keys that the page has passed over.
      if (!triggeredByAccelerator) page.send(CHANNEL.menuCommand, id);
      else if (textEdit) page[textEdit]();
    },
  };
}

/** For a Mac. */
export function showMenus(menus: readonly MenuEntry[], page: WebContents): void {
  const items = menus.map((menu) => itemOf(menu, page));
  Menu.setApplicationMenu(Menu.buildFromTemplate([{ role: "appMenu" }, ...items, { role: "windowMenu" }]));
}
