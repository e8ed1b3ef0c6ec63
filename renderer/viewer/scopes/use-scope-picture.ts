import { useEffect, useState } from "react";
import type { Picture } from "../feed/cache.ts";
import { useScreen } from "../feed/index.ts";

const EVERY_MS = 80;

/** Trails the screen a little, so that plotting never holds the picture up. */
export function useScopePicture(): Picture | undefined {
  const [picture, setPicture] = useState(() => useScreen.getState().forScopes);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setPicture(useScreen.getState().forScopes);
      }, EVERY_MS);
    };
    const stop = useScreen.subscribe(follow);
    follow();
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, []);
  return picture;
}
