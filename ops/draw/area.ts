import { type Box, type Format, knob } from "bipack/sdk";

const MIDDLE_HALF: Box = [0.25, 0.25, 0.75, 0.75];

export const AREA_HANDLE = { kind: "box", box: "area", auto: MIDDLE_HALF } as const;

export const AREA_KNOB = knob.box(null, { doc: "The box that the shape fills. By default, the middle of the format." });

/** `box`, whichever way round it was dragged, or else the part of the format that `auto` gives in fractions. */
export function areaOf(box: Box | null, { width, height }: Format, auto: Box = MIDDLE_HALF): Box {
  const [x, y, r, t] = box ?? [auto[0] * width, auto[1] * height, auto[2] * width, auto[3] * height];
  return [Math.min(x, r), Math.min(y, t), Math.max(x, r), Math.max(y, t)];
}
