import { usePreferences } from "../store/index.ts";
import { request } from "./index.ts";

const DELAY_MS = 300;

let stored: Readonly<Record<string, unknown>> = {};
let timer: number | undefined;

/** Sends those that have changed. If that fails, they go with the next. */
export async function storePreferences(): Promise<void> {
  const now = usePreferences.getState();
  const changes = Object.entries(now).filter(([name, value]) => value !== stored[name]);
  if (changes.length === 0) return;
  try {
    await request("storePreferences", Object.fromEntries(changes));
    stored = now;
  } catch {}
}

export function startPreferences(preferences: typeof stored): void {
  stored = preferences;
  usePreferences.setState(preferences);
  usePreferences.subscribe(() => {
    clearTimeout(timer);
    timer = window.setTimeout(storePreferences, DELAY_MS);
  });
}
