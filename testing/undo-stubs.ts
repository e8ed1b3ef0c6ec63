import { afterAll, vi } from "vitest";

// Test files share a process, so what one has faked must not reach the next.
afterAll((): void => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});
