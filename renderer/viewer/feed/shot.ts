import { boxes, type Format } from "../../../sdk/box.ts";
import type { Look, ViewSpec } from "../../../server/viewer-protocol.ts";
import type { SessionState } from "../../store/index.ts";
import { Projection } from "../camera.ts";
import { sideB, type ViewerState } from "../state.ts";
import type { Shot } from "./source.ts";

const CHECKER_ON_SCREEN = 12;
const ARROWS_ON_SCREEN = 32;
/** Arrows are drawn in the picture's pixels, and need this many. */
const LEAST_SPACING = 16;
/** In formats, on each side. */
const OVERSCAN = 1;

/** A, then B if there is a wipe, then each without its marks and checkerboard if the scopes need that. */
export function shotFor(viewer: ViewerState, session: SessionState, format: Format): Shot {
  const node = session.slots[session.activeSlot];
  if (node === undefined || viewer.viewport.width === 0 || viewer.viewport.height === 0) return [];
  const projection = new Projection(viewer.viewport, format, viewer.camera);
  const { layer, channel, exposure, gamma, display, looks, markBroken, markClipped, overscan, comparison } = viewer;
  // In powers of two, so that most zooms keep their cached pictures.
  const inPixels = (onScreen: number): number =>
    2 ** Math.max(0, Math.round(Math.log2(onScreen / projection.scale[1])));
  const checker = viewer.hasChecker ? inPixels(CHECKER_ON_SCREEN) : 0;
  const { vectors } = viewer;
  const spacing = Math.max(LEAST_SPACING, vectors === "arrows" ? inPixels(ARROWS_ON_SCREEN) : 0);
  const look: Look = {
    layer,
    channel,
    exposure,
    gamma,
    display,
    looks,
    checker,
    markBroken,
    markClipped,
    overscan,
    vectors,
    spacing,
  };
  // Not the bounding box, which may differ at each frame, while playback needs one region for all.
  const margin = overscan ? OVERSCAN : 0;
  const whole = boxes.grow(boxes.ofFormat(format), margin * format.width, margin * format.height);

  const other = comparison === "off" ? undefined : sideB(session, viewer)?.source;
  const a: ViewSpec = {
    node,
    against: comparison === "difference" ? other : undefined,
    look,
    ...projection.needed(whole),
  };
  const shot = comparison === "wipe" && other !== undefined ? [a, { ...a, node: other }] : [a];
  const needsClean = viewer.scopes.length > 0 && (checker > 0 || markClipped || channel === "Matte");
  if (!needsClean) return shot;
  const clean: Look = { ...look, checker: 0, markClipped: false, channel: channel === "Matte" ? "RGB" : channel };
  return [...shot, ...shot.map((spec) => ({ ...spec, look: clean }))];
}
