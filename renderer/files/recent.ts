import { create } from "zustand";
import type { CompEntry } from "../../server/protocol.ts";
import { request } from "../connection/index.ts";
import { isExample } from "./title.ts";

export const useRecent = create<{ readonly comps: readonly CompEntry[] }>(() => ({ comps: [] }));

export function setRecent(comps: readonly CompEntry[]): void {
  useRecent.setState({ comps: comps.filter(({ file }) => !isExample(file)) });
}

/** If it fails, the old list will do. */
export const refreshRecent = (): void => void request("recent", null).then(setRecent, () => {});
