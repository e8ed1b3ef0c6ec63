import { addMatch, clearMatches, closeMatches, differences, endOfMatch, repeatsBefore } from "./matches";

/**
 * The quick search: only runs of one byte that cover a whole vector. Shorter runs would save little, since bytes that
 * often repeat get codes of a bit or two. The byte before `start` must belong to the input.
 */
export function findRuns(start: usize, end: usize): void {
  clearMatches();
  let literals = start;
  for (let at = start; at + 16 <= end; ) {
    if (inline.always(differences(at, 1)) !== 0) {
      at += 16;
      continue;
    }
    const first = max<usize>(at - inline.always(repeatsBefore(at, 1)), literals);
    literals = inline.always(endOfMatch(at + 16, 1, end));
    inline.always(addMatch(first, <u32>(literals - first), 1));
    at = literals;
  }
  closeMatches(end);
}
