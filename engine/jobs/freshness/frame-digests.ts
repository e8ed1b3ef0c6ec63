import type { StoredData } from "../../../comp/data/stored.ts";
import { ProblemError } from "../../../comp/problems/problem.ts";
import { hashOf } from "../../base/hash.ts";
import type { Job } from "../job.ts";
import { ContentHashes } from "./content-hashes.ts";
import { type Analysed, digestOfFrame } from "./digest.ts";
import { askRerun } from "./rerun.ts";

/** The digest of a result for which some frames could not be read. An op that skips those frames may not mind. */
const INCOMPLETE = "incomplete";
/** The digest of a result that holds stale frames beside fresh ones. Only its short digests can tell them apart. */
export const MIXED = "mixed";

const SHORT_LENGTH = 8;
/** The short digest of a frame of which it is not known what was analysed. It matches nothing. */
export const UNKNOWN = "?".repeat(SHORT_LENGTH);

/** By frame, the short digests that were stored for `frames`. There are none if the two do not fit together. */
export function storedShortDigests({ frameDigests = "" }: StoredData, frames: readonly number[]): Map<number, string> {
  if (frameDigests.length !== frames.length * SHORT_LENGTH) return new Map();
  return new Map(frames.map((frame, at) => [frame, frameDigests.slice(at * SHORT_LENGTH, (at + 1) * SHORT_LENGTH)]));
}

/** Digests of what an Executable sees now. Each frame is looked at once, when it is first asked for. */
export class FrameDigests {
  private readonly job: Job;
  private readonly hashes: ContentHashes;
  private readonly known = new Map<number, string | ProblemError>();

  constructor(
    job: Job,
    private readonly node: string,
    private readonly analysed: Analysed = {},
  ) {
    this.job = job.quietly();
    this.hashes = new ContentHashes(job.signal);
  }

  /** Why the first of these frames that was found unreadable is so. */
  failureAmong(frames: readonly number[]): ProblemError | undefined {
    return frames.map((frame) => this.known.get(frame)).find((digest) => digest instanceof ProblemError);
  }

  /** One digest for all the frames, in their order. */
  async whole(frames: readonly number[]): Promise<string> {
    const digests = await this.each(frames);
    if (digests.includes(undefined)) return INCOMPLETE;
    return digests.reduce<string>((all, digest) => hashOf(all, digest), hashOf(this.job.loaded.settings.workingSpace));
  }

  /** By frame, a short digest of that frame and of the op's key frames. */
  async short(frames: readonly number[]): Promise<Map<number, string>> {
    const keyFrames = [...new Set(await askRerun(this.job, this.node, "keyFrames"))].sort((a, b) => a - b);
    const shared = hashOf(this.job.loaded.settings.workingSpace, await this.each(keyFrames));
    const shorten = (digest?: string): string => (digest ? hashOf(shared, digest).slice(0, SHORT_LENGTH) : UNKNOWN);
    return new Map((await this.each(frames)).map((digest, at) => [frames[at]!, shorten(digest)]));
  }

  /** Those of the frames that can be analysed. */
  async readable(frames: readonly number[]): Promise<number[]> {
    const digests = await this.each(frames);
    return frames.filter((_, at) => digests[at] !== undefined);
  }

  /** A frame that cannot be read has no digest. */
  private async each(frames: readonly number[]): Promise<(string | undefined)[]> {
    const { job, node, hashes, known } = this;
    for (const frame of frames.filter((each) => !known.has(each))) {
      await job.yieldIfDue();
      try {
        known.set(frame, await digestOfFrame(job, node, frame, hashes, this.analysed));
      } catch (error) {
        job.checkCancelled();
        if (!(error instanceof ProblemError)) throw error;
        known.set(frame, error);
      }
    }
    await hashes.save();
    return frames.map((frame) => known.get(frame)).map((digest) => (typeof digest === "string" ? digest : undefined));
  }
}
