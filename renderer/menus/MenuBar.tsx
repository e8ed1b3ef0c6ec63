import { Menubar } from "radix-ui";
import type { ReactNode } from "react";
import { allCommands, useRegistry } from "../commands/registry.ts";
import type { MenuEntry } from "../connection/desktop.ts";
import { compTitle } from "../files/title.ts";
import { useDocument } from "../store/index.ts";
import { type MenuItem, MenuList } from "../ui/Menu.tsx";
import { menuOf, menuTitles } from "./menu-tree.ts";
import "./menus.css";

function itemOf(entry: MenuEntry): MenuItem {
  if (entry.kind === "separator") return "separator";
  return entry.kind === "command" ? { command: entry.id } : { title: entry.title, items: entry.entries.map(itemOf) };
}

function DocumentTitle(): ReactNode {
  const file = useDocument((document) => document.file);
  const dirty = useDocument((document) => document.dirty);
  return (
    <h1 className="menu-bar-title truncate" title={file ?? undefined}>
      {compTitle(file)}
      {dirty && <span className="dirty-mark" role="img" aria-label="Unsaved changes" />}
    </h1>
  );
}

/** For all but the desktop app on a Mac, which has the system's own. */
export function MenuBar(): ReactNode {
  const commands = useRegistry((registry) => registry.commands);
  return (
    <header className="menu-bar">
      <img src="icon.svg" alt="" />
      <Menubar.Root className="menu-bar-menus" aria-label="Main menu" loop>
        {menuTitles([...commands.values()]).map((title) => (
          <Menubar.Menu key={title} value={title}>
            <Menubar.Trigger className="button button-quiet">{title}</Menubar.Trigger>
            <Menubar.Portal>
              {/* Were the focus to return to the bar, the bar would keep the arrows and Space from the panes. */}
              <Menubar.Content
                className="menu"
                sideOffset={2}
                collisionPadding={6}
                loop
                onCloseAutoFocus={(event) => event.preventDefault()}
              >
                <MenuList kit={Menubar} items={() => menuOf(allCommands(), title).entries.map(itemOf)} />
              </Menubar.Content>
            </Menubar.Portal>
          </Menubar.Menu>
        ))}
      </Menubar.Root>
      <DocumentTitle />
    </header>
  );
}
