import type { ReactNode } from "react";
import { LevelIcon } from "../../ui/index.ts";

interface NoticeProps {
  readonly level: "info" | "warning" | "error";
  readonly children: ReactNode;
}

export function Notice({ level, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice notice-${level}`} role={level === "error" ? "alert" : "status"}>
      <LevelIcon level={level} />
      <p className="selectable">{children}</p>
    </div>
  );
}
