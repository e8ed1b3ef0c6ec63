import { dirname } from "node:path";
import { sequence } from "../../../sdk/sequence.ts";
import { getOrMake } from "../../base/recent.ts";
import type { FileUse } from "./file-uses.ts";

/** The head of a path: all that comes before the frame's number. */
function headOf(path: string): string {
  const [positive, negative] = [sequence.at(path, 1), sequence.at(path, -1)];
  let length = 0;
  while (length < positive.length && positive[length] === negative[length]) length++;
  return positive.slice(0, length);
}

/** For each use that writes, the uses that may name one of its files, because one path's head starts the other's. */
function suspectsAmong(uses: readonly FileUse[]): Map<FileUse, Set<FileUse>> {
  const [all, writers] = [new Map<string, FileUse[]>(), new Map<string, FileUse[]>()];
  const suspects = new Map<FileUse, Set<FileUse>>();
  for (const use of uses) {
    getOrMake(all, headOf(use.path), () => []).push(use);
    if (!use.writes) continue;
    getOrMake(writers, headOf(use.path), () => []).push(use);
    suspects.set(use, new Set());
  }
  for (const use of uses) {
    const head = headOf(use.path);
    for (let length = dirname(use.path).length; length <= head.length; length++) {
      const start = head.slice(0, length);
      for (const writer of writers.get(start) ?? []) suspects.get(writer)!.add(use);
      if (use.writes) for (const other of all.get(start) ?? []) suspects.get(use)!.add(other);
    }
  }
  return suspects;
}

/** For each use that writes, the others that name a file which it makes at its node's frames. */
export function collisionsAmong(
  uses: readonly FileUse[],
  framesOf: (node: string) => readonly number[],
): Map<FileUse, FileUse[]> {
  const written = new Map<string, ReadonlySet<number>>();
  const writes = (node: string, frame: number): boolean =>
    getOrMake(written, node, () => new Set(framesOf(node))).has(frame);
  function collides({ node, path }: FileUse, rival: FileUse): boolean {
    const other = rival.path;
    if (dirname(path) !== dirname(other)) return false;
    if (sequence.isPattern(path) && !sequence.isPattern(other)) return writes(node, sequence.frameOf(path, other)!);
    // Two nodes may each write a part of one sequence.
    const sharesSequence = rival.writes && sequence.isPattern(path);
    const frames = sharesSequence ? framesOf(node).filter((frame) => writes(rival.node, frame)) : framesOf(node);
    if (frames.length === 0) return false;
    // Two paddings agree on numbers long enough to fill both, so the ends of the range tell.
    return [frames[0]!, frames.at(-1)!].some((frame) => {
      const file = sequence.at(path, frame);
      return file === other || sequence.frameOf(other, file) !== undefined;
    });
  }
  return new Map(
    [...suspectsAmong(uses)].map(([output, suspects]) => [
      output,
      [...suspects].filter((other) => other !== output && collides(output, other)),
    ]),
  );
}
