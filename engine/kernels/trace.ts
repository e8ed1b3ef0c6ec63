import type { Pixel, PixelFunction, Table } from "../../sdk/pixel/function.ts";
import { source, type Term } from "../../sdk/pixel/term.ts";
import { termOf, Value } from "../../sdk/pixel/value.ts";
import { hashOf } from "../base/hash.ts";
import { getOrMake, Recent } from "../base/recent.ts";
import { addTerm, type Instruction, InstructionList, markLive, type Program, type ProgramOutput } from "./program.ts";

export type AnyPixelFunction = PixelFunction<never, string>;

/** A program with this frame's numbers. */
export interface Traced {
  readonly program: Program;
  readonly uniforms: readonly number[];
  readonly tables: readonly Float32Array[];
}

const SHORT_NAMES: ReadonlyMap<string, string> = new Map(Object.entries({ r: "R", g: "G", b: "B", a: "A" }));
const MAX_UNIFORMS = 65_536;

interface Visitor {
  number(value: number): unknown;
  table(values: Float32Array): unknown;
}

/** Rebuilds params with their numbers and tables replaced. The order of visits gives each its slot. */
function mapParams(params: unknown, visitor: Visitor): unknown {
  if (typeof params === "number") return visitor.number(params);
  if (params instanceof Float32Array) return visitor.table(params);
  if (Array.isArray(params)) return params.map((item) => mapParams(item, visitor));
  if (typeof params === "function" || ArrayBuffer.isView(params) || params instanceof Map || params instanceof Set) {
    throw new TypeError(
      "a pixel function's params hold only numbers, text, booleans, lists, objects and Float32Arrays",
    );
  }
  if (typeof params !== "object" || params === null) return params;
  return Object.fromEntries(Object.entries(params).map(([key, item]) => [key, mapParams(item, visitor)]));
}

/** Params as the pixel function sees them: each number a `Value`, and each array a `Table`. */
function lift(params: unknown): unknown {
  let uniforms = 0;
  let tables = 0;
  return mapParams(params, {
    number: (): Value => new Value(source("uniform", uniforms++)),
    table: (): Table => {
      const slot = tables++;
      return { at: (index) => new Value(source("lookup", slot, termOf(index))) };
    },
  });
}

function describeOutput(instructions: readonly Instruction[], instruction: number): ProgramOutput {
  const live = markLive(instructions, [instruction]);
  const used = instructions.filter((_, index) => live[index]);
  return {
    instruction,
    inputs: used.filter(({ op }) => op === "input").map(({ slot }) => slot),
    usesPosition: used.some(({ op }) => op === "position"),
  };
}

function buildProgram(pixel: AnyPixelFunction, images: readonly string[], params: unknown): Program {
  const inputs: Program["inputs"][number][] = [];
  const pixelOf = (image: string): Pixel => {
    const values = new Map<string, Value>();
    const channel = (name: string): Value =>
      getOrMake(values, name, () => new Value(source("input", inputs.push({ image, channel: name }) - 1)));
    return { r: channel("R"), g: channel("G"), b: channel("B"), a: channel("A"), channel };
  };
  const pixels = Object.fromEntries(images.map((image) => [image, pixelOf(image)]));
  const position = { x: new Value(source("position", 0)), y: new Value(source("position", 1)) };
  const result = pixel(pixels, lift(params) as never, position);
  if (typeof result !== "object" || result === null || [Value, Promise, Array].some((kind) => result instanceof kind)) {
    throw new TypeError("a pixel function must return its channels, such as { r, g, b }");
  }
  const channels = Object.values(result);
  if (channels.length > 0 && channels.every((value) => value === undefined)) {
    throw new TypeError(
      "every channel that the pixel function returned is undefined. Take them from a port: inputs.in.r",
    );
  }

  const list = new InstructionList();
  const added = new Map<Term, number>();
  const roots = Object.entries(result).flatMap(([name, value]): [string, number][] =>
    // An input's own pixel may be spread into the result, and brings its method along.
    value === undefined || typeof value === "function"
      ? []
      : [[SHORT_NAMES.get(name) ?? name, addTerm(list, termOf(value), added)]],
  );
  const { instructions } = list;
  return {
    hash: hashOf(list.key(), roots),
    instructions,
    inputs,
    outputs: new Map(roots.map(([name, root]) => [name, describeOutput(instructions, root)])),
    uniforms: instructions.filter(({ op }) => op === "uniform").map(({ slot }) => slot),
  };
}

const programs = new WeakMap<AnyPixelFunction, Recent<string, Program>>();

/** Turns a pixel function into a program. The function runs only when it meets a new shape of params. */
export function trace(pixel: AnyPixelFunction, images: readonly string[], params: unknown): Traced {
  const uniforms: number[] = [];
  const tables: Float32Array[] = [];
  const shape = mapParams(params, {
    number: (value): number => {
      if (uniforms.push(value) <= MAX_UNIFORMS) return 0;
      throw new RangeError(`a pixel function takes at most ${MAX_UNIFORMS} numbers; put more in a Float32Array`);
    },
    table: (values): number => {
      tables.push(values.length > 0 ? values : new Float32Array(1));
      return 1;
    },
  });
  const variants = getOrMake(programs, pixel, () => new Recent(256));
  const program = getOrMake(variants, JSON.stringify([images, shape]), () => buildProgram(pixel, images, params));
  return { program, uniforms, tables };
}
