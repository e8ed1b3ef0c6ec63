/** More than a timeline has pixels. */
const STRETCHES = 8192;

/** The loudest sample in each of many equal stretches, as a part of the loudest of all. */
export function peaksOf(samples: Int16Array): Float32Array {
  const peaks = new Float32Array(STRETCHES).map((_, stretch) => {
    const end = Math.ceil(((stretch + 1) * samples.length) / STRETCHES);
    let peak = 0;
    for (let at = Math.floor((stretch * samples.length) / STRETCHES); at < end; at++) {
      peak = Math.max(peak, Math.abs(samples[at]!));
    }
    return peak;
  });
  // Hiss is not blown up to look like speech.
  const loudest = Math.max(2 ** 10, ...peaks);
  return peaks.map((peak) => peak / loudest);
}

/** The peak under each of `count` equal columns. */
export function peaksByColumn(peaks: Float32Array, count: number): number[] {
  const share = peaks.length / count;
  return Array.from({ length: count }, (_, column) =>
    Math.max(...peaks.subarray(Math.floor(column * share), Math.ceil((column + 1) * share))),
  );
}
