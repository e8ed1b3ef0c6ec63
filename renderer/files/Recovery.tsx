import type { ReactNode } from "react";
import type { Autosave } from "../../server/protocol.ts";
import { request } from "../connection/index.ts";
import { loadDocument, useEngine } from "../store/index.ts";
import { ask, Button, Dialog, reportError, showDialog, tellFailure } from "../ui/index.ts";
import { formatDate } from "../ui/units.ts";
import { whileLoading } from "./Loading.tsx";
import { mayClose } from "./save.ts";
import { compTitle } from "./title.ts";

function forget({ id }: Autosave): void {
  useEngine.setState(({ hello }) => ({
    hello: hello && { ...hello, autosaves: hello.autosaves.filter((autosave) => autosave.id !== id) },
  }));
}

function Recovery({ close }: { readonly close: (chosen?: Autosave) => void }): ReactNode {
  const autosaves = useEngine((engine) => engine.hello?.autosaves) ?? [];

  async function discard(autosave: Autosave): Promise<void> {
    const title = `Discard the unsaved work on ${compTitle(autosave.file)}?`;
    if (!(await ask({ title, message: "It cannot be brought back.", answers: ["Discard"] }))) return;
    await request("discardAutosave", { id: autosave.id });
    if (autosaves.length === 1) close();
    forget(autosave);
  }

  const later = (
    <Button tooltip="It stays under File › Recover Unsaved Work" onClick={() => close()}>
      Later
    </Button>
  );
  return (
    <Dialog title="Recover Unsaved Work" width={540} actions={later} onClose={() => close()}>
      <p className="dim">Bipack was closed before these changes were saved.</p>
      {autosaves.map((autosave, index) => (
        <div key={autosave.id} className="autosave">
          <div className="spacer truncate" title={autosave.file ?? undefined}>
            <h3 className="truncate">{compTitle(autosave.file)}</h3>
            <p className="dim truncate">{[formatDate(autosave.modified), autosave.file].filter(Boolean).join(" · ")}</p>
          </div>
          <Button onClick={() => discard(autosave).catch(reportError)}>Discard</Button>
          <Button variant={index === 0 ? "primary" : "plain"} autoFocus={index === 0} onClick={() => close(autosave)}>
            Recover
          </Button>
        </div>
      ))}
    </Dialog>
  );
}

/** True if work was recovered. */
export async function offerRecovery(): Promise<boolean> {
  const autosave = await showDialog<Autosave>((close) => <Recovery close={close} />);
  if (!autosave || !(await mayClose())) return false;
  try {
    // The server hands the autosave over as it answers, so the answer must be taken.
    const { comp, file } = await whileLoading(compTitle(autosave.file), () => request("recover", { id: autosave.id }), {
      canCancel: false,
    });
    loadDocument(comp, file, null);
    forget(autosave);
    return true;
  } catch (error) {
    await tellFailure(`Cannot recover ${compTitle(autosave.file)}`, error);
    return false;
  }
}
