import { cursor, endBits, startBits } from "./bits";
import { encodeBlock } from "./block";

/** Codes the row of units that `toComponents` made, and gives its size in bytes. */
export function encodeUnits(target: usize, source: usize, paddedWidth: i32, unit: i32, channels: i32): usize {
  const stride = 4 * paddedWidth;
  const plane = unit * stride;
  let luma = 0;
  let blue = 0;
  let red = 0;
  startBits(target);
  for (let left = 0, chroma = source + plane; left < paddedWidth; left += unit, chroma += 32) {
    for (let y = 0; y < unit; y += 8) {
      for (let x = left; x < left + unit; x += 8) luma = encodeBlock(source + y * stride + 4 * x, stride, 0, luma);
    }
    if (channels === 1) continue;
    blue = encodeBlock(chroma, stride, 1, blue);
    red = encodeBlock(chroma + plane, stride, 1, red);
  }
  endBits();
  return cursor - target;
}
