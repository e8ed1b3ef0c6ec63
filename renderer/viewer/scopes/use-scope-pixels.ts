import { useEffect, useMemo, useState } from "react";
import { useScreen } from "../feed/index.ts";
import { getViewer, useViewer } from "../state.ts";
import type { Pixels } from "./plots.ts";
import { wipedPixels } from "./wiped.ts";

const EVERY_MS = 80;

/** Trails the screen a little, so that plotting never holds the picture up. */
export function useScopePixels(): Pixels {
  const [pictures, setPictures] = useState(() => useScreen.getState().forScopes);
  const [wipe, setWipe] = useState(() => getViewer().wipe);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setPictures(useScreen.getState().forScopes);
        setWipe(getViewer().wipe);
      }, EVERY_MS);
    };
    const stops = [useScreen.subscribe(follow), useViewer.subscribe(follow)];
    follow();
    return () => {
      for (const stop of stops) stop();
      clearTimeout(timer);
    };
  }, []);
  return useMemo(() => wipedPixels(pictures, wipe), [pictures, wipe]);
}
