// The picture that a brush copies from, for its preview and for the onion skin.

import { type Box, type Matrix, matrices, type XY, xy } from "bipack/sdk";
import { frameOf, inputOf, type Picture, type Projection, useComp, usePicture } from "bipack/ui";
import { useEffect, useState } from "react";
import { copies, type Settings } from "./format.ts";
import { type Mapping, movedBy, scaleAt } from "./geometry.ts";
import { useMatrixAt } from "./lens.ts";

/** Playback, a pan or a drag of the offset asks for no picture until it has paused this long. */
const REST_MS = 100;
/** The box is rounded outwards to this many of the picture's pixels, so that a small pan needs no new one. */
const GRID = 128;

/** In whole pixels, since a fraction would soften the copy. */
export const offsetBetween = (source: XY, target: XY): [number, number] => [
  Math.round(source[0] - target[0]) + 0,
  Math.round(source[1] - target[1]) + 0,
];

export const offsetOf = ({ tool, offset }: Settings): XY => (copies(tool) ? offset : [0, 0]);

interface Origin {
  readonly node: string | undefined;
  readonly frame: number;
}

/** Where a tool takes its pixels. One that takes none has the frame before, for the onion skin. */
function originOf(node: string, { tool, time_offset, frame }: Settings): Origin {
  const now = frameOf(node);
  if (tool === "erase") return { node: inputOf(node), frame: now };
  if (!copies(tool)) return { node, frame: now - 1 };
  const isSoFar = frame === undefined && time_offset === 0;
  return {
    node: tool === "reveal" ? inputOf(node, "source") : isSoFar ? node : inputOf(node),
    frame: frame ?? now + time_offset,
  };
}

/** Follows a place on the screen back to the reference frame, by the offset there, and on to the source's frame. */
export const toSource =
  (lens: Projection, offset: XY, matrix: Matrix): Mapping =>
  (place) =>
    movedBy(matrix, xy.plus(lens.toImage(place), offset));

/** All that `map` brings onto the screen, and the reduction that is as fine as the screen. */
function regionOf(map: Mapping, { width, height }: Projection["viewport"]): [Box, number] {
  const reduction = Math.max(1, Math.floor(scaleAt(map, [width / 2, height / 2]) / devicePixelRatio) || 1);
  const corners = [0, width].flatMap((x) => [0, height].map((y) => map([x, y])));
  const step = GRID * reduction;
  const low = (axis: 0 | 1): number => step * Math.floor(Math.min(...corners.map((corner) => corner[axis])) / step);
  const high = (axis: 0 | 1): number => step * Math.ceil(Math.max(...corners.map((corner) => corner[axis])) / step);
  return [[low(0), low(1), high(0), high(1)], reduction];
}

function useAtRest<T>(value: T): T {
  const text = JSON.stringify(value);
  const [rested, setRested] = useState(text);
  useEffect(() => {
    const timer = setTimeout(setRested, REST_MS, text);
    return () => clearTimeout(timer);
  }, [text]);
  return JSON.parse(rested);
}

export interface Source {
  readonly picture: Picture;
  /** From the reference frame to the picture's. */
  readonly matrix: Matrix;
}

/** Undefined until the pixels of the right frame have come, and while they are not `isWanted`. */
export function useSource(node: string, settings: Settings, lens: Projection, isWanted: boolean): Source | undefined {
  const origin = useComp(() => originOf(node, settings));
  const matrix = useMatrixAt(node, origin.frame);
  const region = regionOf(toSource(lens, offsetOf(settings), matrix ?? matrices.identity), lens.viewport);
  const [frame, box, reduction] = useAtRest([origin.frame, ...region] as const);
  const picture = usePicture(isWanted ? origin.node : undefined, frame, box, reduction);
  return isWanted && matrix && picture?.frame === origin.frame ? { picture, matrix } : undefined;
}
