// The pixels that VectorBlur reads, and the shape of a streak.

// The source's planes: half of each streak in x and y, each pixel's distance, and then the four channels.
export let planes: usize = 0;
export let planeBytes: usize = 0;
export let sourceWidth: i32 = 0;

export function useSource(source: usize, width: i32, height: i32): void {
  planes = source;
  sourceWidth = width;
  planeBytes = <usize>(width * height) * 4;
}

export function valueAt(plane: usize, pixel: usize): f32 {
  return load<f32>(planes + plane * planeBytes + pixel * 4);
}

export function channelsAt(pixel: usize): v128 {
  return f32x4(valueAt(3, pixel), valueAt(4, pixel), valueAt(5, pixel), valueAt(6, pixel));
}

export function bothWays(x: f32, y: f32): v128 {
  return f32x4(x, y, -x, -y);
}

/** The longer of a half streak's sides. Lengths are compared by this alone. */
export function reachOf(x: f32, y: f32): f32 {
  return max(abs(x), abs(y));
}

/** The area of a pixel's tent that lies below `x`, less a half. */
function tentArea(x: f32): f32 {
  const held: f32 = x > 1 ? 1 : x < -1 ? -1 : x;
  return held - held * abs(held) * 0.5;
}

/** The share of a streak that falls `step` pixels along it. */
export function shareAt(step: f32, reach: f32): f32 {
  return (tentArea(reach + step) + tentArea(reach - step)) / (reach * 2);
}

/** Across a streak, pixels are weighed as by the `cubic` filter, which keeps it narrower than a linear blend would. */
export function eased(share: f32): f32 {
  return share * share * (<f32>3 - share - share);
}
