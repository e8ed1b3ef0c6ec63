import { Check, ChevronRight, type LucideIcon } from "lucide-react";
import { DropdownMenu, type Menubar, ContextMenu as RadixContextMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { findCommand, isEnabled, shortcutsOf } from "../commands/registry.ts";
import { runCommand } from "../commands/run.ts";
import { dropFocusOfClick, returnFocusOnlyToKeys } from "./focus.ts";
import { Shortcut } from "./Tooltip.tsx";

export interface MenuAction {
  readonly title: string;
  readonly icon?: LucideIcon;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly checked?: boolean;
  readonly run: () => void;
}

export type MenuItem =
  | MenuAction
  | "separator"
  | { readonly command: string }
  | { readonly title: string; readonly items: readonly MenuItem[] };

/** A function is called only when the menu opens. */
export type MenuItems = readonly MenuItem[] | (() => readonly MenuItem[]);

type MenuKit = typeof DropdownMenu | typeof RadixContextMenu | typeof Menubar;

function actionOf(id: string): MenuAction | undefined {
  const command = findCommand(id);
  if (!command) return undefined;
  return {
    title: command.title,
    shortcut: shortcutsOf(command)[0],
    disabled: !isEnabled(command),
    checked: command.checked?.(),
    run: () => runCommand(id),
  };
}

function drawItem(Kit: MenuKit, item: MenuItem, key: number): ReactNode {
  if (item === "separator") return <Kit.Separator key={key} className="menu-separator" />;
  if ("items" in item) {
    return (
      <Kit.Sub key={key}>
        <Kit.SubTrigger className="menu-item" disabled={item.items.length === 0}>
          <span className="menu-mark" />
          <span className="menu-title truncate">{item.title}</span>
          <ChevronRight />
        </Kit.SubTrigger>
        <Kit.Portal>
          <Kit.SubContent className="menu" alignOffset={-4} sideOffset={4} collisionPadding={6}>
            <MenuList kit={Kit} items={item.items} />
          </Kit.SubContent>
        </Kit.Portal>
      </Kit.Sub>
    );
  }
  const action = "command" in item ? actionOf(item.command) : item;
  if (!action) return null;
  const { title, shortcut, disabled, checked, run } = action;
  const Mark = checked ? Check : action.icon;
  const role = checked === undefined ? "menuitem" : "menuitemcheckbox";
  return (
    <Kit.Item key={key} className="menu-item" role={role} aria-checked={checked} disabled={disabled} onSelect={run}>
      <span className="menu-mark">{Mark && <Mark />}</span>
      <span className="menu-title truncate">{title}</span>
      <Shortcut keys={shortcut} />
    </Kit.Item>
  );
}

export function MenuList({ kit, items }: { readonly kit: MenuKit; readonly items: MenuItems }): ReactNode {
  return (typeof items === "function" ? items() : items).map((item, at) => drawItem(kit, item, at));
}

interface MenuProps {
  readonly items: MenuItems;
  /** One element, which must pass its props and ref on to the DOM. */
  readonly children: ReactElement;
}

/** A menu that drops from a button. */
export function Menu({ items, children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          onCloseAutoFocus={returnFocusOnlyToKeys}
          sideOffset={2}
          collisionPadding={6}
        >
          <MenuList kit={DropdownMenu} items={items} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function ContextMenu({ items, children }: MenuProps): ReactNode {
  return (
    <RadixContextMenu.Root modal={false}>
      <RadixContextMenu.Trigger asChild onContextMenu={dropFocusOfClick}>
        {children}
      </RadixContextMenu.Trigger>
      <RadixContextMenu.Portal>
        <RadixContextMenu.Content className="menu" collisionPadding={6}>
          <MenuList kit={RadixContextMenu} items={items} />
        </RadixContextMenu.Content>
      </RadixContextMenu.Portal>
    </RadixContextMenu.Root>
  );
}
