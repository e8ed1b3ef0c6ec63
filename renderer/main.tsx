import "./styles.ts";
import { createRoot } from "react-dom/client";
import { App } from "./app/App.tsx";
import { registerAppCommands } from "./app/commands.ts";
import { reportFaults } from "./app/faults.ts";
import { listenForShortcuts } from "./commands/keyboard.ts";
import { desktop } from "./connection/index.ts";
import { startConnection } from "./connection/start.ts";
import { askBeforeClosing } from "./files/closing.ts";
import { watchCompOnDisk } from "./files/DiskNotice.tsx";
import { keepTitleCurrent } from "./files/title.ts";
import { showFirstScreen } from "./files/Welcome.tsx";
import { driveNativeMenu } from "./menus/native-menu.ts";
import { announceEndedRenders } from "./renders/commands.ts";
import { adoptFirstFootage } from "./settings/first-footage.ts";
import { reportError } from "./ui/index.ts";

reportFaults();
registerAppCommands();
listenForShortcuts();
keepTitleCurrent();
watchCompOnDisk();
askBeforeClosing();
announceEndedRenders();
adoptFirstFootage();
if (desktop?.hasNativeMenu) driveNativeMenu(desktop);

createRoot(document.getElementById("root")!).render(<App />);
startConnection().then(showFirstScreen).catch(reportError);
