import type { XY } from "bipack/sdk";

/** Where a feature was seen, in an unbroken run of frames. */
export interface Track {
  /** The index of its first frame among those that were tracked. */
  readonly first: number;
  /** An x and a y for each frame. */
  readonly places: Float32Array;
}

export const lengthOf = ({ places }: Track): number => places.length >> 1;
export const lastOf = (track: Track): number => track.first + lengthOf(track) - 1;
export const isSeenAt = (track: Track, index: number): boolean => index >= track.first && index <= lastOf(track);

export function placeAt({ first, places }: Track, index: number): XY {
  return [places[2 * (index - first)]!, places[2 * (index - first) + 1]!];
}

/** A track is named for the frame and the pixel at which it began, so the same feature has the same name next time. */
export const nameOf = ({ first, places }: Track, frames: readonly number[]): string =>
  `${frames[first]}:${Math.round(places[0]!)},${Math.round(places[1]!)}`;

/** Places are stored in these parts of a pixel. */
const STEPS = 64;

/**
 * Tracks as bytes: for each, its first frame, its length, and how far each x and y lies from where its last two lead.
 * Those are small, and a number takes a byte for each seven bits, so a place needs about three bytes.
 */
export function packTracks(tracks: readonly Track[]): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  function write(value: number): void {
    let rest = (value << 1) ^ (value >> 31);
    for (; rest > 127; rest >>>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  }
  for (const track of tracks) {
    write(track.first);
    write(lengthOf(track));
    const steps = Int32Array.from(track.places, (value) => Math.round(value * STEPS));
    for (let at = 0; at < steps.length; at++) write(steps[at]! - expected(steps, at));
  }
  return Uint8Array.from(bytes);
}

const expected = (steps: Int32Array, at: number): number =>
  at < 2 ? 0 : at < 4 ? steps[at - 2]! : 2 * steps[at - 2]! - steps[at - 4]!;

/** Undefined if the bytes are not whole tracks within this many frames. */
export function unpackTracks(bytes: Uint8Array, frameCount: number): Track[] | undefined {
  let next = 0;
  function read(): number {
    let [value, shift] = [0, 0];
    do {
      value |= (bytes[next]! & 127) << shift;
      shift += 7;
    } while (bytes[next++]! > 127);
    return (value >>> 1) ^ -(value & 1);
  }
  const tracks: Track[] = [];
  while (next < bytes.length) {
    const [first, length] = [read(), read()];
    if (first < 0 || length < 1 || first + length > frameCount || next + 2 * length > bytes.length) return undefined;
    const steps = new Int32Array(2 * length);
    for (let at = 0; at < steps.length; at++) steps[at] = read() + expected(steps, at);
    tracks.push({ first, places: Float32Array.from(steps, (value) => value / STEPS) });
  }
  return next === bytes.length ? tracks : undefined;
}
