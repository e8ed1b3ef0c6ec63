import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Stereo at 44.1 kHz, silent but for a beep of 5 ms at each of these times. */
export function clickTrack(file: string, times: readonly number[], seconds: number): string {
  const rate = 44_100;
  const samples = new Float32Array(Math.round(seconds * rate));
  const beep = Float32Array.from({ length: rate / 200 }, (_, at) => 0.8 * Math.cos(at / 4));
  for (const time of times) samples.set(beep, Math.round(time * rate));
  const words = `-v error -f f32le -ar ${rate} -ac 1 -i - -ac 2`.split(" ");
  execFileSync("ffmpeg", [...words, `file:${file}`], { input: samples });
  return file;
}

interface Heard {
  readonly streams: readonly Record<string, string>[];
  /** The times of the beeps, in seconds after the first picture. */
  readonly clicks: readonly number[];
  readonly seconds: number;
}

/** A movie's sound, as the ffmpeg in `tools` decodes it. */
export function listenTo(movie: string, tools: string): Heard {
  const run = (program: string, words: string): Buffer =>
    execFileSync(join(tools, program), ["-v", "error", "-i", `file:${movie}`, ...words.split(" ")]);
  const { streams, frames } = JSON.parse(
    String(run("ffprobe", "-show_streams -show_frames -read_intervals %+0.5 -of json")),
  );
  const startOf = (type: string): number =>
    Number(frames.find((frame: Record<string, string>) => frame.media_type === type).pts_time);
  const samples = new Float32Array(new Uint8Array(run("ffmpeg", "-map 0:a -ac 1 -ar 48000 -f f32le -")).buffer);
  const clicks: number[] = [];
  const delay = startOf("audio") - startOf("video");
  for (const [at, sample] of samples.entries()) {
    const time = at / 48_000 + delay;
    if (Math.abs(sample) > 0.3 && time > (clicks.at(-1) ?? -1) + 0.02) clicks.push(time);
  }
  return { streams, clicks, seconds: samples.length / 48_000 };
}
