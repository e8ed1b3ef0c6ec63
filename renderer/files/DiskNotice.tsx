import type { ReactNode } from "react";
import { nameOf } from "../../comp/paths/spelling.ts";
import { on } from "../connection/index.ts";
import { markSaved, useDocument } from "../store/index.ts";
import { Button, LevelIcon } from "../ui/index.ts";
import { forgetDiskChange, useChangedOnDisk } from "./save.ts";

export function watchCompOnDisk(): void {
  on("compChanged", ({ file }) => file === useDocument.getState().file && useChangedOnDisk.setState({ file }));
  useDocument.subscribe((now, before) => now.opened !== before.opened && forgetDiskChange());
}

function keepOurs(file: string): void {
  markSaved(null, file);
  forgetDiskChange();
}

/** A bar and not a dialog, since it comes unasked, maybe in the middle of a drag or a word. */
export function DiskNotice(): ReactNode {
  const file = useChangedOnDisk((changed) => changed.file);
  if (file === null) return null;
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
