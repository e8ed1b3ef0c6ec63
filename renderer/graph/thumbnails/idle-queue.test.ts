import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { IdleQueue, QUIET_MS } from "./idle-queue.ts";

const WORK_MS = 100;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function queueOf(...items) {
  const log = [];
  const queue = new IdleQueue(async (item, signal) => {
    log.push(item);
    signal.addEventListener("abort", () => log.push("cancelled"));
    await new Promise((resolve) => setTimeout(resolve, WORK_MS));
  });
  for (const item of items) queue.setInView(item, true);
  return { queue, after: async (ms) => (await vi.advanceTimersByTimeAsync(ms)) && log.splice(0).join(" ") };
}

test("items are updated one at a time, once each, and only while they are in view", async () => {
  const { queue, after } = queueOf("a", "b", "c");
  queue.setInView("c", false);
  expect([await after(QUIET_MS), await after(WORK_MS), await after(9000)]).toEqual(["a", "b", ""]);
  queue.setInView("a", false);
  queue.outdate();
  expect(await after(9000)).toBe("b");
  for (const item of ["b", "a"]) queue.setInView(item, true);
  expect(await after(9000)).toBe("a");
});

test("a pause cancels the work under way, and none starts while changes keep coming", async () => {
  const { queue, after } = queueOf("a", "b");
  expect(await after(QUIET_MS + WORK_MS)).toBe("a b");
  queue.setPaused(true);
  expect(await after(9000)).toBe("cancelled");
  queue.setPaused(false);
  expect(await after(9000)).toBe("b");
  for (let change = 0; change < 9; change++) {
    queue.outdate();
    expect(await after(QUIET_MS - 1)).toBe("");
  }
  expect(await after(9000)).toBe("a b");
});
