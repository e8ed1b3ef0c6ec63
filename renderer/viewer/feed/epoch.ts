import { create } from "zustand";
import { on } from "../../connection/index.ts";
import { useDocument } from "../../store/index.ts";

/** A picture that kills the engine would otherwise be asked for again for ever. */
const MAX_RESTARTS = 2;

/** `epoch` goes up whenever a picture may have changed, and `outside` when the cause is not an edit. */
export const useEpoch = create(() => ({ epoch: 0, outside: 0 }));

let restarts = 0;

export const refresh = (): void =>
  useEpoch.setState(({ epoch, outside }) => ({ epoch: epoch + 1, outside: outside + 1 }));

export function noteEngineWorks(): void {
  restarts = 0;
}

useDocument.subscribe((now, before) => {
  const [comp, old] = [now.history.comp, before.history.comp];
  if (comp.nodes === old.nodes && comp.settings === old.settings && now.file === before.file) return;
  restarts = 0;
  useEpoch.setState(({ epoch }) => ({ epoch: epoch + 1 }));
});

on("footageChanged", refresh);
on("catalogChanged", refresh);
on("connected", refresh);
on("engineRestarted", () => ++restarts <= MAX_RESTARTS && refresh());
