const networks = new Map<number, Uint16Array>();

/** Batcher's odd-even merge sort: pairs of places to put in order, one pair after another. */
function sortingPairs(count: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let sorted = 1; sorted < count; sorted *= 2) {
    const groupOf = (place: number): number => Math.floor(place / (2 * sorted));
    for (let gap = sorted; gap >= 1; gap /= 2) {
      for (let start = gap % sorted; start + gap < count; start += 2 * gap) {
        for (let low = start; low < start + gap && low + gap < count; low++) {
          if (groupOf(low) === groupOf(low + gap)) pairs.push([low, low + gap]);
        }
      }
    }
  }
  return pairs;
}

/** The pairs of a sorting network that the middle of an odd number of values depends on. */
export function medianNetwork(count: number): Uint16Array {
  const known = networks.get(count);
  if (known) return known;
  const needed = new Set([count >> 1]);
  const kept = sortingPairs(count)
    .reverse()
    .filter(([low, high]) => (needed.has(low) || needed.has(high)) && needed.add(low).add(high));
  const network = Uint16Array.from(kept.reverse().flat());
  networks.set(count, network);
  return network;
}
