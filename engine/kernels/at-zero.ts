import type { Instruction } from "./program.ts";
import type { Traced } from "./trace.ts";

let floats = new Float32Array(1024);
let bits = new Int32Array(floats.buffer);

function floatResult({ op, args, slot }: Instruction, { uniforms, tables }: Traced): number | undefined {
  const a = floats[args[0] ?? 0]!;
  const b = floats[args[1] ?? 0]!;
  switch (op) {
    case "input":
    case "position":
      return 0;
    case "uniform":
      return uniforms[slot];
    case "lookup":
      return tables[slot]![Math.min(tables[slot]!.length - 1, Math.max(0, Math.trunc(a) || 0))];
    case "add":
      return a + b;
    case "sub":
      return a - b;
    case "mul":
      return a * b;
    case "div":
      return a / b;
    case "min":
      return Number.isNaN(b) ? a : Math.min(a, b);
    case "max":
      return Number.isNaN(b) ? a : Math.max(a, b);
    case "neg":
      return -a;
    case "abs":
    case "sqrt":
    case "floor":
    case "ceil":
    case "trunc":
      return Math[op](a);
    case "intToFloat":
      return bits[args[0]!];
    default:
      return undefined;
  }
}

function bitsResult({ op, args, slot }: Instruction): number {
  const [first = 0, second = 0, third = 0] = args;
  const a = bits[first]!;
  const b = bits[second]!;
  switch (op) {
    case "constant":
      return slot;
    case "lt":
      return floats[first]! < floats[second]! ? -1 : 0;
    case "le":
      return floats[first]! <= floats[second]! ? -1 : 0;
    case "eq":
      return floats[first] === floats[second] ? -1 : 0;
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    case "not":
      return ~a;
    case "select":
      return (b & a) | (bits[third]! & ~a);
    case "addInt":
      return a + b;
    case "subInt":
      return a - b;
    case "mulInt":
      return Math.imul(a, b);
    case "ltInt":
      return a < b ? -1 : 0;
    case "shiftRight":
      return a >>> slot;
    case "toExponent":
      return a << 23;
    default:
      throw new Error(`no rule for the instruction ${op}`);
  }
}

/**
 * What each instruction gives where every input is 0, exactly as the compiled kernel would. An output that is not 0
 * there makes the image's box grow. The result is valid until the next call.
 */
export function evaluateAtZero(traced: Traced): Float32Array {
  const { instructions } = traced.program;
  if (instructions.length > floats.length) {
    floats = new Float32Array(instructions.length);
    bits = new Int32Array(floats.buffer);
  }
  instructions.forEach((instruction, index) => {
    const result = floatResult(instruction, traced);
    if (result === undefined) bits[index] = bitsResult(instruction);
    else floats[index] = result;
  });
  return floats;
}
