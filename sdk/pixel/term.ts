/** Each is one SIMD instruction on 32-bit lanes, so a result is the same on every machine. */
export type Operation =
  | "add"
  | "sub"
  | "mul"
  | "div"
  | "min"
  | "max"
  | "neg"
  | "abs"
  | "sqrt"
  | "floor"
  | "ceil"
  | "trunc"
  | "lt"
  | "le"
  | "eq"
  | "and"
  | "or"
  | "xor"
  | "not"
  | "select"
  | "addInt"
  | "subInt"
  | "mulInt"
  | "ltInt"
  | "intToFloat"
  | "toExponent";

/**
 * Terms that take a `slot`: the bits of a `constant`, the index of an `input` channel or of a per-frame `uniform`
 * number, the axis of a `position`, the table of a `lookup`, whose one argument is the place in it, or how many
 * bits `shiftRight` moves its argument, filling with zeros.
 */
export type Source = "constant" | "input" | "uniform" | "position" | "lookup" | "shiftRight";

/** A node of the expression that a pixel function builds. */
export interface Term {
  readonly op: Operation | Source;
  readonly args: readonly Term[];
  readonly slot: number;
}

export const term = (op: Operation, ...args: Term[]): Term => ({ op, args, slot: 0 });
export const source = (op: Source, slot: number, ...args: Term[]): Term => ({ op, args, slot });

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

export function constant(value: number): Term {
  asFloat[0] = value;
  return source("constant", asBits[0]!);
}
