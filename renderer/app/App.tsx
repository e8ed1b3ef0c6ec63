import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { OpenDialogs } from "../ui/Dialog.tsx";
import { Toasts } from "../ui/Toasts.tsx";
import { Dock } from "./Dock.tsx";

export function App(): ReactNode {
  return (
    <Tooltip.Provider delayDuration={600} disableHoverableContent>
      <div className="app">
        <Dock />
      </div>
      <OpenDialogs />
      <Toasts />
    </Tooltip.Provider>
  );
}
