import { commitTyping } from "../commands/keyboard.ts";
import { allCommands, useRegistry } from "../commands/registry.ts";
import { runCommand } from "../commands/run.ts";
import type { DesktopBridge } from "../connection/desktop.ts";
import { useDocument, useEngine, useSession } from "../store/index.ts";
import { isDialogOpen } from "../ui/Dialog.tsx";
import { menuOf, menuTitles } from "./menu-tree.ts";

const REFRESH_MS = 150;

/** A native menu cannot ask what is enabled as it opens, so it is sent again after anything that may change that. */
export function driveNativeMenu(desktop: DesktopBridge): void {
  let sent = "";
  let isDue = false;

  function send(): void {
    isDue = false;
    const commands = allCommands();
    const menus = menuTitles(commands).map((title) => menuOf(commands, title));
    const text = JSON.stringify(menus);
    if (text !== sent) desktop.setMenu(menus);
    sent = text;
  }

  function refresh(): void {
    if (!isDue) setTimeout(send, REFRESH_MS);
    isDue = true;
  }

  for (const store of [useRegistry, useDocument, useSession, useEngine]) store.subscribe(refresh);
  for (const event of ["pointerup", "keyup"]) addEventListener(event, refresh, { capture: true });
  desktop.onMenuCommand((id) => {
    // A native checkbox has flipped itself, whatever the command does.
    sent = "";
    refresh();
    if (isDialogOpen()) return;
    commitTyping();
    void runCommand(id);
  });
  refresh();
}
