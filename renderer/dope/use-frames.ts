import { useMemo } from "react";
import type { Span } from "../../comp/clips/timing.ts";
import { getComp, settingsOf, useSession, useSettings } from "../store/index.ts";
import { getChosen } from "./actions.ts";
import { spanAround } from "./selection.ts";
import { getSheet, setDope, useDope } from "./state.ts";

/** Room on each side for the grips of the selection, as a share of the frames that are shown. */
const MARGIN = 0.06;

function withMargins([first, last]: Span): Span {
  const margin = Math.max(0.5, (last - first) * MARGIN);
  return [first - margin, last + margin];
}

/** The comp's range, and every key and clip that is listed. */
function everything(): Span {
  const { curves, clips } = getSheet();
  const { first, last } = settingsOf(getComp());
  const keyed = curves.map(({ stored }): Span => [stored[0]![0], stored.at(-1)![0]]);
  return withMargins(spanAround([[first, last], ...keyed, ...clips.map(({ span }) => span)])!);
}

/** Shows the selection or, if that has no length, everything. The view then follows what is listed again. */
export function frameSheet(): void {
  const { span } = getChosen();
  setDope(({ framings }) => ({ view: span && span[0] < span[1] ? withMargins(span) : null, framings: framings + 1 }));
}

/** The frames across the canvas. Until the artist pans or zooms, they fit what is listed, but no edit moves them. */
export function useFrames(): Span {
  const { first, last } = useSettings();
  const listed = useSession(({ panels, selection }) => [...new Set([...panels, ...selection])].sort().join());
  const view = useDope((dope) => dope.view);
  const asked = useDope(({ listsAll, framings, footage }) => JSON.stringify([listsAll, framings, footage]));
  const fitted = useMemo(everything, [first, last, listed, asked]);
  return view ?? fitted;
}
