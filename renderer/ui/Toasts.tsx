import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "./Button.tsx";
import { LevelIcon } from "./feedback.tsx";
import { dismissToast, reportError, type Toast, useToasts } from "./toast.ts";

function act(toast: Toast): void {
  dismissToast(toast);
  Promise.resolve().then(toast.action?.run).catch(reportError);
}

export function Toasts(): ReactNode {
  const toasts = useToasts((state) => state.toasts);
  return (
    <div className="toasts">
      {toasts.map((toast) => (
        <div key={toast.message} className="toast" role={toast.level === "info" ? "status" : "alert"}>
          <LevelIcon level={toast.level} />
          <p className="selectable">{toast.message}</p>
          {toast.action && <Button onClick={() => act(toast)}>{toast.action.title}</Button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(toast)} />
        </div>
      ))}
    </div>
  );
}
