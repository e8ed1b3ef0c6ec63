// DWA's run-length channels hold the first byte of every sample, then the second of every sample, and so on.
import { zipHigh8, zipLow8 } from "./vectors";

export function joinBytes(source: usize, count: i32, sampleBytes: i32, target: usize): void {
  let done = 0;
  for (; sampleBytes === 2 && done + 16 <= count; done += 16) {
    const low = v128.load(source + done);
    const high = v128.load(source + count + done);
    v128.store(target + (done << 1), zipLow8(low, high));
    v128.store(target + (done << 1), zipHigh8(low, high), 16);
  }
  for (let byte = 0; byte < sampleBytes; byte++, source += count) {
    for (let i = done; i < count; i++) store<u8>(target + i * sampleBytes + byte, load<u8>(source + i));
  }
}

export function splitBytes(source: usize, count: i32, sampleBytes: i32, target: usize): void {
  let done = 0;
  for (; sampleBytes === 2 && done + 16 <= count; done += 16) {
    const a = v128.load(source + (done << 1));
    const b = v128.load(source + (done << 1), 16);
    v128.store(target + done, i8x16.shuffle(a, b, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30));
    v128.store(target + count + done, i8x16.shuffle(a, b, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31));
  }
  for (let byte = 0; byte < sampleBytes; byte++, target += count) {
    for (let i = done; i < count; i++) store<u8>(target + i, load<u8>(source + i * sampleBytes + byte));
  }
}
