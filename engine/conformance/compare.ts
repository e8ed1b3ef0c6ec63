import { isDeepStrictEqual } from "node:util";
import { type Box, boxes } from "../../sdk/box.ts";
import type { Picture } from "../api.ts";

const show = (value: number): string => (Object.is(value, -0) ? "-0" : String(value));

function describeValue({ planes, region }: Picture, channel: string, index: number): string {
  const width = boxes.width(region);
  const [x, y] = [region[0] + (index % width), region[1] + Math.floor(index / width)];
  return `${channel} at (${x}, ${y}) is ${show(planes.get(channel)![index]!)}`;
}

/**
 * Copies one channel within `box`. The copy is 0 beyond the picture's region, and where the picture lacks the channel.
 */
function planeWithin({ planes, region }: Picture, channel: string, box: Box): Float32Array {
  const source = planes.get(channel);
  const plane = new Float32Array(boxes.area(box));
  const [left, bottom, right, top] = boxes.intersect(region, box);
  const [sourceWidth, width] = [boxes.width(region), boxes.width(box)];
  for (let y = bottom; source && y < top; y++) {
    const start = (y - region[1]) * sourceWidth + left - region[0];
    plane.set(source.subarray(start, start + right - left), (y - box[1]) * width + left - box[0]);
  }
  return plane;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Float32Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function firstMismatch(a: Float32Array, b: Float32Array): number {
  // Nearly all planes match, and comparing their bytes is far quicker.
  if (Buffer.compare(bytesOf(a), bytesOf(b)) === 0) return -1;
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return index;
  return -1;
}

/** Names the first NaN, as in `R at (3, 4) is NaN`. */
export function findNaN(picture: Picture): string | undefined {
  const found = [...picture.planes].find(([, plane]) => plane.includes(NaN));
  return found && describeValue(picture, found[0], found[1].findIndex(Number.isNaN));
}

/** How `actual` differs from the same pixels of `expected`. All NaNs count as one; all else must match in every bit. */
export function pixelDifference(actual: Picture, expected: Picture): string | undefined {
  for (const [channel, plane] of actual.planes) {
    const wanted = planeWithin(expected, channel, actual.region);
    const index = firstMismatch(plane, wanted);
    if (index >= 0) return `${describeValue(actual, channel, index)}, not ${show(wanted[index]!)}`;
  }
  return undefined;
}

/** The picture as it would be with nothing outside its bounding box. */
export function cutToBox(picture: Picture): Picture {
  const region = boxes.intersect(picture.region, picture.box);
  const planes = new Map([...picture.planes.keys()].map((name) => [name, planeWithin(picture, name, region)]));
  return { ...picture, region, planes };
}

/** Compares the two pictures' formats, boxes, channels and other fields, and then their pixels. */
export function difference(actual: Picture, expected: Picture): string | undefined {
  const field = (["format", "box", "channels", "edges", "range", "metadata"] as const).find(
    (name) => !isDeepStrictEqual(actual[name], expected[name]),
  );
  if (field) return `its ${field} is ${JSON.stringify(actual[field])}, not ${JSON.stringify(expected[field])}`;
  return pixelDifference(actual, expected);
}
