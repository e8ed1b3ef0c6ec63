import type { PlacedClip } from "../../comp/clips/clips.ts";
import { follow, type PressedPlot, pixelsOf } from "../curves/gestures.ts";
import type { Point } from "../curves/view.ts";
import { startDrag } from "../ui/drag.ts";
import { getChosen, slideBy, stepName, stretchTo, trimTo } from "./actions.ts";
import { ROW_HEIGHT } from "./marks.ts";
import { clipsIn, type Line } from "./rows.ts";
import { areSelected, type Contents, NOTHING, type Picker, withSelected } from "./selection.ts";
import { getDope, select } from "./state.ts";

/** How many whole frames the pointer has gone since the press. */
const framesTo = ({ press, projection }: PressedPlot, event: PointerEvent): number =>
  Math.round((event.clientX - press.clientX) * projection.perPixel[0]) + 0;

/** Calls `onMove` only when the pointer reaches another frame, since an edit of many keys takes a while. */
function dragFrames(
  pressed: PressedPlot,
  label: string,
  onMove: (frames: number) => void,
  onEnd?: (hasMoved: boolean) => void,
): void {
  let last = 0;
  startDrag(pressed.press, {
    label,
    onMove(event) {
      const frames = framesTo(pressed, event);
      if (frames !== last) onMove(frames);
      last = frames;
    },
    onEnd,
  });
}

/** Slides the selection, of which the pressed keys or clip become part. A Shift-click adds them, or takes them out. */
export function dragSlide(pressed: PressedPlot, taken: Contents, picks?: Picker): void {
  const { selection } = getDope();
  const { shiftKey } = pressed.press;
  const wasSelected = areSelected(selection, taken, picks);
  const alone = withSelected(NOTHING, taken, true, picks);
  if (!wasSelected) select(shiftKey ? withSelected(selection, taken, true, picks) : alone);
  // The right button only selects what its menu will act on.
  if (pressed.press.button === 2) return;
  dragFrames(pressed, stepName("Slide"), slideBy, (hasMoved) => {
    if (!hasMoved && wasSelected) select(shiftKey ? withSelected(selection, taken, false, picks) : alone);
  });
}

export function dragStretch(pressed: PressedPlot, end: 0 | 1): void {
  const from = getChosen().span![end];
  dragFrames(pressed, stepName("Stretch"), (frames) => stretchTo(end, frames === 0 ? from : Math.round(from) + frames));
}

export function dragTrim(pressed: PressedPlot, clip: PlacedClip, end: "first" | "last"): void {
  const from = clip.span[end === "first" ? 0 : 1];
  dragFrames(pressed, `Trim ${clip.node}`, (frames) => trimTo(clip, end, from + frames));
}

/** An unfolded row is left to the rows under it, or a box that began on it would take all their keys. */
function contentsOf(lines: readonly Line[]): Contents {
  const shown = (at: number): boolean => lines[at + 1] === undefined || lines[at + 1]!.depth <= lines[at]!.depth;
  return {
    curves: lines.flatMap(({ row }, at) => (shown(at) ? row.curves : [])),
    clips: lines.flatMap(({ row }, at) => (shown(at) ? clipsIn(row) : row.clip ? [row.clip] : [])),
  };
}

/** Selects the keys in a box and the clips that it wholly holds. `show` draws it, and Shift adds to the selection. */
export function dragBox(
  { press, projection }: PressedPlot,
  lines: readonly Line[],
  show: (corners?: readonly [Point, Point]) => void,
): void {
  const kept = press.shiftKey ? getDope().selection : NOTHING;
  const [start, pointer] = [pixelsOf(press.currentTarget, press), follow(press)];
  select(kept);
  startDrag(press, {
    onMove(event) {
      const end = pointer(event);
      const [a, b] = [projection.fromPixels(...start), projection.fromPixels(...end)];
      const [first, last] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
      const [top, bottom] = [-Math.max(a[1], b[1]) / ROW_HEIGHT, -Math.min(a[1], b[1]) / ROW_HEIGHT];
      // A row counts once the box reaches its marks, which lie in its middle half.
      const within = lines.slice(Math.max(0, Math.ceil(top - 0.75)), Math.max(0, Math.floor(bottom + 0.75)));
      const { curves, clips } = contentsOf(within);
      const held = clips.filter(({ span }) => span[0] >= first && span[1] <= last);
      show([start, end]);
      select(withSelected(kept, { curves, clips: held }, true, ([frame]) => frame >= first && frame <= last));
    },
    onEnd: () => show(),
  });
}
