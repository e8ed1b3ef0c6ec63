/**
 * Milliseconds since the process started, the same on every thread. `performance` would take each thread a millisecond
 * or two to load.
 */
export const now = (): number => process.uptime() * 1000;
