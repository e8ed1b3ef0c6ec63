import { type Box, boxes } from "../../../sdk/box.ts";
import type { XY } from "../../../sdk/knobs.ts";
import type { ProbeRequest } from "../../../server/viewer-protocol.ts";
import type { Picture } from "../feed/cache.ts";
import { useScreen } from "../feed/index.ts";
import { getViewer } from "../state.ts";
import { isOnSideB } from "../wipe.ts";

/** A hand that moves less than this on the screen meant a click. */
export const CLICK_SLACK = 3;

export const pixelAt = ([x, y]: XY): XY => [Math.floor(x), Math.floor(y)];

/** The pixels from one to the other, both included. */
export const boxBetween = (a: XY, b: XY = a): Box =>
  boxes.union([a[0], a[1], a[0] + 1, a[1] + 1], [b[0], b[1], b[0] + 1, b[1] + 1]);

export interface Subject {
  /** A node, or a snapshot's id. */
  readonly node: string;
  /** The picture is the difference from this one. */
  readonly against: string | undefined;
  readonly frame: number;
  /** Each channel that is shown, once. */
  readonly channels: readonly string[];
  readonly picture: Picture;
}

/** What is on the screen at a pixel: in a wipe, that side's picture. */
export function subjectAt(pixel: XY): Subject | undefined {
  const { a, b, frame } = useScreen.getState();
  if (!a || frame === undefined) return undefined;
  const picture = b && isOnSideB(getViewer().wipe, a.format, [pixel[0] + 0.5, pixel[1] + 0.5]) ? b : a;
  const channels = [...new Set(picture.shown)].filter((channel) => channel !== null);
  return { node: picture.spec.node, against: picture.spec.against, frame, channels, picture };
}

export const probeOf = ({ node, against, frame, channels }: Subject, box: Box): ProbeRequest => ({
  node,
  against,
  frame,
  channels,
  box,
});

/** The part of a picture that is drawn. */
export const drawnBox = ({ format, box, spec }: Picture): Box =>
  boxes.union(boxes.ofFormat(format), spec.look.overscan ? box : boxes.empty);
