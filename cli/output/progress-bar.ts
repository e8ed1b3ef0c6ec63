import type { CommandEvent } from "./events.ts";
import { writeOut } from "./streams.ts";
import { count, shownPath } from "./text.ts";

const CLEAR_LINE = "\r\x1b[K";
const MAX_BAR_WIDTH = 30;
const REDRAW_MILLISECONDS = 100;

interface Progress {
  readonly done: number;
  readonly total: number;
  readonly seconds: number;
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const two = (amount: number): string => String(Math.floor(amount) % 60).padStart(2, "0");
  const lead = whole >= 3600 ? `${Math.floor(whole / 3600)}:${two(whole / 60)}` : Math.floor(whole / 60);
  return `${lead}:${two(whole)}`;
}

/** It never fills the last column, since a line that wraps cannot be redrawn. */
export function progressLine({ done, total, seconds }: Progress, columns: number): string {
  const parts = [`${done}/${total}`];
  if (done > 0) {
    const rate = done / seconds;
    parts.push(rate >= 1 ? `${rate.toFixed(1)} frames/s` : `${(1 / rate).toFixed(1)} s/frame`);
    parts.push(`${clock((total - done) / rate)} left`);
  }
  const figures = parts.join("  ");
  const width = Math.min(MAX_BAR_WIDTH, columns - figures.length - 3);
  if (width < 5) return figures.slice(0, columns - 1);
  const filled = Math.floor(width * Math.min(1, done / Math.max(total, 1)));
  return `${"█".repeat(filled)}${"░".repeat(width - filled)}  ${figures}`;
}

/** The last line of a terminal, while a job runs. */
export class ProgressBar {
  private startedAt = 0;
  private done = 0;
  private total = 0;
  private files = 0;
  private skipped = 0;
  private lastFile = "";
  private timer: NodeJS.Timeout | undefined;

  /** Gives the line that takes the bar's place when the job is done. */
  follow(event: CommandEvent): string | undefined {
    if (event.event === "start") {
      this.startedAt = performance.now();
      this.total = event.total;
      this.timer ??= setInterval(() => this.draw(), REDRAW_MILLISECONDS);
      this.draw();
    } else if (event.event === "frame") {
      this.done = event.done;
      this.total = event.total;
    } else if (event.event === "wrote") {
      this.files++;
      this.lastFile = event.file;
    } else if (event.event === "skipped") {
      this.skipped++;
    } else if (event.event === "interrupted") {
      this.close();
    } else if (event.event === "done") {
      this.close();
      return this.summary(event.seconds) + (this.skipped > 0 ? `; ${this.skipped} up to date` : "");
    }
    return undefined;
  }

  /** Makes room for other text. The bar comes back at its next redraw. */
  erase(): void {
    if (this.timer !== undefined) writeOut(CLEAR_LINE);
  }

  close(): void {
    this.erase();
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private summary(seconds: number): string {
    const time = `in ${seconds.toFixed(1)} s`;
    if (this.files === 0) return `Finished ${count(this.done, "frame")} ${time}`;
    if (this.files === 1) return `Wrote ${shownPath(this.lastFile)} ${time}`;
    return `Wrote ${this.files} files ${time}, ending with ${shownPath(this.lastFile)}`;
  }

  private draw(): void {
    const seconds = (performance.now() - this.startedAt) / 1000;
    writeOut(CLEAR_LINE + progressLine({ done: this.done, total: this.total, seconds }, process.stdout.columns || 80));
  }
}
