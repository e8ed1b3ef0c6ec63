import type { Clip } from "../codec.ts";
import { listPackets, type Packet, ratioOf, type Stream } from "./probe.ts";

/** How to get to one frame. Times are in the stream's time base. */
export interface Place {
  readonly index: number;
  /** Without it, frames can only be counted from the start. */
  readonly time?: number;
  /** The key frame to seek to. Without it, decoding begins at the start of the file. */
  readonly key?: { readonly index: number; readonly time: number };
  /** A frame a little before it, on the way from that key frame. */
  readonly leadIn?: { readonly index: number; readonly time: number };
}

const LEAD_IN_FRAMES = 8;

const EVERY_FRAME_IS_KEY = ["prores", "dnxhd", "cfhd", "mjpeg", "v210", "rawvideo", "png"];
/** In the others, a seek may land a little after the time asked for. */
const SEEKS_EXACTLY = ["mov", "matroska"];

/** Such movies are the largest, and their header is enough to find every frame. */
function evenClip(stream: Stream, container: string): Clip | undefined {
  const length = Number(stream.nb_frames);
  const step = 1 / (ratioOf(stream.r_frame_rate) * ratioOf(stream.time_base));
  const isEven = Math.abs(step - Math.round(step)) < 1e-9 && Math.round(step) * length === stream.duration_ts;
  if (container !== "mov" || !EVERY_FRAME_IS_KEY.includes(stream.codec_name!) || stream.start_pts !== 0 || !isEven)
    return undefined;
  const placeOf = (index: number): Place => {
    const time = index * Math.round(step);
    return { index, time, key: { index, time } };
  };
  return { length, placeOf };
}

function clipOfPackets(all: readonly Packet[], container: string): Clip {
  // What comes before the first key frame, in the file or in time, cannot be decoded.
  const packets = all.slice(
    Math.max(
      0,
      all.findIndex(({ isKey }) => isKey),
    ),
  );
  const shown = packets.filter(({ time, isHidden }) => !isHidden && !(time < packets[0]!.time));
  const isTimed =
    shown.every(({ time }) => Number.isFinite(time)) && new Set(shown.map(({ time }) => time)).size === shown.length;
  if (!isTimed) return { length: shown.length, placeOf: (index): Place => ({ index }) };

  const keys: Place["key"][] = [];
  const places = shown
    .sort((a, b) => a.time - b.time)
    .map(({ time, isKey }, index): Place => {
      if (isKey && index > 0) keys.push({ index, time });
      return { index, time, key: keys.at(SEEKS_EXACTLY.includes(container) ? -1 : -2) };
    });
  const placeOf = (index: number): Place => {
    const earlier = Math.max(places[index]!.key?.index ?? 0, index - LEAD_IN_FRAMES);
    return { ...places[index]!, leadIn: { index: earlier, time: shown[earlier]!.time } };
  };
  return { length: places.length, placeOf };
}

/** Frames are numbered in the order shown, however uneven their times. */
export async function findFrames(
  path: string,
  container: string,
  stream: Stream,
  checkCancelled: () => void,
): Promise<Clip> {
  return evenClip(stream, container) ?? clipOfPackets(await listPackets(path, container, checkCancelled), container);
}
