import { expect, test } from "vitest";
import { PlaybackClock } from "./clock.ts";
import { nextInPlay, parseFrame, runsOf } from "./frames.ts";

test.each([
  ["repeat", [2, 3, 1, 2, 3, 1]],
  ["bounce", [2, 3, 2, 1, 2, 3]],
  ["once", [2, 3]],
])("playback that is set to %s", (loop, expected) => {
  const frames = [];
  let head = nextInPlay({ frame: 1, direction: 1 }, [1, 3], loop);
  for (; head && frames.length < 6; head = nextInPlay(head, [1, 3], loop)) frames.push(head.frame);
  expect(frames).toEqual(expected);
});

test.each([24, 25, 30, 23.976, 60])("%d fps holds on a 60 Hz screen", (fps) => {
  const clock = new PlaybackClock();
  let shown = 0;
  for (let refresh = 0; refresh < 6000; refresh++) {
    const now = (refresh * 1000) / 60;
    if (!clock.isDue(now)) continue;
    clock.advance(now, fps);
    shown++;
  }
  expect(shown / 100).toBeCloseTo(fps, 1);
  expect(Math.abs(clock.rate(100_000) - fps)).toBeLessThan(0.3);
});

test("after a wait, playback does not hurry, and the rate says that it was slow", () => {
  const clock = new PlaybackClock();
  clock.advance(0, 24);
  clock.advance(500, 24);
  expect([clock.isDue(517), clock.rate(517), clock.rate(1000)]).toEqual([false, 2, 1]);
});

test("typed frames", () => {
  const typed = [" 1012 ", "-5", "+10", "--10", "", "1.5", "end"];
  expect(typed.map((text) => parseFrame(text, 100))).toEqual([1012, -5, 110, 90, undefined, undefined, undefined]);
});

test("cached frames join into runs", () => {
  expect(runsOf([-1, 0, 1, 5, 7, 8]).map(String)).toEqual(["-1,1", "5,5", "7,8"]);
});
