import { type RefObject, useEffect, useLayoutEffect, useRef } from "react";
import { useSession } from "../store/index.ts";
import { stop } from "../timeline/transport.ts";

/**
 * Keeps typing on what it was aimed at, for a field whose value may change under it. A new value is selected whole, so
 * that typing replaces it. If playback changed it, playback stops, so that an edit lands on the frame that is shown.
 * Gives the function to call as the artist enters the field or presses a key in it.
 */
export function useHeldStill(input: RefObject<HTMLInputElement | null>, value: string, isTyping: boolean): () => void {
  const seen = useRef({ value, frame: 0 });
  useLayoutEffect(() => {
    if (value === seen.current.value) return;
    seen.current.value = value;
    if (!input.current || input.current !== document.activeElement) return;
    if (seen.current.frame !== useSession.getState().frame) stop();
    if (!isTyping) input.current.select();
  });
  return () => {
    seen.current.frame = useSession.getState().frame;
  };
}

/** Ends the typing before a press elsewhere can move the playhead or select something else for it to apply to. */
export function useCommitBeforePress(input: RefObject<HTMLInputElement | null>, isTyping: boolean): void {
  useEffect(() => {
    if (!isTyping) return undefined;
    const commit = ({ target }: PointerEvent): void => void (target !== input.current && input.current?.blur());
    addEventListener("pointerdown", commit, { capture: true });
    return () => removeEventListener("pointerdown", commit, { capture: true });
  }, [input, isTyping]);
}
