export const EXIT = { done: 0, failed: 1, invalid: 2 } as const;

/** As shells report them: 128 plus the signal's number. */
export const SIGNAL_EXIT = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

export type StopSignal = keyof typeof SIGNAL_EXIT;
