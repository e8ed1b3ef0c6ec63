// Chooses where each pixel of each hole is copied from. To keep that steady, a frame takes the reference frame's choice
// wherever it still fits, and makes the rest of it on the reference frame's pixels, so that its own grain has no say.
import { type Box, boxes, defineValueStage, type InputTile, type XY } from "bipack/sdk";
import { RIM_REACH } from "./job.ts";
import { GUIDE, load, type Pyramid, shrinkTo, type Workspace, workspaceFor } from "./levels.ts";
import { asIntegers, loops } from "./loops.ts";
import { synthesise } from "./synthesis.ts";

export interface OffsetMap {
  readonly hole: Box;
  /** Holds every pixel that is copied. */
  readonly window: Box;
  /** The box of `offsets`, which are packed as `simd/offsets.ts` says. */
  readonly box: Box;
  readonly offsets: Int32Array;
}

interface Choosing {
  readonly holes: readonly Box[];
  readonly extent: Box;
  /** The reference frame's maps, if this is another frame. Its guide is then the input `reference`. */
  readonly earlier?: readonly OffsetMap[];
}

/** Patches are sought up to twice a hole's width away, within these limits. */
const [NEAREST, FURTHEST] = [96, 448];
/** A map reaches this far beyond its hole, so that it still serves when the matte grows a little. */
const MAP_MARGIN = RIM_REACH + 6;
/** Frames are compared at this level of their pyramids. */
const COMPARED = 2;
/** The reference frame is no guide if more than this share of a hole's surroundings has changed. */
const MOST_CHANGED = 0.25;
/** The picture is taken to have moved with its hole only if that leaves under this share of the difference. */
const CLEARLY_MOVED = 0.8;

function windowOf(hole: Box, extent: Box): Box {
  const width = Math.min(boxes.width(hole), boxes.height(hole));
  return boxes.intersect(boxes.grow(hole, Math.min(FURTHEST, Math.max(NEAREST, 2 * width))), extent);
}

const between = (from: Box, to: Box): XY => [
  (to[0] + to[2] - from[0] - from[2]) >> 1,
  (to[1] + to[3] - from[1] - from[3]) >> 1,
];

/** How the picture may have moved since the reference frame: not at all, or as the hole has. */
function movesOf(hole: Box, { holes, earlier = [] }: Choosing): XY[] {
  const before = earlier.map((map) => map.hole);
  if (before.length === 0) return [[0, 0]];
  const all = between(before.reduce(boxes.union), holes.reduce(boxes.union));
  const oddness = ([x, y]: XY): number => Math.abs(x - all[0]) + Math.abs(y - all[1]);
  const own = before.map((each) => between(each, hole)).reduce((a, b) => (oddness(b) < oddness(a) ? b : a));
  return own[0] === 0 && own[1] === 0 ? [own] : [[0, 0], own];
}

const movedBack = (box: Box, [x, y]: XY): Box => boxes.move(box, -x, -y);

/** The engine runs strips on all threads, so each strip takes a share of the holes, wherever they lie. */
function shareOf({ holes, extent }: Choosing, strip: Box): readonly Box[] {
  const place = (y: number): number => Math.ceil((holes.length * (extent[3] - y)) / boxes.height(extent));
  return holes.slice(place(strip[3]), place(strip[1]));
}

/** Loads the reference frame into `then`, lined up with `now`. Gives its move, or undefined if it looks too different. */
function lineUp(space: Workspace, reference: InputTile, moves: readonly XY[]): XY | undefined {
  const [now, then] = space.pyramids as [Pyramid, Pyramid];
  const { compareAround } = loops();
  const differenceAfter = (move: XY): number => {
    load(space, then, reference, movedBack(space.window, move));
    shrinkTo(then, COMPARED);
    return compareAround(now[COMPARED]!, then[COMPARED]!, false);
  };
  shrinkTo(now, COMPARED);
  const [still, moved] = moves.map(differenceAfter);
  const hasMoved = moved !== undefined && !(moved >= CLEARLY_MOVED * still!);
  if (moved !== undefined && !hasMoved) differenceAfter(moves[0]!);
  return compareAround(now[COMPARED]!, then[COMPARED]!, true) <= MOST_CHANGED ? moves[Number(hasMoved)] : undefined;
}

/** Takes over the earlier maps' offsets, but for those that lead into a hole or to something that has come into view. */
function adoptAll({ window, pyramids, offsets, spare }: Workspace, earlier: readonly OffsetMap[], move: XY): void {
  const [now, then] = pyramids as [Pyramid, Pyramid];
  const { barChanges, addHoles, adopt } = loops();
  barChanges(then[0]!, now[COMPARED]!, then[COMPARED]!, 2 ** COMPARED);
  addHoles(then[0]!, now[0]!);
  for (const map of earlier) {
    const box = boxes.move(map.box, ...move);
    if (boxes.isEmpty(boxes.intersect(box, window))) continue;
    asIntegers(spare).set(map.offsets);
    const [left, bottom] = [box[0] - window[0], box[1] - window[1]];
    adopt(then[0]!, offsets.byteOffset, spare.byteOffset, left, bottom, boxes.width(box), boxes.height(box));
  }
}

function mapOf(hole: Box, { window, offsets }: Workspace, level: number): OffsetMap {
  for (let pass = 0; pass < MAP_MARGIN; pass++) {
    for (const step of [-1, 1]) {
      loops().extend(level, offsets.byteOffset, MAP_MARGIN, step, 0);
      loops().extend(level, offsets.byteOffset, MAP_MARGIN, 0, step);
    }
  }
  const box = boxes.intersect(boxes.grow(hole, MAP_MARGIN), window);
  const kept = new Int32Array(boxes.area(box));
  for (let y = box[1]; y < box[3]; y++) {
    const start = (y - window[1]) * boxes.width(window) + box[0] - window[0];
    kept.set(offsets.subarray(start, start + boxes.width(box)), (y - box[1]) * boxes.width(box));
  }
  return { hole, window, box, offsets: kept };
}

/** It is computed over the extent of a guide. */
export const chooseStage = defineValueStage<Choosing, readonly OffsetMap[], OffsetMap[]>({
  needs({ params, region }) {
    const share = shareOf(params, region.box);
    const windows = share.map((hole) => windowOf(hole, params.extent));
    const before = share.flatMap((hole, index) =>
      movesOf(hole, params).map((move) => movedBack(windows[index]!, move)),
    );
    const need = (parts: readonly Box[]): { box: Box; channels: string[] } => ({
      box: parts.reduce(boxes.union, boxes.empty),
      channels: GUIDE,
    });
    return { in: need(windows), reference: need(before) };
  },
  strip({ params, region, inputs: { in: guide, reference }, log, checkCancelled }) {
    const { extent, earlier = [] } = params;
    const largestMap = earlier.reduce((most, { offsets }) => Math.max(most, offsets.length), 0);
    return shareOf(params, region.box).flatMap((hole) => {
      const space = workspaceFor(hole, windowOf(hole, extent), reference ? 2 : 1, largestMap);
      const [now, then] = space.pyramids as [Pyramid, Pyramid];
      load(space, now, guide, space.window);
      const move = reference && lineUp(space, reference, movesOf(hole, params));
      if (move) adoptAll(space, earlier, move);
      const pyramid = move ? then : now;
      if (loops().lacksOffsets(now[0]!, space.offsets.byteOffset)) {
        loops().measureRoughness(pyramid[0]!);
        if (!synthesise(pyramid, space.offsets, checkCancelled)) {
          log.warn("the matte leaves no whole patch to copy near one of its holes, so that is filled smoothly");
          return [];
        }
      }
      checkCancelled();
      return mapOf(hole, space, pyramid[0]!);
    });
  },
  compute: ({ strips }) => strips.flat(),
});
