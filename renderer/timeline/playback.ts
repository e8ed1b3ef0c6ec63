import { create } from "zustand";
import { type Comp, nodeAt, own } from "../../comp/document/document.ts";
import { keyFrames } from "../../comp/edits/keys.ts";
import { getComp, setFrame, settingsOf, useDocument, useSession } from "../store/index.ts";
import { feed } from "../viewer/feed/index.ts";
import { isSpaceBehind } from "../viewer/space/feed.ts";
import { PlaybackClock } from "./clock.ts";
import { nextInPlay } from "./frames.ts";
import { playUnderFrame, silence } from "./sound/player.ts";
import { playRange, stop, useTransport } from "./transport.ts";

const RATE_SHOWN_EVERY_MS = 250;

/** Frames a second, as reached. Null while stopped. */
export const useRate = create<{ readonly rate: number | null }>(() => ({ rate: null }));

let clock: PlaybackClock | undefined;
let nextTick = 0;
let rateShownAt = 0;

/** Every frame is shown: one that is not ready holds playback up, and the rate says so. */
function tick(now: number): void {
  nextTick = requestAnimationFrame(tick);
  const { direction, loop } = useTransport.getState();
  if (!clock || direction === 0) return;
  if (now - rateShownAt > RATE_SHOWN_EVERY_MS) {
    rateShownAt = now;
    useRate.setState({ rate: clock.rate(now) });
  }
  if (!clock.isDue(now)) return;
  const next = nextInPlay({ frame: useSession.getState().frame, direction }, playRange(), loop);
  if (!next) stop();
  else if (feed.isReady(next.frame) && !isSpaceBehind()) {
    const { first, fps } = settingsOf(getComp());
    clock.advance(now, fps);
    setFrame(next.frame);
    if (next.direction > 0) playUnderFrame((next.frame - first) / fps, fps);
    else silence();
    if (next.direction !== direction) useTransport.setState({ direction: next.direction });
  }
}

useTransport.subscribe(({ direction }) => {
  if ((direction !== 0) === (clock !== undefined)) return;
  cancelAnimationFrame(nextTick);
  silence();
  clock = direction === 0 ? undefined : new PlaybackClock();
  if (clock) nextTick = requestAnimationFrame(tick);
  useRate.setState({ rate: null });
});

/** Whether an edit has changed a knob of a shown node that now has a key at the playhead. */
function hasSetKey(before: Comp, after: Comp): boolean {
  const { panels, selection, frame } = useSession.getState();
  return [...panels, ...selection].some((node) =>
    Object.entries(nodeAt(after, node)?.knobs ?? {}).some(
      ([knob, stored]) => stored !== own(nodeAt(before, node)?.knobs, knob) && keyFrames(stored).includes(frame),
    ),
  );
}

// Otherwise a drag of an animated knob would leave a key on every frame that passed.
useDocument.subscribe((now, before) => {
  if (clock && hasSetKey(before.history.comp, now.history.comp)) stop();
});
