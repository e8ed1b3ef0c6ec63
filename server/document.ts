import type { Comp } from "../comp/document/document.ts";
import { applyDelta } from "../comp/history/delta.ts";
import { compError } from "../comp/problems/place.ts";
import type { Sync } from "./protocol.ts";
import * as schemas from "./schemas.ts";

/** A copy of an editor's document. The server keeps one to autosave, and the engine one to evaluate. */
export interface SyncedDocument {
  readonly revision: number;
  readonly file: string | null;
  readonly dirty: boolean;
  readonly comp: Comp;
}

export function applySync(before: SyncedDocument | undefined, sync: Sync): SyncedDocument {
  if ("comp" in sync) return sync;
  const { revision, file, dirty, base, delta } = sync;
  if (before?.revision !== base) throw compError(`the server does not hold revision ${base} of the document`);
  try {
    return { revision, file, dirty, comp: schemas.comp.parse(applyDelta(before.comp, delta)) };
  } catch {
    throw compError(`the change does not fit revision ${base} of the document`);
  }
}
