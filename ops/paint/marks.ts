import { type Box, boxes, type Image, type Matrix, matrices, sizeInPixels } from "bipack/sdk";
import { INPUT, type Mark, SO_FAR } from "./mark.ts";
import { type Origin, type Pose, place } from "./place.ts";
import { COPYING_TOOLS, DEFAULT_BRUSH, type Stroke } from "./strokes.ts";

/** An input that is larger than its format is painted this far beyond it. */
const OVERSCAN = 2048;
/** Enough for a full-size view and two sizes of draft. */
const POSES_KEPT = 3;

/** A port at one frame. */
export interface Feed {
  readonly port: "in" | "source";
  readonly frame: number;
}

export const nameOfFeed = ({ port, frame }: Feed): string => `${port} at ${frame}`;

/** What a stroke copies from at a frame. Undefined for the picture so far, and for a tool that copies nothing. */
export function feedOf(stroke: Stroke, frame: number): Feed | undefined {
  const { tool = DEFAULT_BRUSH.tool, time_offset: later = DEFAULT_BRUSH.time_offset } = stroke;
  if (!COPYING_TOOLS.has(tool) || (tool !== "reveal" && stroke.frame === undefined && later === 0)) return undefined;
  return { port: tool === "reveal" ? "source" : "in", frame: stroke.frame ?? frame + later };
}

/** Where an image can be painted, and copied from. */
export function boundsOf({ format, box }: Image): Box {
  const frame = boxes.ofFormat(format);
  return boxes.union(frame, boxes.intersect(box, boxes.grow(frame, OVERSCAN)));
}

/** The frame that is being painted. */
export interface Setting {
  readonly frame: number;
  /** From the reference frame to this one. */
  readonly matrix: Matrix;
  /** By the name of their feed. */
  readonly origins: ReadonlyMap<string, Origin>;
}

/**
 * A stroke that has not been edited is the same object as before, so its mark is kept, and with it the mark's hash.
 * Adding a stroke to thousands then places only that one.
 */
const placed = new WeakMap<
  Stroke,
  { readonly pose: string; readonly origin: string; readonly mark: Mark | undefined }[]
>();

/** The strokes as they lie on `input`, which is `factor` times smaller than the picture that they were painted on. */
export function marksOf(strokes: readonly Stroke[], input: Image, setting: Setting, factor: number): Mark[] {
  const matrix = matrices.chain(setting.matrix, matrices.scale(1 / factor, 1 / factor));
  if (!matrices.invert(matrix)) return [];
  const bounds = boundsOf(input);
  const pose: Pose = { matrix, unit: sizeInPixels(1, input.format), bounds };
  const poseKey = JSON.stringify(pose);
  const all = [...setting.origins.values(), ...[INPUT, SO_FAR].map((name) => ({ name, matrix, bounds }))];
  const origins = new Map(all.map((origin) => [origin.name, { origin, key: JSON.stringify(origin) }]));

  const marks: Mark[] = [];
  for (const stroke of strokes) {
    const { tool = DEFAULT_BRUSH.tool } = stroke;
    const feed = feedOf(stroke, setting.frame);
    const name = feed ? nameOfFeed(feed) : tool === "erase" ? INPUT : COPYING_TOOLS.has(tool) ? SO_FAR : "";
    const { origin, key = "" } = origins.get(name) ?? {};
    if (feed && !origin) continue;
    const earlier = placed.get(stroke) ?? [];
    let known = earlier.find((each) => each.pose === poseKey && each.origin === key);
    if (!known) {
      known = { pose: poseKey, origin: key, mark: place(stroke, pose, origin) };
      placed.set(stroke, [known, ...earlier.slice(0, POSES_KEPT - 1)]);
    }
    if (known.mark) marks.push(known.mark);
  }
  return marks;
}
