import { getOrMake } from "../base/recent.ts";
import type { PixelStep, Step } from "../graph/steps.ts";

/** Past this, a kernel takes longer to compile than fusing saves. */
const MAX_INSTRUCTIONS = 1500;
const TRIVIAL_INSTRUCTIONS = 60;

interface Group {
  readonly steps: PixelStep[];
  size: number;
}

/** Whether computing the step again costs less than fetching it from the cache. */
const isTrivial = (step: PixelStep): boolean =>
  step.upstream.length === 0 && step.program.instructions.length <= TRIVIAL_INSTRUCTIONS;

/**
 * Groups pixel steps into kernels, by the hash of each group's first step. A step joins the group that is its only
 * reader, unless it is worth keeping by itself. In `steps`, each comes before those that it reads.
 */
export function groupPixelSteps(
  steps: readonly Step[],
  roots: readonly Step[],
  isWorthKeeping: (step: Step) => boolean,
): Map<string, readonly PixelStep[]> {
  // For each step, the groups that read it. Undefined stands for any reader that is not a kernel.
  const readers = new Map<string, Set<Group | undefined>>(roots.map(({ hash }) => [hash, new Set([undefined])]));
  const groups = new Map<string, readonly PixelStep[]>();

  for (const step of steps) {
    let group: Group | undefined;
    if (step.kind === "pixel") {
      const [reader, ...others] = readers.get(step.hash)!;
      const size = step.program.instructions.length;
      const fits = reader && others.length === 0 && reader.size + size <= MAX_INSTRUCTIONS;
      group = fits && (isTrivial(step) || !isWorthKeeping(step)) ? reader : { steps: [], size: 0 };
      if (group !== reader) groups.set(step.hash, group.steps);
      group.steps.push(step);
      group.size += size;
    }
    for (const { hash } of step.upstream) getOrMake(readers, hash, () => new Set()).add(group);
  }
  return groups;
}
