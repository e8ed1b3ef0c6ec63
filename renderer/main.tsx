import "./styles.ts";
import { createRoot } from "react-dom/client";
import { App } from "./app/App.tsx";
import { registerCommands } from "./commands/index.ts";
import { listenForShortcuts } from "./commands/keyboard.ts";
import { request } from "./connection/index.ts";
import { startConnection } from "./connection/start.ts";
import { loadDocument, redo, undo } from "./store/index.ts";
import { reportError } from "./ui/index.ts";

registerCommands([
  { id: "edit.undo", title: "Undo", menu: "Edit", group: 10, shortcut: "Mod+Z", repeats: true, run: undo },
  { id: "edit.redo", title: "Redo", menu: "Edit", group: 10, shortcut: "Mod+Shift+Z", repeats: true, run: redo },
]);
listenForShortcuts();
createRoot(document.getElementById("root")!).render(<App />);

startConnection()
  .then(async ({ startFile }) => {
    if (startFile === null) return;
    const { comp, file } = await request("open", { file: startFile });
    loadDocument(comp, file);
  })
  .catch(reportError);
