import type { FileIdentity } from "../../sdk/context.ts";
import { getOrMake } from "../base/recent.ts";
import { framesOnDisk, identify } from "./identity.ts";

const damageKey = (path: string, part?: number): string => (part === undefined ? path : `${path}\0${part}`);

/** What one job has learnt of the disk: the frames of each sequence, and which files are damaged. */
export class DiskView {
  /** Why a stage could not read each of these files, or parts of files. */
  private readonly damage = new Map<string, string>();
  private readonly sequences = new Map<string, readonly number[]>();

  /** It only grows, so a description made when it was smaller may be out of date. */
  get damageCount(): number {
    return this.damage.size;
  }

  noteDamage(path: string, part: number | undefined, reason: string): void {
    this.damage.set(damageKey(path, part), reason);
  }

  identify(path: string, part?: number): FileIdentity | undefined {
    const identity = identify(path);
    const damage = this.damage.get(path) ?? this.damage.get(damageKey(path, part));
    return identity && damage !== undefined ? { ...identity, damage } : identity;
  }

  framesOf(pattern: string): readonly number[] {
    return getOrMake(this.sequences, pattern, () => framesOnDisk(pattern));
  }

  /** For asking what would be read of a sequence that is not all there yet. */
  assumeFrames(pattern: string, frames: readonly number[]): void {
    this.sequences.set(pattern, frames);
  }

  /** For when the job has written files that it may go on to read. */
  forgetListings(): void {
    this.sequences.clear();
  }
}
