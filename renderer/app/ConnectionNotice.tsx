import type { ReactNode } from "react";
import { saveComp } from "../../comp/file/save.ts";
import { nameOf } from "../../comp/paths/spelling.ts";
import { getComp, useDocument, useEngine } from "../store/index.ts";
import { Button, LevelIcon } from "../ui/index.ts";

/** The one way to save that needs no server. */
function download(): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([saveComp(getComp())], { type: "application/octet-stream" }));
  link.download = nameOf(useDocument.getState().file ?? "untitled.bipack");
  link.click();
}

export function ConnectionNotice(): ReactNode {
  if (useEngine((engine) => engine.connection) !== "reconnecting") return null;
  return (
    <div className="toolbar notice-bar" role="alert">
      <LevelIcon level="error" />
      <span className="truncate">The engine is not connected, so new changes are not being autosaved.</span>
      <Button tooltip="Save the comp as it is now, without the engine" onClick={download}>
        Download a Copy
      </Button>
    </div>
  );
}
