import { folderOf, nameOf } from "../../comp/paths/spelling.ts";
import { type Command, registerCommands } from "../commands/index.ts";
import { desktop } from "../connection/index.ts";
import { useDocument, useEngine } from "../store/index.ts";
import { quit } from "./closing.ts";
import { showLastReport, useLastReport } from "./NukeReport.tsx";
import { saveNewVersion } from "./new-version.ts";
import { browseForComp, newComp, openComp, revert } from "./open.ts";
import { offerRecovery } from "./Recovery.tsx";
import { relinkFootage } from "./Relink.tsx";
import { useRecent } from "./recent.ts";
import { save, saveAs } from "./save.ts";

const inFileMenu = (command: Command): Command => ({ menu: "File", whileTyping: true, ...command });

// A browser keeps Ctrl+N for itself.
const NEW_SHORTCUT = desktop ? "Mod+N" : ["Alt+N", "Mod+N"];

const COMMANDS: readonly Command[] = [
  { id: "file.new", title: "New", group: 10, shortcut: NEW_SHORTCUT, whileTyping: desktop !== undefined, run: newComp },
  { id: "file.open", title: "Open…", group: 10, shortcut: "Mod+O", run: browseForComp },
  { id: "file.save", title: "Save", group: 20, shortcut: "Mod+S", run: save },
  { id: "file.saveAs", title: "Save As…", group: 20, shortcut: "Mod+Shift+S", run: saveAs },
  { id: "file.saveNewVersion", title: "Save New Version", group: 20, shortcut: "Alt+Shift+S", run: saveNewVersion },
  { id: "file.revert", title: "Revert", group: 20, enabled: () => useDocument.getState().file !== null, run: revert },
  { id: "file.relink", title: "Relink Missing Footage…", group: 30, run: relinkFootage },
  {
    id: "file.importReport",
    title: "Import Report…",
    group: 30,
    enabled: () => useLastReport.getState().report !== null,
    run: showLastReport,
  },
  {
    id: "file.recover",
    title: "Recover Unsaved Work…",
    group: 20,
    enabled: () => Boolean(useEngine.getState().hello?.autosaves.length),
    run: offerRecovery,
  },
  ...(desktop ? [{ id: "file.quit", title: "Quit", group: 90, shortcut: "Mod+Q", run: quit }] : []),
];

function opener(menu: string, file: string, title: string): Command {
  return { id: `file.open:${file}`, title, menu: `File/${menu}`, group: 10, run: () => openComp(file) };
}

export function registerFileCommands(): void {
  registerCommands(COMMANDS.map(inFileMenu));
  let remove = (): void => {};
  useRecent.subscribe(({ comps }) => {
    remove();
    const examples = useEngine.getState().hello?.examples ?? [];
    remove = registerCommands([
      ...comps.map(({ file }) => opener("Open Recent", file, `${nameOf(file)} – ${folderOf(file)}`)),
      ...examples.map(({ file, title }) => opener("Open Example", file, title)),
    ]);
  });
}
