const RATE_WINDOW_MS = 2000;
/** A refresh that comes this little before a frame is due shows it, or 30 fps on a 60 Hz screen would stutter. */
const EARLY_MS = 2;
/** Frames that are later than this are not made up for by hurrying. */
const LATEST_MS = 80;

/** Paces frames on a screen whose refreshes do not line up with them. Times are in milliseconds. */
export class PlaybackClock {
  private due = -Infinity;
  private shown: number[] = [];

  isDue(now: number): boolean {
    return now >= this.due - EARLY_MS;
  }

  /** Notes that a frame was shown. */
  advance(now: number, fps: number): void {
    this.due = (now - this.due > LATEST_MS ? now : this.due) + 1000 / fps;
    const recent = this.shown.filter((time, at) => now - time <= RATE_WINDOW_MS || at === this.shown.length - 1);
    this.shown = [...recent, now];
  }

  /** Null until there are two frames to measure between. It falls while playback is held up. */
  rate(now: number): number | null {
    const { shown } = this;
    if (shown.length < 2) return null;
    const end = now - this.due > LATEST_MS ? now : shown.at(-1)!;
    return ((shown.length - 1) * 1000) / (end - shown[0]!);
  }
}
