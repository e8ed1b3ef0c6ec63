import { create } from "zustand";

/** The frames that were last rendered from the dialog, and the comp's range then. They apply until that changes. */
export interface LastRange {
  readonly frames: string;
  readonly wholeRange: string;
}

export const useLastRange = create<{ readonly lastRange: LastRange | null }>(() => ({ lastRange: null }));
