import { type Operation, type Operations, typeOf, undoEachOther } from "./operation.ts";

function joined(first: Operation | undefined, second: Operation): Operations | undefined {
  if (first?.kind !== second.kind) return undefined;
  const { join } = typeOf(first);
  if (join) return join(first, second);
  return undoEachOther(first, second) ? [] : undefined;
}

/** Drops what changes nothing, and joins neighbours, until no more can be joined. */
export function simplified(operations: Operations): Operations {
  const done: Operation[] = [];
  const waiting = operations.toReversed();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (typeOf(next).isIdentity?.(next.params)) continue;
    const replacement = joined(done.at(-1), next);
    if (replacement) {
      done.pop();
      waiting.push(...replacement.toReversed());
    } else done.push(next);
  }
  return done;
}
