import { type Box, boxes } from "../box.ts";
import { defineStage } from "../stage.ts";

/** The pixels that any finite place touches. */
function reachOf(xs: Float32Array, ys: Float32Array): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let index = 0; index < xs.length; index++) {
    const x = xs[index]!;
    const y = ys[index]!;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return boxes.enclose([left, bottom, right + 1, top + 1]);
}

/** At 0 it is exactly `a`, whatever `b` holds. */
const lerp = (a: number, b: number, t: number): number => (t === 0 ? a : a * (1 - t) + b * t);

/** Reads one channel of `source`, bilinearly, at the pixel that R and G of `in` name. Any pixel may be wanted. */
export const sampleStage = defineStage<{ readonly channel: string; readonly box: Box }>({
  needs: ({ params: { channel, box }, output }) => ({
    in: { box: output.box, channels: ["R", "G"] },
    source: { box, channels: [channel] },
  }),
  compute({ params, inputs, output }) {
    const [xs, ys] = [inputs.in.plane("R"), inputs.in.plane("G")];
    const box = boxes.intersect(reachOf(xs, ys), params.box);
    if (boxes.isEmpty(box)) return;
    const [left, bottom, width, height] = [box[0], box[1], boxes.width(box), boxes.height(box)];
    const source = new Float32Array(width * height);
    inputs.source!.read(params.channel, source, box);
    const at = (x: number, y: number): number =>
      x >= 0 && x < width && y >= 0 && y < height ? source[y * width + x]! : 0;

    const result = output.plane("R");
    for (let index = 0; index < result.length; index++) {
      const across = xs[index]! - Math.floor(xs[index]!);
      const up = ys[index]! - Math.floor(ys[index]!);
      if (Number.isNaN(across + up)) continue;
      const x = Math.floor(xs[index]!) - left;
      const y = Math.floor(ys[index]!) - bottom;
      result[index] = lerp(lerp(at(x, y), at(x + 1, y), across), lerp(at(x, y + 1), at(x + 1, y + 1), across), up);
    }
  },
});
