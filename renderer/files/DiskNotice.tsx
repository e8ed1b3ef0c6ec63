import type { ReactNode } from "react";
import { nameOf } from "../../comp/paths/spelling.ts";
import { on } from "../connection/index.ts";
import { markSaved, useDocument } from "../store/index.ts";
import { Button, LevelIcon } from "../ui/index.ts";
import { forgetDiskChange, useChangedOnDisk } from "./save.ts";

/** A comp with no file behind it counts as unsaved, so that it is autosaved, and closing it asks. */
function followAbsence(file: string, isMissing: boolean): void {
  const { change } = useChangedOnDisk.getState();
  if (isMissing && change?.kind !== "gone") {
    useChangedOnDisk.setState({ change: { kind: "gone", file, held: useDocument.getState().saved } });
    markSaved(null, file);
  } else if (!isMissing && change?.kind === "gone") {
    forgetDiskChange();
    markSaved(change.held, file);
  }
}

export function watchCompOnDisk(): void {
  const isOurs = (file: string): boolean => file === useDocument.getState().file;
  on("compChanged", ({ file }) => isOurs(file) && useChangedOnDisk.setState({ change: { kind: "changed", file } }));
  on("compMissing", ({ file, isMissing }) => isOurs(file) && followAbsence(file, isMissing));
  useDocument.subscribe((now, before) => now.opened !== before.opened && forgetDiskChange());
}

function keepOurs(file: string): void {
  markSaved(null, file);
  forgetDiskChange();
}

/** A bar and not a dialog, since it comes unasked, maybe in the middle of a drag or a word. */
export function DiskNotice(): ReactNode {
  const { change } = useChangedOnDisk();
  if (change === null) return null;
  const { file, kind } = change;
  if (kind === "gone") {
    return (
      <div className="toolbar notice-bar" role="alert">
        <LevelIcon level="warning" />
        <span className="truncate">{nameOf(file)} has been moved or deleted, so this comp is not saved.</span>
        <Button command="file.save" tooltip={`Write ${file} again`}>
          Save
        </Button>
        <Button command="file.saveAs">Save As…</Button>
      </div>
    );
  }
  return (
    <div className="toolbar notice-bar" role="alert">
      <LevelIcon level="warning" />
      <span className="truncate">{nameOf(file)} has changed on disk.</span>
      <Button command="file.revert" tooltip="Load the file as it is now. Undo brings this version back.">
        Reload
      </Button>
      <Button tooltip="Go on with this version. Saving asks before it overwrites." onClick={() => keepOurs(file)}>
        Keep Mine
      </Button>
    </div>
  );
}
