import { expect, test } from "vitest";
import { progressLine } from "./progress-bar.ts";

test("shows the rate and the time left", () => {
  expect(progressLine({ done: 10, total: 40, seconds: 4 }, 80)).toMatch(
    /^█{7}░{23} {2}10\/40 {2}2\.5 frames\/s {2}0:12 left$/,
  );
  expect(progressLine({ done: 1, total: 100, seconds: 40 }, 80)).toContain("40.0 s/frame  1:06:00 left");
});

test("never reaches the terminal's last column", () => {
  for (let columns = 1; columns < 90; columns++) {
    expect(progressLine({ done: 999, total: 1000, seconds: 9 }, columns).length).toBeLessThan(columns);
  }
});
