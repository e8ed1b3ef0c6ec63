import { create } from "zustand";
import { showPane } from "../dock/show-pane.ts";

/** The ids of the curves that the artist has picked from the list. If it lists none of them, all are shown. */
export const useShownCurves = create<{ readonly ids: readonly string[] }>(() => ({ ids: [] }));

export const showCurves = (ids: readonly string[]): void => useShownCurves.setState({ ids });

export function openInCurveEditor(ids: readonly string[]): void {
  showCurves(ids);
  showPane("curves");
}
