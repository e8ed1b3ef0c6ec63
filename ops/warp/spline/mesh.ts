import { type Box, beziers, boxes, type Image, type LazyValue, type Matrix, type XY, xy } from "bipack/sdk";
import { type Control, controlOf, isMoved, reachOf } from "../control.ts";
import type { Leg, Mesh } from "../mesh.ts";
import type { Sides } from "../sides.ts";
import { windowOf } from "../warping.ts";
import { fitStage } from "./fit.ts";
import { isOpen, nameOf, type Pair, withTangents } from "./pairs.ts";
import { patchesStage } from "./patches.ts";

/** Held edges give way to stay this share of a point's move from it, so that a curve can leave the picture. */
const ROOM_PER_MOVE = 0.5;
const QUARTERS = [0.25, 0.5, 0.75, 1];
/** How near the fit comes to the curves, in the map's pixels. A rough one needs far fewer sites, so a drag keeps up. */
const TOLERANCE = 0.05;
const PREVIEW_TOLERANCE = 0.25;
/** The patches stray from the fit by this share of that. */
const PATCH_SHARE = 0.4;

/** A few places on each of a pair's curves: enough to tell whether it moves, and about where it lies. */
function outlineOf(pair: Pair, motions: Sides<Matrix>): Control[] {
  function placesOf(points: Pair["source"]): XY[] {
    const curves = beziers.curvesOf(withTangents(points), isOpen(pair));
    return [points[0]!.at, ...curves.flatMap((curve) => QUARTERS.map((share) => beziers.placeOn(curve, share)))];
  }
  const targets = placesOf(pair.target ?? pair.source);
  return placesOf(pair.source).map((place, at) => controlOf(place, targets[at]!, motions));
}

function roomFor({ at, move }: Control): Box {
  const [[x, y], [r, t]] = xy.boundsOf([at, xy.plus(at, move)]);
  const room = ROOM_PER_MOVE * xy.lengthOf(move);
  return [x - room, y - room, r + room, t + room];
}

/** Null if no pair moves. `blank` has the format of the picture. */
export function splineMesh(
  all: readonly Pair[],
  holdsEdges: boolean,
  motions: Sides<Matrix>,
  blank: Image,
): Mesh | null {
  const pairs = all
    .map((pair, index) => [nameOf(pair, index), pair] as const)
    .filter(([, { enabled = true, source }]) => enabled && source.length > 0);
  const outline = pairs.flatMap(([, pair]) => outlineOf(pair, motions));
  if (!outline.some(isMoved)) return null;

  const { width, height, pixelAspect } = blank.format;
  const [frame, window] = [boxes.ofFormat(blank.format), windowOf(blank.format)];
  const held = holdsEdges ? boxes.intersect(window, outline.map(roomFor).reduce(boxes.union, frame)) : null;
  const size = Math.hypot(width * pixelAspect, height);
  const space = { centre: [width / 2, height / 2], unit: [size / pixelAspect, size] } as const;
  const domain = held ?? window;

  function patchesAt(pixelSize: number): LazyValue<Float32Array> {
    const tolerance = pixelSize === 1 ? TOLERANCE : PREVIEW_TOLERANCE * pixelSize;
    const field = blank.computeValue(fitStage, { pairs, motions, held, space, tolerance });
    const options = { box: boxes.enclose(domain), channels: [] };
    return blank.computeValue(patchesStage, { field, domain, tolerance: PATCH_SHARE * tolerance }, options);
  }

  function boxAfter(box: Box, { from, to }: Leg): Box {
    if (held) return boxes.union(box, boxes.enclose(held));
    return boxes.union(frame, boxes.grow(box, Math.ceil(reachOf(outline) * Math.abs(to - from))));
  }
  return { patchesAt, isOpen: !held, boxAfter };
}
