import { type Box, boxes } from "../../sdk/box.ts";
import type { OutputTile } from "../../sdk/stage.ts";
import type { Kernel } from "../kernels/fuse.ts";
import {
  CHUNK_PIXELS,
  inputAddress,
  type KernelFunction,
  outputAddress,
  tableEntryAddress,
  tablesAddress,
} from "../kernels/layout.ts";
import { getOrMake, Recent } from "../recent.ts";
import { gather } from "./gather.ts";
import type { InputPieces } from "./protocol.ts";
import { TableMemory } from "./table-memory.ts";

const memory = new WebAssembly.Memory({ initial: 16 });
const tableMemory = new TableMemory(memory);
const functions = new Recent<string, KernelFunction>(512);
let installed: Kernel | undefined;

/** Puts the kernel's numbers and tables in memory. */
function install(kernel: Kernel): void {
  const { layout, uniforms, tables } = kernel;
  const addresses = tableMemory.place(tables, tablesAddress(layout));
  const words = new Int32Array(memory.buffer);
  words.set(uniforms);
  tables.forEach((table, slot) => {
    words.set([addresses[slot]!, table.length - 1], tableEntryAddress(layout, slot) / 4);
  });
  installed = kernel;
}

function chunksOf([x, y, r, t]: Box): Box[] {
  const width = Math.min(r - x, CHUNK_PIXELS);
  const height = Math.floor(CHUNK_PIXELS / width);
  const chunks: Box[] = [];
  for (let bottom = y; bottom < t; bottom += height) {
    for (let left = x; left < r; left += width)
      chunks.push([left, bottom, Math.min(r, left + width), Math.min(t, bottom + height)]);
  }
  return chunks;
}

/** The input's channels are the kernel's inputs, and the output's its outputs, both in the order of their slots. */
export function runKernel(
  kernel: Kernel,
  input: InputPieces,
  output: OutputTile,
  slabs: readonly SharedArrayBuffer[],
): void {
  if (installed !== kernel) install(kernel);
  const run = getOrMake(
    functions,
    kernel.key,
    () => new WebAssembly.Instance(kernel.module, { env: { memory } }).exports.run as KernelFunction,
  );
  const planeAt = (address: number): Float32Array => new Float32Array(memory.buffer, address, CHUNK_PIXELS);
  const inputPlanes = input.channels.map((_, slot) => planeAt(inputAddress(kernel.layout, slot)));
  const outputPlanes = output.channels.map((_, slot) => planeAt(outputAddress(kernel.layout, slot)));

  for (const chunk of chunksOf(output.box)) {
    for (let slot = 0; slot < inputPlanes.length; slot++)
      gather(input, input.channels[slot]!, slabs, chunk, inputPlanes[slot]!);
    run(chunk[0], chunk[1], boxes.width(chunk), boxes.height(chunk));
    for (let slot = 0; slot < outputPlanes.length; slot++)
      output.write(output.channels[slot]!, outputPlanes[slot]!, chunk);
  }
}
