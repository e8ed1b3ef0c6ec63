// The page does not apply the knobs' schemas, so what is of the wrong form is left out here.
import { compSettings, frameOf, knobValue, nodeState, storedKnob, storeKnob, undoStep, useDataKnob } from "bipack/ui";
import { useMemo } from "react";
import { LOSSES } from "../losses.ts";
import type { PlaneFrame, PlaneTrack } from "../plane-track.ts";
import type { Key, Quad } from "../surface.ts";

/** Until the artist chooses, the surface shows once there is a track. Before that, it would hide the shape's points. */
export const planar = nodeState<{ readonly showsSurface?: boolean }>({});

const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const areNumbers = (value: unknown, count: number): boolean =>
  listOf(value).length === count && listOf(value).every(Number.isFinite);
const isQuad = (value: unknown): value is Quad =>
  listOf(value).length === 4 && listOf(value).every((corner) => areNumbers(corner, 2));

function isKey(value: unknown): value is Key {
  const { frame, from, to } = Object(value);
  return Number.isFinite(frame) && isQuad(from) && isQuad(to);
}

function isFrame(value: unknown): value is PlaneFrame {
  const { frame, lost, matrix, match, doubt } = Object(value);
  return (
    Number.isFinite(frame) &&
    (lost === undefined ? areNumbers(matrix, 9) && areNumbers([match, doubt], 2) : Object.hasOwn(LOSSES, lost))
  );
}

export const framesOf = (track: PlaneTrack | undefined): PlaneFrame[] => listOf(track?.frames).filter(isFrame);

export function useFrames(node: string): PlaneFrame[] {
  const data = useDataKnob<PlaneTrack>(node, "track");
  return useMemo(() => framesOf(data?.value), [data]);
}

/** The plane has places at whole frames, though a time op may show one between. */
export const wholeFrameOf = (node: string): number => Math.round(frameOf(node));

export function referenceOf(node: string): number {
  const frame = knobValue(node, "reference_frame");
  return typeof frame === "number" ? frame : compSettings().first;
}

export const hasShapes = (node: string): boolean => listOf(storedKnob(node, "shapes")).length > 0;

/** Undefined while it is left to the op. */
export const chosenSurface = (node: string): Quad | undefined => [knobValue(node, "surface")].find(isQuad);

export const keysOf = (node: string): Key[] => listOf(knobValue(node, "keys")).filter(isKey);

/** Sets the key of a frame or, without one, removes it. */
export function storeKey(node: string, frame: number, key?: Key): void {
  const others = listOf(storedKnob(node, "keys")).filter((each) => Object(each).frame !== frame);
  const keys = [...others, ...(key ? [key] : [])].sort((a, b) => Object(a).frame - Object(b).frame);
  undoStep(`${key ? "Set" : "Remove"} a key of ${node}`, () => storeKnob(node, "keys", keys));
}
