/** The largest code; the middle one; luma's weights of R, G and B; and what scales B − Y and R − Y to the range of Y. */
const NUMBERS = memory.data<f32>([255, 128, 0.299, 0.587, 0.114, 0.5643341, 0.7132668]);

function number(index: usize): v128 {
  return v128.load32_splat(NUMBERS + 4 * index);
}

/** The nearest 8-bit code, less the middle one. With 0 as its first operand, pmax turns NaN into 0. */
function codeAt(at: usize): v128 {
  const held = f32x4.pmin(f32x4.pmax(f32x4.splat(0), f32x4.mul(v128.load(at), number(0))), number(0));
  return f32x4.sub(f32x4.nearest(held), number(1));
}

function colourRow(target: usize, targetPlane: usize, source: usize, sourcePlane: usize, width: usize): void {
  for (let at: usize = 0; at < 4 * width; at += 16) {
    const r = inline.always(codeAt(source + at));
    const g = inline.always(codeAt(source + at + sourcePlane));
    const b = inline.always(codeAt(source + at + 2 * sourcePlane));
    const y = f32x4.add(f32x4.add(f32x4.mul(r, number(2)), f32x4.mul(g, number(3))), f32x4.mul(b, number(4)));
    v128.store(target + at, y);
    v128.store(target + at + targetPlane, f32x4.mul(f32x4.sub(b, y), number(5)));
    v128.store(target + at + 2 * targetPlane, f32x4.mul(f32x4.sub(r, y), number(6)));
  }
}

function greyRow(target: usize, source: usize, width: usize): void {
  for (let at: usize = 0; at < 4 * width; at += 16) v128.store(target + at, inline.always(codeAt(source + at)));
}

/** Leaves the means of each four pixels of 16 rows in the left half of the first 8. */
function halve(plane: usize, stride: usize): void {
  for (let row: usize = 0; row < 8; row++) {
    for (let at: usize = 0; at < stride; at += 32) {
      const from = plane + 2 * row * stride + at;
      const left = f32x4.add(v128.load(from), v128.load(from + stride));
      const right = f32x4.add(v128.load(from, 16), v128.load(from + stride, 16));
      const sums = f32x4.add(v128.shuffle<f32>(left, right, 0, 2, 4, 6), v128.shuffle<f32>(left, right, 1, 3, 5, 7));
      v128.store(plane + row * stride + at / 2, f32x4.mul(sums, f32x4.splat(0.25)));
    }
  }
}

/**
 * Turns planes of grey or of R, G and B, bottom row first, into planes of Y, Cb and Cr, top row first and `unit` rows
 * high. The last row and column are repeated to fill them. With a unit of 16, the chroma is halved.
 */
export function toComponents(
  target: usize,
  paddedWidth: usize,
  unit: usize,
  source: usize,
  width: usize,
  rows: usize,
  channels: usize,
): void {
  const stride = 4 * paddedWidth;
  const plane = unit * stride;
  for (let row: usize = 0; row < unit; row++) {
    const from = source + 4 * width * (rows - 1 - min(row, rows - 1));
    const to = target + row * stride;
    if (channels === 1) greyRow(to, from, width);
    else colourRow(to, plane, from, 4 * width * rows, width);
    for (let start = to; start < to + channels * plane; start += plane) {
      for (let at = start + 4 * width; at < start + stride; at += 4) store<f32>(at, load<f32>(at - 4));
    }
  }
  if (unit === 8) return;
  halve(target + plane, stride);
  halve(target + 2 * plane, stride);
}
