import type { Stroke, StrokePoint, Tool } from "../../ops/paint/strokes.ts";

/** How many strokes in 20 use each tool. Clean-up is mostly cloning. */
const MIX: Readonly<Record<Tool, number>> = {
  clone: 9,
  heal: 3,
  paint: 2,
  blur: 1,
  smear: 1,
  reveal: 1,
  erase: 1,
  dodge: 1,
  burn: 1,
};
const TOOL_CYCLE = Object.entries(MIX).flatMap(([tool, count]) => Array<Tool>(count).fill(tool as Tool));

/**
 * Curved pen strokes all over a 1080p frame, of 10 to 50 points that are 3 pixels apart, and 10 to 60 pixels wide. Each
 * clone takes paint from up to 80 pixels away, and one in five takes it from the frame before.
 */
export function penStrokes(count: number): Stroke[] {
  let seed = 1;
  function random(low: number, high: number): number {
    seed = (seed * 48271) % 2147483647;
    return Math.round(100 * (low + ((high - low) * seed) / 2147483647)) / 100;
  }
  return Array.from({ length: count }, (_, index): Stroke => {
    let [x, y, heading] = [random(0, 1920), random(0, 1080), random(0, 2 * Math.PI)];
    const [length, turn] = [Math.round(random(10, 50)), random(-0.06, 0.06)];
    const points = Array.from({ length }, (_, at): StrokePoint => {
      heading += turn + random(-0.1, 0.1);
      [x, y] = [x + 3 * Math.cos(heading), y + 3 * Math.sin(heading)];
      const pressure = 0.5 + 0.5 * Math.sin((Math.PI * at) / length);
      return [Number(x.toFixed(2)), Number(y.toFixed(2)), Number(pressure.toFixed(2))];
    });
    const tool = TOOL_CYCLE[(index * 7) % TOOL_CYCLE.length]!;
    const brush = { tool, points, size: random(10, 60), hardness: random(0, 1), opacity: random(0.5, 1) };
    if (tool === "paint") return { ...brush, color: [random(0, 1), random(0, 1), random(0, 1)] };
    if (tool !== "clone" && tool !== "heal") return brush;
    const offset: Stroke["offset"] = [Math.round(random(-80, 80)), Math.round(random(-80, 80))];
    return { ...brush, offset, ...(random(0, 1) < 0.2 && { time_offset: -1 }) };
  });
}
