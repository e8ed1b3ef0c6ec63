import type { PlotCurve } from "./model.ts";
import type { Point, Projection } from "./view.ts";

const PIXELS_PER_SAMPLE = 3;
/** An expression that fails can take long to do so, and will most likely fail everywhere. */
const MAX_FAILURES = 3;

/** Points along a curve. They fall on whole frames, unless those are far apart. */
export function samplesOf(curve: PlotCurve, from: number, to: number, spacing: number): (Point | undefined)[] {
  const step = 2 ** Math.ceil(Math.log2(spacing));
  const points: (Point | undefined)[] = [];
  let failures = 0;
  for (let at = Math.floor(from / step); at <= Math.ceil(to / step) && failures < MAX_FAILURES; at++) {
    const y = curve.sample(at * step);
    if (Number.isNaN(y)) failures++;
    points.push(Number.isNaN(y) ? undefined : [at * step, y]);
  }
  return points;
}

/** The SVG path of what is in view. A Hermite segment is exactly a cubic Bézier. */
export function pathOf(curve: PlotCurve, { x: [left, right], perPixel, toPixels }: Projection): string {
  const at = (x: number, y: number): string =>
    toPixels(x, y)
      .map((pixels) => pixels.toFixed(1))
      .join(" ");
  const { keys } = curve;
  if (keys.length === 0 || curve.period) {
    const points = samplesOf(curve, left, right, perPixel[0] * (curve.period ? 1 : PIXELS_PER_SAMPLE));
    return points.map((point, index) => (point ? `${points[index - 1] ? "L" : "M"}${at(...point)}` : "")).join("");
  }
  const firstShown = Math.max(
    0,
    keys.findLastIndex(({ x }) => x <= left),
  );
  const shown = keys.slice(firstShown, keys.findLastIndex(({ x }) => x < right) + 2);
  const segments = shown.slice(1).map((to, index) => {
    const from = shown[index]!;
    if (from.mode !== "smooth") return `${from.mode === "constant" ? `L${at(to.x, from.y)}` : ""}L${at(to.x, to.y)}`;
    const third = (to.x - from.x) / 3;
    const [leaving, arriving] = [from.y + third * from.slopeOut, to.y - third * to.slopeIn];
    if (Math.min(leaving, arriving) >= curve.scale.min && Math.max(leaving, arriving) <= curve.scale.max)
      return `C${at(from.x + third, leaving)} ${at(to.x - third, arriving)} ${at(to.x, to.y)}`;
    // It may overshoot a limit, where the value holds.
    const spacing = perPixel[0] * PIXELS_PER_SAMPLE;
    const points = samplesOf(curve, Math.max(from.x, left), Math.min(to.x, right), spacing);
    const between = points.flatMap((point) =>
      point && point[0] > from.x && point[0] < to.x ? `L${at(...point)}` : [],
    );
    return `${between.join("")}L${at(to.x, to.y)}`;
  });
  const [start, end] = [Math.min(left, shown[0]!.x), Math.max(right, shown.at(-1)!.x)];
  return `M${at(start, curve.sample(start))}L${at(shown[0]!.x, shown[0]!.y)}${segments.join("")}L${at(end, curve.sample(end))}`;
}
