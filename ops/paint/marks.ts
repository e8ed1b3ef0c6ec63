import { type Box, boxes, type Image, type Matrix, matrices, sizeInPixels } from "bipack/sdk";
import { INPUT, type Mark, SO_FAR } from "./mark.ts";
import { type Origin, type Pose, place } from "./place.ts";
import { COPYING_TOOLS, DEFAULT_BRUSH, type Stroke } from "./strokes.ts";

/** An input that is larger than its format is painted this far beyond it. */
const OVERSCAN = 2048;
/** For each stroke: enough for a full-size view and two sizes of draft. */
const MARKS_KEPT = 3;
const PLACINGS_KEPT = 4096;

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

/** All that decides where a stroke lies, besides the stroke. */
interface Placing {
  readonly pose: Pose;
  readonly origin: Origin | undefined;
}

const placings = new Map<string, Placing>();

/** Equal placings are one object, so that thousands of strokes are quick to look up. */
function placingOf(pose: Pose, origin: Origin | undefined): Placing {
  const key = JSON.stringify([pose, origin]);
  if (placings.size > PLACINGS_KEPT) placings.clear();
  if (!placings.has(key)) placings.set(key, { pose, origin });
  return placings.get(key)!;
}

/**
 * A stroke that has not been edited is the same object as before, so its mark is kept, and with it the mark's hash.
 * Adding a stroke to thousands then places only that one.
 */
const placed = new WeakMap<Stroke, readonly { readonly placing: Placing; readonly mark: Mark | undefined }[]>();

function markOf(stroke: Stroke, placing: Placing): Mark | undefined {
  const earlier = placed.get(stroke) ?? [];
  for (let index = 0; index < earlier.length; index++)
    if (earlier[index]!.placing === placing) return earlier[index]!.mark;
  const mark = place(stroke, placing.pose, placing.origin);
  placed.set(stroke, [{ placing, mark }, ...earlier.slice(0, MARKS_KEPT - 1)]);
  return mark;
}

/** The strokes as they lie on `input`, which is `factor` times smaller than the picture that they were painted on. */
export function marksOf(strokes: readonly Stroke[], input: Image, setting: Setting, factor: number): Mark[] {
  const matrix = matrices.chain(setting.matrix, matrices.scale(1 / factor, 1 / factor));
  if (!matrices.invert(matrix)) return [];
  const bounds = boundsOf(input);
  const pose: Pose = { matrix, unit: sizeInPixels(1, input.format), bounds };
  const ofFeeds = new Map([...setting.origins].map(([name, origin]) => [name, placingOf(pose, origin)]));
  const [ofInput, ofPictureSoFar] = [INPUT, SO_FAR].map((name) => placingOf(pose, { name, matrix, bounds }));
  const plain = placingOf(pose, undefined);

  const marks: Mark[] = [];
  for (const stroke of strokes) {
    const { tool = DEFAULT_BRUSH.tool } = stroke;
    const feed = feedOf(stroke, setting.frame);
    const ofTool = tool === "erase" ? ofInput : COPYING_TOOLS.has(tool) ? ofPictureSoFar : plain;
    const placing = feed ? ofFeeds.get(nameOfFeed(feed)) : ofTool;
    const mark = placing && markOf(stroke, placing);
    if (mark) marks.push(mark);
  }
  return marks;
}
