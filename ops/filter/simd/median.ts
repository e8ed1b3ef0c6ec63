/** Each place in the sorting network holds this many bytes: a value for each of 16 pixels. */
const SLOT: usize = 64;

function copyVector(to: usize, from: usize): void {
  // NaN sorts last.
  v128.store(to, f32x4.pmin(f32x4.splat(Infinity), v128.load(from)));
}

function order(low: usize, high: usize): void {
  const a = v128.load(low);
  const b = v128.load(high);
  v128.store(low, f32x4.pmin(a, b));
  v128.store(high, f32x4.pmax(b, a));
}

/**
 * Makes one row, each pixel the median of the `across` × `up` values that start at its place in the source.
 * `network` lists `steps` pairs of slots to put in order, after which the middle slot holds the median.
 */
export function medianRow(
  target: usize,
  source: usize,
  width: usize,
  across: usize,
  up: usize,
  slots: usize,
  network: usize,
  steps: usize,
): void {
  const stride = (width + across - 1) * 4;
  for (let done: usize = 0; done < width * 4; done += SLOT) {
    let slot = slots;
    for (let row: usize = 0; row < up; row++) {
      for (let column: usize = 0; column < across; column++, slot += SLOT) {
        const from = source + done + row * stride + column * 4;
        inline.always(copyVector(slot, from));
        inline.always(copyVector(slot + 16, from + 16));
        inline.always(copyVector(slot + 32, from + 32));
        inline.always(copyVector(slot + 48, from + 48));
      }
    }
    for (let step = network; step < network + steps * 4; step += 4) {
      const low = slots + <usize>load<u16>(step) * SLOT;
      const high = slots + <usize>load<u16>(step, 2) * SLOT;
      inline.always(order(low, high));
      inline.always(order(low + 16, high + 16));
      inline.always(order(low + 32, high + 32));
      inline.always(order(low + 48, high + 48));
    }
    const middle = slots + ((across * up) >> 1) * SLOT;
    for (let at: usize = 0; at < SLOT; at += 16) v128.store(target + done + at, v128.load(middle + at));
  }
}
