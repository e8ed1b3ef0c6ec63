import type { Operation } from "../../sdk/pixel/term.ts";
import {
  inputAddress,
  type KernelLayout,
  outputAddress,
  scrapAddress,
  tableEntryAddress,
  uniformAddress,
} from "./layout.ts";
import type { Instruction } from "./program.ts";
import { scheduleOf } from "./schedule.ts";
import { type Code, control, f32x4, I32, i32, i32x4, local, moduleOf, V128, v128 } from "./wasm.ts";

const OPERATIONS: Readonly<Record<Operation, Code>> = {
  add: f32x4.add,
  sub: f32x4.sub,
  mul: f32x4.mul,
  div: f32x4.div,
  min: f32x4.pmin,
  max: f32x4.pmax,
  neg: f32x4.neg,
  abs: f32x4.abs,
  sqrt: f32x4.sqrt,
  floor: f32x4.floor,
  ceil: f32x4.ceil,
  trunc: f32x4.trunc,
  lt: f32x4.lt,
  le: f32x4.le,
  eq: f32x4.eq,
  and: v128.and,
  or: v128.or,
  xor: v128.xor,
  not: v128.not,
  select: v128.bitselect,
  addInt: i32x4.add,
  subInt: i32x4.sub,
  mulInt: i32x4.mul,
  intToFloat: f32x4.fromInt,
  toExponent: [...i32.constant(23), ...i32x4.shl],
  fromExponent: [...i32.constant(23), ...i32x4.shr],
};

// The function's parameters, its integer locals, and then its vectors: two of its own, and one for each instruction.
const [X, Y, WIDTH, HEIGHT, OFFSET, ROW_END, COLUMNS, ADDRESSES, FIRST_RESULT] = [0, 1, 2, 3, 4, 5, 6, 7, 8] as const;
const HALF_BITS = 0x3f000000;

const VECTOR_BYTES = 16;

/** One of the vectors that a turn of the loop works on. */
interface Copy {
  readonly number: number;
  /** The local that holds an instruction's result. */
  localOf(instruction: number): number;
}

const splatFrom = (address: number): Code[] => [i32.constant(0), v128.loadSplat(address)];

const splatInt = (value: number): Code => v128.ints(value, value, value, value);

function positionCode(axis: number, copy: Copy): Code[] {
  const whole = axis === 0 ? [local.get(COLUMNS), splatInt(4 * copy.number), i32x4.add] : [local.get(Y), i32x4.splat];
  return [...whole, f32x4.fromInt, splatInt(HALF_BITS), f32x4.add];
}

/** WebAssembly has no gather, so the four lanes are loaded one by one. */
function lookupCode(entry: number, index: Code): Code[] {
  const held = [index, i32x4.fromFloat, splatInt(0), i32x4.max, ...splatFrom(entry + 4), i32x4.min];
  const addresses = [...held, i32.constant(2), i32x4.shl, ...splatFrom(entry), i32x4.add, local.set(ADDRESSES)];
  const lanes = [3, 2, 1, 0].flatMap((lane) => [local.get(ADDRESSES), i32x4.extract(lane)]);
  return [...addresses, ...lanes, v128.loadSplat(0), v128.loadLane(1), v128.loadLane(2), v128.loadLane(3)];
}

function instructionCode({ op, args, slot }: Instruction, layout: KernelLayout, copy: Copy): Code[] {
  const result = (instruction: number): Code => local.get(copy.localOf(instruction));
  switch (op) {
    case "constant":
      return [splatInt(slot)];
    case "uniform":
      return splatFrom(uniformAddress(slot));
    case "input":
      return [local.get(OFFSET), v128.load(inputAddress(layout, slot) + VECTOR_BYTES * copy.number)];
    case "position":
      return positionCode(slot, copy);
    case "lookup":
      return lookupCode(tableEntryAddress(layout, slot), result(args[0]!));
    case "shiftRight":
      return [result(args[0]!), i32.constant(slot), i32x4.shrUnsigned];
    case "select":
      return [result(args[1]!), result(args[2]!), result(args[0]!), OPERATIONS.select];
    default:
      return [...args.map(result), OPERATIONS[op]];
  }
}

const increase = (index: number, by: number): Code[] => [local.get(index), i32.constant(by), i32.add, local.tee(index)];

/**
 * Compiles instructions to a `KernelFunction`. Rows are packed, so a row's last vectors spill into the next row,
 * which then overwrites them.
 */
export function emitKernel(
  instructions: readonly Instruction[],
  outputs: readonly number[],
  layout: KernelLayout,
): WebAssembly.Module {
  const { order, depths, vectors, isPinned } = scheduleOf(instructions);
  const copies = Array.from(
    { length: vectors },
    (_, number): Copy => ({
      number,
      localOf: (index) => FIRST_RESULT + index + (depths[index]! > 0 ? number * instructions.length : 0),
    }),
  );
  const once: Code[] = [];
  const eachVector: Code[] = [];
  for (const index of order) {
    const varies = depths[index]! > 0;
    for (const copy of varies ? copies : copies.slice(0, 1)) {
      const place = copy.localOf(index);
      (varies ? eachVector : once).push(...instructionCode(instructions[index]!, layout, copy), local.set(place));
      if (isPinned(index)) eachVector.push(i32.constant(0), local.get(place), v128.store(scrapAddress(layout)));
    }
  }
  for (const [slot, index] of outputs.entries()) {
    for (const { number, localOf } of copies) {
      const address = outputAddress(layout, slot) + VECTOR_BYTES * number;
      eachVector.push(local.get(OFFSET), local.get(localOf(index)), v128.store(address));
    }
  }

  const startRow = [
    [local.get(OFFSET), local.get(WIDTH), i32.constant(2), i32.shl, i32.add, local.set(ROW_END)],
    [local.get(X), i32x4.splat, v128.ints(0, 1, 2, 3), i32x4.add, local.set(COLUMNS)],
  ].flat();
  const nextVector = [
    [local.get(COLUMNS), splatInt(4 * vectors), i32x4.add, local.set(COLUMNS)],
    [...increase(OFFSET, VECTOR_BYTES * vectors), local.get(ROW_END), i32.lt, control.repeatIf, control.end],
  ].flat();
  const nextRow = [
    [local.get(ROW_END), local.set(OFFSET), local.get(Y), i32.constant(1), i32.add, local.set(Y)],
    [...increase(HEIGHT, -1), control.repeatIf, control.end],
  ].flat();

  const body = [once, [control.loop], startRow, [control.loop], eachVector, nextVector, nextRow].flat(2);
  const locals: [number, number][] = [
    [2, I32],
    [2 + vectors * instructions.length, V128],
  ];
  return new WebAssembly.Module(moduleOf(4, locals, body));
}
