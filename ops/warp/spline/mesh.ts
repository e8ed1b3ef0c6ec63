import { type Box, beziers, boxes, type Image, type Matrix, type XY, xy } from "bipack/sdk";
import { type Control, controlOf, isMoved, midwayOf, reachOf } from "../control.ts";
import type { Leg, Mesh } from "../mesh.ts";
import type { Sides } from "../sides.ts";
import { windowOf } from "../warping.ts";
import { fitStage } from "./fit.ts";
import { isOpen, nameOf, type Pair, withTangents } from "./pairs.ts";
import { patchesStage } from "./patches.ts";

/** Held edges give way to stay this many times a point's move from it, so that the picture between does not fold. */
const ROOM_PER_MOVE = 2;

/** The control points of a pair's Béziers, which enclose its curves. */
function hullOf(pair: Pair, motions: Sides<Matrix>): Control[] {
  const placesOf = (points: Pair["source"]): XY[] => [
    points[0]!.at,
    ...beziers.curvesOf(withTangents(points), isOpen(pair)).flat(),
  ];
  const targets = placesOf(pair.target ?? pair.source);
  return placesOf(pair.source).map((place, at) => controlOf(place, targets[at]!, motions));
}

function roomFor(control: Control): Box {
  const [[x, y], room] = [midwayOf(control), ROOM_PER_MOVE * xy.lengthOf(control.move)];
  return [x - room, y - room, x + room, y + room];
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
  const hull = pairs.flatMap(([, pair]) => hullOf(pair, motions));
  if (!hull.some(isMoved)) return null;

  const { width, height, pixelAspect } = blank.format;
  const [frame, window] = [boxes.ofFormat(blank.format), windowOf(blank.format)];
  const held = holdsEdges ? boxes.intersect(window, hull.map(roomFor).reduce(boxes.union, frame)) : null;
  const size = Math.hypot(width * pixelAspect, height);
  const space = { centre: [width / 2, height / 2], unit: [size / pixelAspect, size] } as const;
  const field = blank.computeValue(fitStage, { pairs, motions, held, space });
  const domain = held ?? window;
  const patches = blank.computeValue(patchesStage, { field, domain }, { box: boxes.enclose(domain), channels: [] });

  function boxAfter(box: Box, { from, to }: Leg): Box {
    if (held) return boxes.union(box, boxes.enclose(held));
    return boxes.union(frame, boxes.grow(box, Math.ceil(reachOf(hull) * Math.abs(to - from))));
  }
  return { patches, isOpen: !held, boxAfter };
}
