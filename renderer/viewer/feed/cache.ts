import type { ViewReply, ViewSpec } from "../../../server/viewer-protocol.ts";

export interface Picture extends Required<Omit<ViewReply, "landings">> {
  readonly spec: ViewSpec;
}

type Description = Omit<ViewReply, "bytes">;

const MAX_SPECS = 48;
const KEYS_A_FRAME = 12;
/** However large they are, playback needs the frame on screen and the next. */
const FEWEST_KEPT = 8;

/** Pixels by their key, under a limit in bytes, and which key each spec is known to give at each frame. */
export class FrameCache {
  /** Goes up whenever `has` may answer otherwise. */
  version = 0;
  bytesHeld = 0;
  /** The least recently used first. */
  private readonly pixels = new Map<string, { readonly bytes: Uint8Array; readonly frame: number }>();
  private readonly index = new Map<string, Map<number, Description>>();
  private readonly names = new WeakMap<ViewSpec, string>();
  private readonly recentKeys = new Map<number, readonly string[]>();

  constructor(readonly limit: number) {}

  has(spec: ViewSpec, frame: number): boolean {
    const key = this.index.get(this.nameOf(spec))?.get(frame)?.key;
    return key !== undefined && this.pixels.has(key);
  }

  take(spec: ViewSpec, frame: number): Picture | undefined {
    const description = this.index.get(this.nameOf(spec))?.get(frame);
    const held = description && this.pixels.get(description.key);
    if (!held) return undefined;
    this.pixels.delete(description.key);
    this.pixels.set(description.key, held);
    return { ...description, spec, bytes: held.bytes };
  }

  put({ spec, bytes, ...description }: Picture, frame: number): void {
    const { key } = description;
    const name = this.nameOf(spec);
    const frames = this.index.get(name) ?? new Map();
    this.index.delete(name);
    this.index.set(name, frames.set(frame, description));
    if (this.index.size > MAX_SPECS) this.index.delete(this.index.keys().next().value!);

    const earlier = (this.recentKeys.get(frame) ?? []).filter((other) => other !== key);
    this.recentKeys.set(frame, [key, ...earlier].slice(0, KEYS_A_FRAME));
    if (!this.pixels.delete(key)) this.bytesHeld += bytes.length;
    this.pixels.set(key, { bytes, frame });
    this.trim();
    this.version++;
  }

  /** The pixels that this frame has had lately, which an edit may have left alone or brought back. */
  candidates(frame: number): Map<string, Uint8Array> {
    const keys = (this.recentKeys.get(frame) ?? []).filter((key) => this.pixels.has(key));
    return new Map(keys.map((key) => [key, this.pixels.get(key)!.bytes]));
  }

  holds(key: string): boolean {
    return this.pixels.has(key);
  }

  framesOf(spec: ViewSpec): number[] {
    return [...(this.index.get(this.nameOf(spec))?.keys() ?? [])].filter((frame) => this.has(spec, frame));
  }

  framesWithCandidates(): number[] {
    return [...this.recentKeys.keys()].filter((frame) => this.candidates(frame).size > 0);
  }

  /** After a change, the pixels stay, but the engine must say again which are whose. */
  forgetIndex(): void {
    this.index.clear();
    this.version++;
  }

  private nameOf(spec: ViewSpec): string {
    if (!this.names.has(spec)) this.names.set(spec, JSON.stringify(spec));
    return this.names.get(spec)!;
  }

  private trim(): void {
    for (const [key, { bytes, frame }] of this.pixels) {
      if (this.bytesHeld <= this.limit || this.pixels.size <= FEWEST_KEPT) return;
      this.pixels.delete(key);
      this.bytesHeld -= bytes.length;
      if (this.candidates(frame).size === 0) this.recentKeys.delete(frame);
    }
  }
}
