import { type Box, boxes } from "../../../sdk/box.ts";
import { channels as channelNames } from "../../../sdk/channels.ts";
import type { Region } from "../../../sdk/stage.ts";
import type { Recipe } from "../../graph/image.ts";
import type { Request } from "../../run/runner.ts";
import type { InputPieces, Question } from "../../worker/protocol.ts";
import { type Job, until } from "../job.ts";
import type { ExecutableFrame } from "./executable-frame.ts";

export type PlaneQuestion = Extract<Question, { ask: "plane" }>;

/** By image, what an Executable last asked for, which it will most likely want of the coming frames too. */
export type RecentReads = Map<string, Region & { readonly frame: number }>;

/** The pixels added around a box that is rendered ahead, since a tracker's window moves a little by the next frame. */
const WINDOW_MARGIN = 32;

/** Answers an Executable's calls to `plane`, and renders ahead what it asked for at the last frame. */
export class PlaneServer {
  private readonly ahead = new Map<ExecutableFrame, Request<unknown>[]>();
  private readonly served = new Map<number, Request<unknown>>();

  constructor(
    private readonly job: Job,
    private readonly recentReads: RecentReads,
    private readonly signal: AbortSignal,
  ) {}

  /** Whether the op has asked for planes, which may then share steps with its strips. */
  get hasServed(): boolean {
    return this.recentReads.size > 0;
  }

  /**
   * Starts on what the op is likely to ask for at this frame. It does nothing the second time, or before the op's first
   * call.
   */
  renderAhead(frame: ExecutableFrame): void {
    if (this.ahead.has(frame)) return;
    for (const [name, { channels, box }] of this.recentReads) {
      const image = frame.images.get(name);
      if (!image) continue;
      const format = boxes.ofFormat(image.format);
      const likely = boxes.contains(box, format) ? box : boxes.grow(box, WINDOW_MARGIN);
      if (boxes.area(likely) <= 4 * boxes.area(format)) this.hold(frame, image, { channels, box: likely });
    }
  }

  /** Computes a plane, and holds it in place until it is released. */
  serve(frame: ExecutableFrame, { request: id, image: name, channel, box }: PlaneQuestion): Promise<InputPieces> {
    const image = frame.images.get(name)!;
    if (!this.recentReads.get(name)?.channels.includes(channel)) {
      // A file's channels are decoded together, so a first request brings the rest of its layer along.
      const layer = image.channels.filter((other) => channelNames.layerOf(other) === channelNames.layerOf(channel));
      this.hold(frame, image, { channels: layer, box });
    }
    this.noteRead(name, channel, box, frame.node.frame);
    const request = this.job.runner.hold(image, { box, channels: [channel] }, this.job.batch);
    this.served.set(id, request);
    return until(this.signal, request);
  }

  release(id: number): void {
    this.served.get(id)?.cancel();
    this.served.delete(id);
  }

  leave(frame: ExecutableFrame): void {
    for (const request of this.ahead.get(frame) ?? []) request.cancel();
    this.ahead.delete(frame);
  }

  close(): void {
    for (const frame of this.ahead.keys()) this.leave(frame);
    for (const id of this.served.keys()) this.release(id);
  }

  private noteRead(image: string, channel: string, box: Box, frame: number): void {
    const known = this.recentReads.get(image);
    const channels = [...new Set(known?.channels).add(channel)];
    this.recentReads.set(image, { channels, box: known?.frame === frame ? boxes.union(known.box, box) : box, frame });
  }

  private hold(frame: ExecutableFrame, image: Recipe, region: Region): void {
    this.ahead.set(frame, [...(this.ahead.get(frame) ?? []), this.job.runner.hold(image, region, this.job.batch)]);
  }
}
