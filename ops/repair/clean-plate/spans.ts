// Cuts a shot into spans of frames that can share one plate, so that no plate is much larger than a frame or is
// stretched to fit one, however far the camera pans or zooms.
import { type Box, boxes } from "bipack/sdk";
import { between, boundsOf, stretchesOf, type View } from "./views.ts";

/** How far a frame may reach beyond a plate's own view, as a share of its size. */
const REACH = 0.3;
const MOST_STRETCH = 1.15;
const DISSOLVE_FRAMES = 6;
/** Room for the filter that samples the plate. */
const FILTER_MARGIN = 4;

export interface Span<Frame extends View> {
  readonly frames: readonly Frame[];
  readonly view: Frame;
  /** In the pixels of `view`. It holds all that the frames see. */
  readonly box: Box;
}

function canShare(frame: View, view: View): boolean {
  const matrix = between(frame, view);
  const bounds = boundsOf(matrix, frame.area);
  const reach = boxes.grow(view.area, REACH * boxes.width(view.area), REACH * boxes.height(view.area));
  const isSimilar = (stretch: number): boolean => stretch < MOST_STRETCH && stretch > 1 / MOST_STRETCH;
  return bounds !== undefined && boxes.contains(reach, bounds) && stretchesOf(matrix, frame.area).every(isSimilar);
}

/** The longest span that starts at a frame, as the indices of its view and of its last frame. */
function spanFrom(frames: readonly View[], start: number): [view: number, last: number] {
  let view = start;
  while (view + 1 < frames.length && canShare(frames[start]!, frames[view + 1]!)) view++;
  // A camera that swings may have looked elsewhere in between.
  const isSharedUpTo = (end: number): boolean =>
    frames.slice(start, end).every((frame) => canShare(frame, frames[end]!));
  while (!isSharedUpTo(view)) view = (start + view) >> 1;
  let last = view;
  while (last + 1 < frames.length && canShare(frames[last + 1]!, frames[view]!)) last++;
  return [view, last];
}

/** `frames` are in rising order. Neighbouring spans overlap where they can, for a dissolve. */
export function spansOf<Frame extends View>(frames: readonly Frame[]): Span<Frame>[] {
  const spans: Span<Frame>[] = [];
  for (let [next, overlap] = [0, 0]; next < frames.length; ) {
    if (spanFrom(frames, next - overlap)[1] < next) overlap = 0;
    const start = next - overlap;
    const [viewIndex, last] = spanFrom(frames, start);
    const [own, view] = [frames.slice(start, last + 1), frames[viewIndex]!];
    const seen = own.reduce(
      (all, frame) => boxes.union(all, boundsOf(between(frame, view), frame.area) ?? all),
      view.area,
    );
    spans.push({ frames: own, view, box: boxes.grow(seen, FILTER_MARGIN) });
    [next, overlap] = [last + 1, Math.min(DISSOLVE_FRAMES, (last - viewIndex) >> 1)];
  }
  return spans;
}
