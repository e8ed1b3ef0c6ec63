/** `[x, y, r, t]` in pixels, y up, ends exclusive. Every window and request is one of these. */
export type Box = readonly [x: number, y: number, r: number, t: number];

/** The frame that a picture is shown in. Its bottom left corner is the origin. */
export interface Format {
  readonly width: number;
  readonly height: number;
  readonly pixelAspect: number;
}

/** What a filter finds beyond an image's box: zeros, or the nearest pixel of the box. */
export type Edges = "black" | "repeat";

const empty: Box = Object.freeze([0, 0, 0, 0] as const);

/** Boxes end here, which keeps coordinates exact and within 32 bits. */
const FURTHEST = 2 ** 29;

const isEmpty = (box: Box): boolean => !(box[2] > box[0] && box[3] > box[1]);
const width = (box: Box): number => Math.max(0, box[2] - box[0]);
const height = (box: Box): number => Math.max(0, box[3] - box[1]);
const area = (box: Box): number => width(box) * height(box);
const orEmpty = (box: Box): Box => (isEmpty(box) ? empty : box);
const ofFormat = (format: Format): Box => [0, 0, format.width, format.height];

function union(a: Box, b: Box): Box {
  if (isEmpty(a)) return orEmpty(b);
  if (isEmpty(b)) return a;
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

function intersect(a: Box, b: Box): Box {
  return orEmpty([Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])]);
}

function contains(outer: Box, inner: Box): boolean {
  return (
    isEmpty(inner) || (outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3])
  );
}

function grow(box: Box, x: number, y: number = x): Box {
  return isEmpty(box) ? empty : orEmpty([box[0] - x, box[1] - y, box[2] + x, box[3] + y]);
}

function move(box: Box, x: number, y: number): Box {
  return isEmpty(box) ? empty : [box[0] + x, box[1] + y, box[2] + x, box[3] + y];
}

/** The smallest box of whole pixels that covers `box`. */
function enclose(box: Box): Box {
  if (isEmpty(box)) return empty;
  // Adding 0 turns -0 into 0.
  const limit = (edge: number): number => Math.min(FURTHEST, Math.max(-FURTHEST, edge)) + 0;
  const [x, y, r, t] = box;
  return orEmpty([limit(Math.floor(x)), limit(Math.floor(y)), limit(Math.ceil(r)), limit(Math.ceil(t))]);
}

/** Box arithmetic. An empty box stays empty when it is moved or grown, and adds nothing to a union. */
export const boxes = { empty, isEmpty, width, height, area, ofFormat, union, intersect, contains, grow, move, enclose };
