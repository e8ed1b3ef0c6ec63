import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";

const { pixel } = useEngine({ threads: 1 });

/** Red is the square of the time, whose mean over an interval tells both its middle and its length. */
const SQUARE = { op: "Constant", knobs: { color: [{ expr: "frame * frame" }, 0, 0, 1] } };

const redOf = async (nodes) => (await pixel({ Square: SQUARE, ...nodes }, "Blur", [0, 0], { frame: 3 })).R;
const timeBlur = (source, knobs) => ({ op: "TimeBlur", inputs: { in: source }, knobs });

test.each([
  [{ divisions: 2, shutter: 2 }, (2.5 ** 2 + 3.5 ** 2) / 2],
  [{ divisions: 64, shutter: 1 }, 9 + 1 / 12],
  [{ divisions: 64, shutter: 1, offset: 0.5 }, (4 ** 3 - 3 ** 3) / 3],
  [{ divisions: 1 }, 9],
  [{ shutter: 0 }, 9],
])("TimeBlur with %j is the mean over the shutter", async (knobs, mean) => {
  expect(await redOf({ Blur: timeBlur("Square", knobs) })).toBeCloseTo(mean, 3);
});

test.each([
  ["nearest", 0, 9],
  ["floor", 0.25, 9],
  ["ceil", 0.25, 16],
])("NoTimeBlur rounds by %s", async (rounding, offset, red) => {
  const Sharp = { op: "NoTimeBlur", inputs: { in: "Square" }, knobs: { rounding } };
  expect(await redOf({ Sharp, Blur: timeBlur("Sharp", { divisions: 8, offset }) })).toBe(red);
});
