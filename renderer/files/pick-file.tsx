import { type ReactNode, useState } from "react";
import { desktop, type FileDialogOptions } from "../connection/desktop.ts";
import { useDocument, useEngine } from "../store/index.ts";
import { Button, Dialog, showDialog, TextField } from "../ui/index.ts";
import { folderOf, resolvePath, shortenPath } from "./paths.ts";

export interface PickOptions extends FileDialogOptions {
  /**
   * For a file knob. Sequences are folded into one line, `path` may be the knob's own text, and the answer is
   * relative to the comp's file if it lies beside or below it.
   */
  readonly footage?: boolean;
}

/** Where the comp's relative paths start. */
export function compFolder(): string {
  const { file } = useDocument.getState();
  return file === null ? (useEngine.getState().hello?.workingFolder ?? "/") : folderOf(file);
}

function PathDialog({ options, close }: { options: PickOptions; close: (path?: string) => void }): ReactNode {
  const [path, setPath] = useState(options.path ?? "");
  const actions = <Button type="submit">Choose</Button>;
  return (
    <Dialog title={options.title} actions={actions} onSubmit={() => close(path)} onClose={() => close()}>
      <TextField label="Path" value={path} onChange={setPath} />
    </Dialog>
  );
}

/** Null if the artist cancels. */
export async function pickFile(options: PickOptions): Promise<string | null> {
  const start = { ...options, path: resolvePath(compFolder(), options.path ?? "") };
  if (desktop && !options.footage) return desktop.pickFile(start);
  const picked = await showDialog<string>((close) => <PathDialog options={start} close={close} />);
  if (picked === undefined) return null;
  return options.footage && useDocument.getState().file !== null ? shortenPath(compFolder(), picked) : picked;
}
