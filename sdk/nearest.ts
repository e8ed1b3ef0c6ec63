const LONGEST_NAME = 100;

/** How many slips turn `a` into `b`: a letter added, dropped or changed, or two swapped. */
export function countSlips(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const slips = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(swapped ? Math.min(slips, older[j - 2]! + 1) : slips);
    }
    [older, above] = [above, row];
  }
  return above[b.length]!;
}

const plain = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/[\s_]/g, "");

/** The candidate that `name` was most likely meant to be, if any is close. Letter case and `_` do not count. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const typed = plain(name);
  let fewest = Math.max(1, Math.floor((typed.length + 1) / 3)) + 1;
  let nearest: string | undefined;
  let sameStart: string | undefined;
  for (const candidate of candidates) {
    const known = plain(candidate);
    const overlaps = known.startsWith(typed) || typed.startsWith(known);
    if (overlaps && Math.min(typed.length, known.length) >= 3) sameStart ??= candidate;
    if (Math.abs(known.length - typed.length) >= fewest) continue;
    const slips = countSlips(typed, known);
    const sharesLetters = slips < Math.max(typed.length, known.length);
    if (slips < fewest && sharesLetters) [fewest, nearest] = [slips, candidate];
  }
  return nearest ?? sameStart;
}
