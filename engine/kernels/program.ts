import type { Term } from "../../sdk/pixel/term.ts";

/** A term whose arguments are the indexes of earlier instructions. */
export interface Instruction {
  readonly op: Term["op"];
  readonly args: readonly number[];
  readonly slot: number;
}

/** Collects instructions in order, and gives one index to those that compute the same thing. */
export class InstructionList {
  readonly instructions: Instruction[] = [];
  private readonly indexes = new Map<string, number>();

  add(op: Term["op"], args: readonly number[], slot = 0): number {
    const key = `${op} ${slot} ${args}`;
    let index = this.indexes.get(key);
    if (index === undefined) {
      index = this.instructions.push({ op, args, slot }) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }

  /** A text that is equal for equal lists of instructions. */
  key(): string {
    return [...this.indexes.keys()].join(";");
  }
}

/** Adds an expression, arguments first. It keeps its own stack, since a plugin's loop can build a very deep one. */
export function addTerm(list: InstructionList, root: Term, added: Map<Term, number>): number {
  const pending = [root];
  while (pending.length > 0) {
    const term = pending.at(-1)!;
    const missing = term.args.find((arg) => !added.has(arg));
    if (missing) {
      pending.push(missing);
      continue;
    }
    const args = term.args.map((arg) => added.get(arg)!);
    added.set(term, list.add(term.op, args, term.slot));
    pending.pop();
  }
  return added.get(root)!;
}

/** Marks the instructions that the `wanted` ones depend on, themselves included. */
export function markLive(instructions: readonly Instruction[], wanted: Iterable<number>): Uint8Array {
  const live = new Uint8Array(instructions.length);
  for (const index of wanted) live[index] = 1;
  for (let index = instructions.length - 1; index >= 0; index--) {
    if (live[index]) for (const arg of instructions[index]!.args) live[arg] = 1;
  }
  return live;
}

export interface ProgramOutput {
  readonly instruction: number;
  /** The slots of the inputs that the output depends on. */
  readonly inputs: readonly number[];
  readonly usesPosition: boolean;
}

/** What one pixel function builds. */
export interface Program {
  readonly hash: string;
  readonly instructions: readonly Instruction[];
  /** The image and channel in each input slot. */
  readonly inputs: readonly { readonly image: string; readonly channel: string }[];
  /** What the function returns, by channel. */
  readonly outputs: ReadonlyMap<string, ProgramOutput>;
  /** The slots of the uniforms that the program reads. A knob that it ignores must not change its step's hash. */
  readonly uniforms: readonly number[];
}
