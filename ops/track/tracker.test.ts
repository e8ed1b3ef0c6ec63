import { describe, expect, test, vi } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { track } from "../../testing/tracking.ts";

vi.stubEnv("XDG_CACHE_HOME", temporaryFolders()());
const { open } = useEngine();
const [WIDTH, HEIGHT] = [96, 64];

/** Tracks a shot whose pixels are `paint(x, y, frame)`, a grey or [r, g, b], with seeded grain. */
function trackPainted(count, paint, points, grain = 0.01) {
  let seed = 7;
  const noise = () => {
    seed = (seed * 48271) % 2147483647;
    return grain * (seed / 2 ** 30 - 1);
  };
  const frames = Array.from({ length: count }, (_, index) => {
    const colours = Array.from({ length: WIDTH * HEIGHT }, (_, at) =>
      paint((at % WIDTH) + 0.5, Math.floor(at / WIDTH) + 0.5, index + 1),
    );
    const plane = (channel) => colours.map((colour) => (colour[channel] ?? colour) + noise());
    return [`in${index}`, pixels({ R: plane(0), G: plane(1), B: plane(2) })];
  });
  const inputs = Object.fromEntries(frames.map(([name]) => [name, name]));
  const Shot = { op: "Switch", inputs, knobs: { which: { expr: "frame - 1" } } };
  return track(open, { ...Object.fromEntries(frames), Shot }, points, {
    first: 1,
    last: count,
    format: [WIDTH, HEIGHT],
  });
}

const dot = (x, y, size = 3) => Math.exp(-(x * x + y * y) / (2 * size * size));
const sliding = (x, y, frame) => 0.1 + dot(x - 20 - 3.3 * frame, y - 32);
const start = { name: "a", frame: 1, at: [23.3, 32] };
const framesOf = (points) => points.map(({ frame }) => frame);

function expectOnPath(points, placeAt, tolerance = 0.1) {
  for (const { frame, at } of points) {
    expect(Math.hypot(at[0] - placeAt(frame)[0], at[1] - placeAt(frame)[1]), `frame ${frame}`).toBeLessThan(tolerance);
  }
}
const slid = (frame) => [20 + 3.3 * frame, 32];

describe("Tracker", () => {
  test("a second entry corrects the track from its frame on", async () => {
    const entries = [
      { name: "a", frame: 4, at: [35.2, 33] },
      { name: "a", frame: 2, at: slid(2) },
    ];
    const { tracks, warnings } = await trackPainted(6, sliding, entries);
    expect([framesOf(tracks.a), warnings]).toEqual([[1, 2, 3, 4, 5, 6], []]);
    expectOnPath(tracks.a, (frame) => (frame < 4 ? slid(frame) : [slid(frame)[0] + 2, 33]));
  });

  test("follows a marker that differs from its ground only in hue, past a NaN", async () => {
    const paint = (x, y, frame) => {
      const share = sliding(x, y, frame);
      return x === 18.5 && y === 25.5 && frame === 2 ? Number.NaN : [0.1 + 0.7152 * share, 0.4 - 0.2126 * share, 0.1];
    };
    const { tracks } = await trackPainted(4, paint, [start]);
    expect(tracks.a).toHaveLength(4);
    expectOnPath(tracks.a, slid);
  });

  test("a large pattern is found as exactly, even partly beyond the frame", async () => {
    const { tracks } = await trackPainted(4, sliding, [{ ...start, pattern: 55, search: 101 }]);
    expect(tracks.a).toHaveLength(4);
    expectOnPath(tracks.a, slid);
  });

  test("keeps to its own dot in a row of them", async () => {
    const row = (x, y, frame) =>
      [-14, 0, 14, 28].reduce((sum, gap) => sum + dot(x - gap - 20 - 3.3 * frame, y - 32, 2), 0);
    const { tracks } = await trackPainted(6, row, [{ ...start, pattern: 11 }]);
    expect(tracks.a).toHaveLength(6);
    expectOnPath(tracks.a, slid);
  });
});

describe("a lost track stops and says why", () => {
  test("behind something, without being dragged, and goes both ways from a correction", async () => {
    const post = (x, y, frame) => (x > 42 && x < 52 ? 0.5 : sliding(x, y, frame));
    const { tracks, warnings } = await trackPainted(15, post, [start, { name: "a", frame: 14, at: slid(14) }]);
    const lost = framesOf(tracks.a).findIndex((frame, index) => frame !== index + 1) + 1;
    expect(lost).toBeGreaterThan(3);
    expect(framesOf(tracks.a).slice(-3)).toEqual([13, 14, 15]);
    expect(warnings).toEqual([`a is lost at frame ${lost}: nothing in its search area looks like its pattern`]);
    expectOnPath(tracks.a, slid, 0.3);
  });

  const hidden = (x, y, frame) => sliding(x - 18, y, frame) + (frame < 3 ? sliding(x, y, frame) : 0.1);
  const leaving = (x, y, frame) => dot(x - 32.3 + 9 * frame, y - 32);
  test.each([
    ["a look-alike", hidden, 0.01, /frame 3: only a neighbour/, [1, 2]],
    ["the frame's edge", leaving, 0.01, /frame 4: .*edge of the frame/, [1, 2, 3]],
    ["a flat patch", () => 0.3, 0, /frame 2: its pattern has no detail/, [1]],
    ["nothing but grain", () => 0.3, 0.05, /frame 2/, [1]],
    ["a straight edge", (x, y) => 0.5 + 0.4 * Math.tanh(x - 23 + 0.3 * (y - 32)), 0.05, /frame 2: .*plain edge/, [1]],
    ["a slope", (x, y) => (x + y) / 100, 0.002, /frame 2: .*plain edge or slope/, [1]],
  ])("%s", async (_, paint, grain, warning, frames) => {
    const { tracks, warnings } = await trackPainted(5, paint, [start], grain);
    expect([warnings, framesOf(tracks.a)]).toEqual([[expect.stringMatching(warning)], frames]);
  });
});

test.each([
  [{ frame: 9 }, /a is placed at frame 9, outside the frames being tracked, 1 to 2/],
  [{ pattern: 31, search: 21 }, /search of a, 21, is less than its pattern, 31/],
  [{ pattern: 1e6 }, /pattern/],
  [{ patern: 11 }, /patern/],
])("refuses %j", async (change, message) => {
  await expect(trackPainted(2, sliding, [{ ...start, ...change }])).rejects.toThrow(message);
});
