import { createReadStream, createWriteStream, readFileSync, type Stats, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { compError } from "../../../comp/problems/place.ts";
import { hashText } from "../../base/hash.ts";
import { writeAtomically } from "../../files/atomic-write.ts";

/** Some systems round a file's time when it is set. */
const SAME_TIME_MS = 2;
const PIECE = 4 * 2 ** 20;

/** One file that goes into a collection. */
export interface Copy {
  readonly from: string;
  /** Relative to the collection. */
  readonly to: string;
}

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** A folder that a comp is collected into. It remembers where its files came from, so that it replaces only its own. */
export class Collection {
  private readonly recordFile: string;
  /** Each is a hash of a file's place and of the folder that it came from. */
  private readonly record: Set<string>;

  constructor(readonly folder: string) {
    this.recordFile = join(folder, ".bipack", "collected");
    this.record = new Set(statOf(this.recordFile) ? readFileSync(this.recordFile, "utf8").split("\n") : []);
  }

  /** A copy has its original's size and time. */
  holds({ from, to }: Copy): boolean {
    const [original, copy] = [statOf(from), statOf(join(this.folder, to))];
    return !!original && original.size === copy?.size && Math.abs(original.mtimeMs - copy.mtimeMs) < SAME_TIME_MS;
  }

  /** Refuses, before anything is copied, to write over a file that has not come from the same place. */
  async claim(copies: readonly Copy[]): Promise<void> {
    const keyOf = ({ from, to }: Copy): string => hashText(`${to}\n${dirname(from)}`);
    const clash = copies.find(
      (copy) => statOf(join(this.folder, copy.to)) && !this.record.has(keyOf(copy)) && !this.holds(copy),
    );
    if (clash) {
      const file = join(this.folder, clash.to);
      throw compError(`${file} is there already, and is no copy of ${clash.from}. Collect into another folder`, {
        file,
      });
    }
    for (const copy of copies) this.record.add(keyOf(copy));
    await writeAtomically(this.recordFile, [Buffer.from([...this.record].join("\n"))]);
  }

  add({ from, to }: Copy, signal: AbortSignal): Promise<void> {
    const { atime, mtime } = statSync(from);
    return writeAtomically(join(this.folder, to), async (temporary) => {
      await pipeline(createReadStream(from, { highWaterMark: PIECE }), createWriteStream(temporary), { signal });
      await utimes(temporary, atime, mtime);
    });
  }
}
