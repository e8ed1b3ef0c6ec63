import { type ReactNode, useState } from "react";
import { create } from "zustand";
import { checkName, renameNode } from "../../../comp/edits/index.ts";
import { copyNodes } from "../../../comp/edits/paste.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { nameOf } from "../../../comp/groups/index.ts";
import type { Tool } from "../../../server/tools-protocol.ts";
import { request } from "../../connection/index.ts";
import { packed } from "../../files/move.ts";
import { addLogLine, EMPTY_COMP, getCatalog } from "../../store/index.ts";
import { ask } from "../../ui/ask.tsx";
import { FormError, FormRow } from "../../ui/FormRow.tsx";
import { Button, Dialog, showDialog, TextField, toast } from "../../ui/index.ts";
import { getScope } from "../scope.ts";
import { type Entry, entriesOf } from "./entries.ts";

export const useTools = create<{ readonly tools: readonly Tool[] }>(() => ({ tools: [] }));

export const allEntries = (): Entry[] => entriesOf(getCatalog(), useTools.getState().tools);

const reported = new Set<string>();

async function loadTools(): Promise<void> {
  const { tools, faults } = await request("listTools", null).catch((error: Error) => ({
    ...useTools.getState(),
    faults: [`The tools could not be listed: ${error.message}`],
  }));
  if (!isSameJson(tools, useTools.getState().tools)) useTools.setState({ tools });
  for (const message of faults.filter((fault) => !reported.has(fault))) {
    reported.add(message);
    addLogLine({ level: "warning", message });
  }
}

/** Reads the tools now, and again whenever the artist comes back from elsewhere. Gives the function that stops this. */
export function followTools(): () => void {
  void loadTools();
  addEventListener("focus", loadTools);
  return () => removeEventListener("focus", loadTools);
}

function NameDialog({ first, close }: { readonly first: string; readonly close: (name?: string) => void }): ReactNode {
  const [name, setName] = useState(first);
  const refusal = checkName(EMPTY_COMP, "", name);
  const actions = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={refusal !== undefined}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title="Save as Tool" actions={actions} onSubmit={() => close(name)} onClose={() => close()}>
      <p className="dim">The search and the Nodes menu will offer this group in every comp.</p>
      <FormRow label="Name">
        <TextField label="Name" autoFocus value={name} onChange={setName} invalid={refusal !== undefined} />
      </FormRow>
      <FormError message={refusal} />
    </Dialog>
  );
}

export async function saveAsTool(path: string): Promise<void> {
  const { layout: _, ...part } = packed(copyNodes(getScope(), [nameOf(path)]), true);
  const name = await showDialog<string>((close) => <NameDialog first={nameOf(path)} close={close} />);
  if (name === undefined) return;
  const tool = { name, comp: renameNode(part, getCatalog(), nameOf(path), name) };
  const { file, exists } = await request("saveTool", { ...tool, replace: false });
  if (exists) {
    if (!(await ask({ title: `Replace ${name}?`, message: `${file} already exists.`, answers: ["Replace"] }))) return;
    await request("saveTool", { ...tool, replace: true });
  }
  await loadTools();
  toast(`Saved ${file}`);
}
