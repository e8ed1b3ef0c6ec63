import { expect, test } from "vitest";
import { TableMemory } from "./table-memory.ts";

function start() {
  const memory = new WebAssembly.Memory({ initial: 1 });
  return { memory, tables: new TableMemory(memory), at: (address) => new Float32Array(memory.buffer, address)[0] };
}

test("10 MB is copied once, though other kernels run in between", () => {
  const { tables, at } = start();
  const large = new Float32Array(2_500_000).fill(1);
  tables.place([large], 4096);
  // A second copy would show this.
  large[0] = 2;
  expect(tables.place([Float32Array.of(3)], 1024).map(at)).toEqual([3]);
  expect(tables.place([large], 4096).map(at)).toEqual([1]);
});

test("a table moves out of a larger kernel's way", () => {
  const { tables, at } = start();
  const table = Float32Array.of(7);
  tables.place([table], 1024);
  const [address] = tables.place([table], 200_000);
  expect([address >= 200_000, at(address)]).toEqual([true, 7]);
});

test("a new table for each frame does not make the memory grow for ever", () => {
  const { memory, tables, at } = start();
  const steady = Float32Array.of(-1);
  for (let frame = 0; frame < 200; frame++) {
    expect(tables.place([steady, new Float32Array(25_000).fill(frame)], 1024).map(at)).toEqual([-1, frame]);
  }
  expect(memory.buffer.byteLength).toBeLessThan(2_000_000);
});
