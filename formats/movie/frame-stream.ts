import { inputArguments } from "./containers.ts";
import type { MovieLayout } from "./header.ts";
import { Program, ProgramError } from "./process.ts";
import type { Place } from "./timeline.ts";

/** What ffmpeg's showinfo filter prints for each frame. */
const FRAME_INFO = /^n: *\d+ +pts: *(\S+)/;

export const frameBytesOf = ({ width, height, planes, bits }: MovieLayout): number =>
  width * height * planes.length * Math.ceil(bits / 8);

function argumentsFor(path: string, layout: MovieLayout, first: Place): string[] {
  const { width, height, decoder, secondsPerTick } = layout;
  const range = layout.isFullRange ? "pc" : "tv";
  const [across, down] = layout.isCosited;
  const siting = (across ? ":in_h_chr_pos=0" : "") + (down ? ":in_v_chr_pos=0" : "");
  // Rounded up, so that it cannot fall short of the key frame and land on the one before.
  const microseconds = first.key && Math.ceil(first.key.time * secondsPerTick * 1e6);
  const filters = [
    `select='${first.time === undefined ? `gte(n,${first.index})` : `gte(pts,${first.time})`}'`,
    "showinfo=checksum=0",
    `scale=${width}:${height}:in_range=${range}:out_range=${range}${siting}:flags=bilinear+accurate_rnd`,
    `format=${layout.pixelFormat}`,
  ];
  return [
    ...["-nostdin", "-nostats", "-xerror", "-copyts"],
    ...(microseconds ? ["-seek_timestamp", "1", "-noaccurate_seek", "-ss", (microseconds / 1e6).toFixed(6)] : []),
    ...(decoder ? ["-c:v", decoder] : []),
    ...inputArguments(path, layout.container),
    // A frame is neither dropped nor repeated to keep a rate. With more threads, the last would wait for the next.
    ...["-map", "0:V:0", "-vf", filters.join(), "-enc_time_base", "-1", "-vsync", "passthrough", "-threads", "1"],
    ...["-f", "rawvideo", "-flush_packets", "1", "pipe:1"],
  ];
}

export interface DecodedFrame {
  /** The time that ffmpeg gives it, by which we know that it is the one asked for. */
  readonly time: number;
  readonly planes: Buffer;
}

/** One ffmpeg that decodes a movie from some frame onward. It waits on its pipe until the next frame is taken. */
export class FrameStream {
  /** The index of the frame that comes next. */
  position: number;
  private readonly program: Program;
  private readonly chunks: AsyncIterator<Buffer>;
  private readonly times: number[] = [];
  private onTime = (): void => {};
  private rest: Buffer = Buffer.alloc(0);
  private hasEnded = false;

  constructor(
    path: string,
    private readonly layout: MovieLayout,
    first: Place,
  ) {
    this.position = first.index;
    this.program = new Program("ffmpeg", argumentsFor(path, layout, first), (message) => {
      const time = FRAME_INFO.exec(message)?.[1];
      if (time === undefined) return;
      this.times.push(Number(time));
      this.onTime();
    });
    this.chunks = this.program.child.stdout[Symbol.asyncIterator]();
    this.program.child.stderr.on("close", () => {
      this.hasEnded = true;
      this.onTime();
    });
  }

  /** Throws a `ProgramError` if there is none. */
  async next(): Promise<DecodedFrame> {
    const planes = Buffer.allocUnsafeSlow(frameBytesOf(this.layout));
    for (let filled = 0; filled < planes.length; ) {
      if (this.rest.length === 0) this.rest = (await this.chunks.next()).value ?? (await this.fail());
      const copied = this.rest.copy(planes, filled);
      this.rest = this.rest.subarray(copied);
      filled += copied;
    }
    if (this.times.length === 0 && !this.hasEnded)
      await new Promise<void>((resolve) => Object.assign(this, { onTime: resolve }));
    this.position++;
    return { time: this.times.shift() ?? (await this.fail()), planes };
  }

  close(): void {
    void this.program.stop();
  }

  private async fail(): Promise<never> {
    await this.program.ended;
    throw new ProgramError(this.program.complaints.join("; ") || "the movie ends before it", true);
  }
}
