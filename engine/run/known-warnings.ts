import type { WorkWarning, WorkWarnings } from "../api.ts";
import { getOrMake, Recent } from "../base/recent.ts";

const MOST_HASHES = 50_000;
const MOST_FOR_A_HASH = 20;

/** What work on the threads has warned of. It is kept by hash, so it stops applying as soon as the work would differ. */
export class KnownWarnings implements WorkWarnings {
  isEmpty = true;
  private readonly byHash = new Recent<string, Set<string>>(MOST_HASHES);
  private readonly listeners: ((warning: WorkWarning) => void)[] = [];

  add({ hash, message }: WorkWarning): void {
    const known = getOrMake(this.byHash, hash, () => new Set());
    if (known.has(message) || known.size >= MOST_FOR_A_HASH) return;
    known.add(message);
    this.isEmpty = false;
    for (const listener of this.listeners) listener({ hash, message });
  }

  listen(listener: (warning: WorkWarning) => void): void {
    this.listeners.push(listener);
  }

  messagesOf(hash: string): Iterable<string> {
    return this.byHash.get(hash) ?? [];
  }
}
