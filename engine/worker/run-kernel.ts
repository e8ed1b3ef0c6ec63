import { type Box, boxes } from "../../sdk/box.ts";
import { getOrMake, Recent } from "../base/recent.ts";
import type { Kernel } from "../kernels/emit.ts";
import {
  CHUNK_PIXELS,
  copyAddress,
  GROUP_PIXELS,
  type KernelFunction,
  pointerAddress,
  tableEntryAddress,
  tablesAddress,
  uniformAddress,
} from "../kernels/layout.ts";
import { gather } from "./gather.ts";
import { type ChannelPieces, SCRATCH_SLAB, type TaskDetails } from "./protocol.ts";
import { kernelMemory as memory, slabs } from "./slabs.ts";
import { TableMemory } from "./table-memory.ts";
import { SharedTile } from "./tiles.ts";

const tableMemory = new TableMemory(memory);
const functions = new Recent<string, KernelFunction>(512);
let installed: Kernel | undefined;

/** Puts the kernel's numbers and tables in memory. */
function install(kernel: Kernel): void {
  const { layout, uniforms, tables } = kernel;
  const addresses = tableMemory.place(tables, tablesAddress(layout));
  const words = new Int32Array(memory.buffer);
  words.set(uniforms, uniformAddress(0) / 4);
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

/**
 * The channel's address, if it is a plane in the scratch that covers exactly `box`. The kernel then reads it in place.
 */
function placeInScratch({ pieces, box: channelBox }: ChannelPieces, box: Box): number | undefined {
  const piece = pieces.length === 1 ? pieces[0]! : undefined;
  const fits = piece?.[0] === SCRATCH_SLAB && box.every((edge, side) => edge === piece[2 + side]);
  return fits && boxes.contains(channelBox, box) ? piece[1] : undefined;
}

/**
 * Runs a kernel over a task's box, chunk by chunk. The input's channels are the kernel's inputs, and the task's
 * channels are its outputs, both in the order of their slots.
 */
export function runKernel(kernel: Kernel, { box, channels, inputs, output }: TaskDetails): void {
  if (installed !== kernel) install(kernel);
  const run = getOrMake(
    functions,
    kernel.key,
    () => new WebAssembly.Instance(kernel.module, { env: { memory } }).exports.run as KernelFunction,
  );
  const input = inputs[0]!;
  const firstOutput = input.channels.length;
  const [width, area] = [boxes.width(box), boxes.area(box)];
  const tile = new SharedTile(box, channels, output!, slabs);
  const writesInPlace = output!.slab === SCRATCH_SLAB && width <= CHUNK_PIXELS;
  const places = [
    ...input.channels.map((channel) => placeInScratch(channel, box)),
    ...channels.map((_, slot) => (writesInPlace ? output!.offset + 4 * area * slot : undefined)),
  ];
  const copies = places.map(
    (_, plane) => new Float32Array(memory.buffer, copyAddress(kernel.layout, plane), CHUNK_PIXELS),
  );
  const pointers = new Int32Array(memory.buffer, pointerAddress(kernel.layout, 0), places.length);

  for (const chunk of chunksOf(box)) {
    const start = (chunk[1] - box[1]) * width + chunk[0] - box[0];
    // A kernel writes whole groups of pixels, so the last row could overrun into the next plane, which is already
    // written.
    const overruns = width % GROUP_PIXELS !== 0 && start + boxes.area(chunk) + GROUP_PIXELS > area;
    for (let plane = 0; plane < places.length; plane++) {
      const place = plane >= firstOutput && overruns ? undefined : places[plane];
      pointers[plane] = place === undefined ? copies[plane]!.byteOffset : place + 4 * start;
      if (place === undefined && plane < firstOutput)
        gather(input, input.channels[plane]!, slabs, chunk, copies[plane]!);
    }
    run(chunk[0], chunk[1], boxes.width(chunk), boxes.height(chunk));
    if (writesInPlace && !overruns) continue;
    for (let slot = 0; slot < channels.length; slot++) tile.writePlane(slot, copies[firstOutput + slot]!, chunk);
  }
}
