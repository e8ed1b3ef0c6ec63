import { useState } from "react";
import { NO_SELECTION, type PlotCurve, type Selection } from "./model.ts";

/**
 * The same keys, after their curves have changed. Keys never pass each other, so they keep their indexes until one is
 * added or removed, and are then found by their places.
 */
function followKeys(selection: Selection, before: readonly PlotCurve[], after: readonly PlotCurve[]): Selection {
  return new Map(
    after.flatMap(({ id, keys }) => {
      const picked = selection.get(id);
      const earlier = picked && before.find((curve) => curve.id === id)?.keys;
      if (!picked || !earlier) return [];
      if (earlier.length === keys.length) return [[id, picked]];
      const places = new Set([...picked].map((at) => earlier[at]?.x));
      return [[id, new Set(keys.flatMap(({ x }, at) => (places.has(x) ? [at] : [])))]];
    }),
  );
}

interface Held {
  readonly selection: Selection;
  /** The curves that the indexes count in. A new selection has none yet, since it may come with an edit. */
  readonly curves?: readonly PlotCurve[];
}

/** The selected keys, which stay selected whatever else adds or removes keys. Give it a memoised list. */
export function useKeySelection(curves: readonly PlotCurve[]): [Selection, (selection: Selection) => void] {
  const [held, hold] = useState<Held>({ selection: NO_SELECTION });
  const hasChanged = held.curves !== curves;
  const selection = hasChanged && held.curves ? followKeys(held.selection, held.curves, curves) : held.selection;
  if (hasChanged) hold({ selection, curves });
  return [selection, (chosen) => hold({ selection: chosen })];
}
