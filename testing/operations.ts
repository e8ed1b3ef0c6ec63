import { forKernel, throughOperations } from "../colour/operations/apply.ts";
import type { Operations } from "../colour/operations/operation.ts";
import { emitKernel } from "../engine/kernels/emit.ts";
import {
  copyAddress,
  type KernelFunction,
  PAGE_BYTES,
  pointerAddress,
  tableEntryAddress,
  tablesAddress,
  uniformAddress,
} from "../engine/kernels/layout.ts";
import { trace } from "../engine/kernels/trace.ts";
import type { PixelFunction } from "../sdk/index.ts";
import { FakeTile } from "./tiles.ts";

const RGB = ["R", "G", "B"];

const pixel: PixelFunction<Operations> = ({ in: input }, steps) => {
  const [r, g, b] = throughOperations([input.r, input.g, input.b], steps);
  return { r, g, b };
};

/** Compiles operations as the engine does, and runs them on this thread, over at most 16,384 pixels. */
export function runOperations(samples: FakeTile, operations: Operations): FakeTile {
  const { program, uniforms, tables } = trace(pixel, ["in"], forKernel(operations));
  const outputs = RGB.map((name) => program.outputs.get(name)!.instruction);
  const counts = { uniforms: uniforms.length, tables: tables.length, inputs: program.inputs.length };
  const { module, layout } = emitKernel(program.instructions, outputs, counts);
  const bytes = tables.reduce((sum, table) => sum + table.byteLength, tablesAddress(layout));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) + 1 });
  const [floats, words] = [new Float32Array(memory.buffer), new Int32Array(memory.buffer)];
  floats.set(uniforms, uniformAddress(0) / 4);
  let free = tablesAddress(layout);
  for (const [slot, table] of tables.entries()) {
    floats.set(table, free / 4);
    words.set([free, table.length - 1], tableEntryAddress(layout, slot) / 4);
    free += table.byteLength;
  }
  const planes = Array.from({ length: counts.inputs + RGB.length }, (_, plane) => copyAddress(layout, plane));
  words.set(planes, pointerAddress(layout, 0) / 4);
  for (const [plane, name] of RGB.entries()) floats.set(samples.plane(name), planes[plane]! / 4);
  const run = new WebAssembly.Instance(module, { env: { memory } }).exports.run as KernelFunction;
  run(0, 0, samples.width, samples.height);
  const result = new FakeTile(samples.box, RGB);
  for (const [plane, name] of RGB.entries()) result.write(name, floats.subarray(planes[counts.inputs + plane]! / 4));
  return result;
}
