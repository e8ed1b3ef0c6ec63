import { type Box, boxes } from "../../../sdk/box.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { useScreen } from "../feed/index.ts";
import { channelsOf } from "../layers.ts";
import { getViewer } from "../state.ts";
import { isOnSideB } from "../wipe.ts";

/** A hand that moves less than this on the screen meant a click. */
export const CLICK_SLACK = 3;

export const pixelAt = ([x, y]: XY): XY => [Math.floor(x), Math.floor(y)];

/** The pixels from one to the other, both included. */
export const boxBetween = (a: XY, b: XY = a): Box =>
  boxes.union([a[0], a[1], a[0] + 1, a[1] + 1], [b[0], b[1], b[0] + 1, b[1] + 1]);

export interface Subject {
  readonly node: string;
  readonly frame: number;
  readonly channels: readonly string[];
}

/** What is on the screen at a pixel: in a wipe, that side's node. */
export function subjectAt(pixel: XY): Subject | undefined {
  const { a, b, frame } = useScreen.getState();
  const { wipe, layer } = getViewer();
  if (!a || frame === undefined) return undefined;
  const { spec, channels } = b && isOnSideB(wipe, a.format, [pixel[0] + 0.5, pixel[1] + 0.5]) ? b : a;
  return { node: spec.node, frame, channels: channelsOf(channels, layer) };
}
