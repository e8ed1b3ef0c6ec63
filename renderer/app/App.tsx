import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { desktop } from "../connection/index.ts";
import { Dock } from "../dock/Dock.tsx";
import { DiskNotice } from "../files/DiskNotice.tsx";
import { MenuBar } from "../menus/MenuBar.tsx";
import { useEngine } from "../store/index.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { OpenDialogs } from "../ui/Dialog.tsx";
import { EmptyState } from "../ui/index.ts";
import { Toasts } from "../ui/Toasts.tsx";
import { ConnectionNotice } from "./ConnectionNotice.tsx";
import { StatusBar } from "./StatusBar.tsx";

function Connecting(): ReactNode {
  const failure = useEngine(({ log }) => log.at(-1)?.message);
  return (
    <div className="connecting">
      <EmptyState title="Waiting for the engine…">
        If this lasts, run <code>bipack edit</code> again, and open the whole address that it prints.
        <p className="level-error selectable">{failure}</p>
      </EmptyState>
    </div>
  );
}

export function App(): ReactNode {
  const hasStarted = useEngine((engine) => engine.hello !== null);
  return (
    <Tooltip.Provider delayDuration={600} disableHoverableContent>
      <div className="app">
        <Boundary name="The menu bar">{!desktop?.hasNativeMenu && hasStarted && <MenuBar />}</Boundary>
        <DiskNotice />
        <ConnectionNotice />
        {hasStarted ? <Dock /> : <Connecting />}
        <Boundary name="The status bar">{hasStarted && <StatusBar />}</Boundary>
      </div>
      <OpenDialogs />
      <Toasts />
    </Tooltip.Provider>
  );
}
