import type { Comp } from "../comp/document/document.ts";
import { applyPatch } from "../comp/history/patch.ts";
import { compError } from "../comp/problems/place.ts";
import type { Sync } from "./protocol.ts";

/** A copy of an editor's document. The server keeps one to autosave, and the engine one to evaluate. */
export interface SyncedDocument {
  readonly revision: number;
  readonly file: string | null;
  readonly dirty: boolean;
  readonly comp: Comp;
}

export function applySync(before: SyncedDocument | undefined, sync: Sync): SyncedDocument {
  if ("comp" in sync) return sync;
  const { revision, file, dirty, base, patch } = sync;
  if (before?.revision !== base) throw compError(`the server does not hold revision ${base} of the document`);
  return { revision, file, dirty, comp: applyPatch(before.comp, patch) };
}
