// Runs before each test file. The files share a process, so none may leave a change in it for the next to meet.
import { afterAll, expect, vi } from "vitest";

const stateOfProcess = (): unknown => ({
  // sharp sets this variable as it loads.
  env: { ...process.env, VIPSHOME: undefined },
  folder: process.cwd(),
  umask: process.umask(),
  exitCode: process.exitCode,
});

function dropFakes(): void {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
}

// A file whose tests were all skipped has run no hook.
dropFakes();
const before = stateOfProcess();

// The first hook to be registered runs last.
afterAll(() => {
  dropFakes();
  expect(stateOfProcess(), "what this file has changed in its process").toEqual(before);
});
