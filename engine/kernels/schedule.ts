import type { Instruction } from "./program.ts";

/** The processor keeps busy only with about this many independent chains of instructions side by side. */
const CHAINS_WANTED = 6;
const MOST_VECTORS = 4;
/** It overlaps chains shorter than this by itself. */
const SHORT_CHAIN = 16;
const PIN_EVERY = 10;

export interface Schedule {
  /** For each instruction, the length of the chain from a pixel to it. 0 if it is the same at every pixel. */
  readonly depths: readonly number[];
  readonly order: readonly number[];
  /** How many vectors each turn of the loop works on. */
  readonly vectors: number;
  /** V8 reorders arithmetic, one whole chain after another. A store of the result holds it in place. */
  isPinned(instruction: number): boolean;
}

/** Interleaves a kernel's chains. A long one, such as a power's, otherwise leaves the processor waiting on itself. */
export function scheduleOf(instructions: readonly Instruction[]): Schedule {
  const depths: number[] = [];
  for (const { op, args } of instructions) {
    const deepest = Math.max(0, ...args.map((arg) => depths[arg]!));
    depths.push(deepest > 0 || op === "input" || op === "position" ? deepest + 1 : 0);
  }
  const longest = depths.reduce((most, depth) => Math.max(most, depth), 0);
  const order = [...instructions.keys()];
  if (longest <= SHORT_CHAIN) return { depths, order, vectors: 1, isPinned: () => false };

  const chains = depths.filter((depth) => depth > 0).length / longest;
  return {
    depths,
    order: order.sort((a, b) => depths[a]! - depths[b]!),
    vectors: Math.min(MOST_VECTORS, Math.ceil(CHAINS_WANTED / chains)),
    isPinned: (index) => depths[index]! > 0 && depths[index]! % PIN_EVERY === 0,
  };
}
