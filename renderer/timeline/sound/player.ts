import { useSound } from "./load.ts";

/** The screen's refreshes and the sound card's clock make a drift this small look larger than it is. */
const LEAST_DRIFT_SECONDS = 0.04;
/** How long the sound goes on past its frame, so that a frame which is a little late makes no gap. */
const OVERRUN_SECONDS = 0.08;

interface Playing {
  readonly source: AudioBufferSourceNode;
  /** The context's time at which the start of the buffer was, or would have been, played. */
  readonly origin: number;
  stopsAt: number;
}

let context: AudioContext | undefined;
let playing: Playing | undefined;

export function silence(): void {
  playing?.source.stop();
  playing = undefined;
}

/**
 * Called as each frame is shown, with its time from the comp's first. The picture leads: the sound jumps to it if they
 * drift a frame apart, and stops by itself if no more frames come.
 */
export function playUnderFrame(seconds: number, fps: number): void {
  const { sound, isMuted } = useSound.getState();
  if (!sound || isMuted || seconds >= sound.buffer.duration) {
    silence();
    return;
  }
  context ??= new AudioContext();
  if (context.state === "suspended") void context.resume();
  const now = context.currentTime;
  // What is played now is heard later, when the picture has moved on.
  const position = seconds + context.baseLatency + context.outputLatency;
  const isInStep =
    playing?.source.buffer === sound.buffer &&
    now < playing.stopsAt &&
    Math.abs(now - playing.origin - position) < Math.min(0.1, Math.max(1 / fps, LEAST_DRIFT_SECONDS));
  if (!playing || !isInStep) {
    silence();
    const source = new AudioBufferSourceNode(context, { buffer: sound.buffer });
    source.connect(context.destination);
    source.start(now, position);
    playing = { source, origin: now - position, stopsAt: now };
  }
  playing.stopsAt = now + 1 / fps + OVERRUN_SECONDS;
  playing.source.stop(playing.stopsAt);
}
