import { useEffect, useReducer, useRef } from "react";
import { isDragWaiting } from "./drag-pace.ts";

/** In milliseconds. Nobody reads digits that change faster. */
const GAP = 100;

/**
 * A value to display, held back while a drag waits for pictures. New text has the browser lay out and paint the page,
 * which takes longer than the picture that it would hold up.
 */
export function useReadout<T>(value: T): T {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const shown = useRef({ value, at: 0 });
  const now = performance.now();
  const wait = isDragWaiting() ? shown.current.at + GAP - now : 0;
  if (wait <= 0 && value !== shown.current.value) shown.current = { value, at: now };

  useEffect(() => {
    if (value === shown.current.value) return;
    const timer = setTimeout(redraw, wait);
    return () => clearTimeout(timer);
  });
  return shown.current.value;
}
