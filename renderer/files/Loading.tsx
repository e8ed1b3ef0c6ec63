import { type ReactNode, useEffect, useState } from "react";
import { nameOf } from "../../comp/paths/spelling.ts";
import { Button, Dialog, ProgressBar, showDialog } from "../ui/index.ts";

/** A key that was meant for the editor must not cancel a load that the artist has not noticed yet. */
const CANCEL_AFTER_MS = 1000;

function Loading({ file, onCancel }: { readonly file: string; readonly onCancel?: () => void }): ReactNode {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), CANCEL_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  const cancel = isSlow ? onCancel : undefined;
  const actions = onCancel && (
    <Button disabled={!cancel} onClick={cancel}>
      Cancel
    </Button>
  );
  return (
    <Dialog title={`Loading ${nameOf(file)}…`} className="loading" actions={actions} onClose={() => cancel?.()}>
      <ProgressBar label="Loading" />
    </Dialog>
  );
}

/**
 * Reads a file behind a dialog, which keeps the artist from making edits that the file would then replace. Cancel
 * aborts the signal.
 */
export async function whileLoading<T>(
  file: string,
  load: (signal: AbortSignal) => Promise<T>,
  { canCancel = true }: { readonly canCancel?: boolean } = {},
): Promise<T> {
  const controller = new AbortController();
  let closeDialog = (): void => {};
  void showDialog((close) => {
    closeDialog = close;
    return <Loading file={file} onCancel={canCancel ? () => controller.abort() : undefined} />;
  });
  try {
    return await load(controller.signal);
  } finally {
    closeDialog();
  }
}
