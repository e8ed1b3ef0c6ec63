import { afterEach, expect, test, vi } from "vitest";
import { catchUpWithPointer, paceMove, setViewerBusy } from "./drag-pace.ts";

afterEach(() => void vi.useRealTimers());

test("while the viewer works, only the newest move is made, and the last one is never lost", () => {
  vi.useFakeTimers();
  vi.advanceTimersByTime(1000);
  const made = [];
  const move = (at) => paceMove(() => made.push(at));
  setViewerBusy(true);
  for (const at of [1, 2, 3]) move(at);
  expect(made).toEqual([1]);
  catchUpWithPointer();
  move(4);
  expect(made).toEqual([1, 3]);
  vi.runAllTimers();
  expect(made).toEqual([1, 3, 4]);
});
