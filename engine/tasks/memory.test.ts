import fc from "fast-check";
import { expect, test } from "vitest";
import { Memory } from "./memory.ts";

test("blocks never overlap, and freeing them all makes the memory whole again", () => {
  const steps = fc.array(
    fc.oneof(fc.record({ take: fc.integer({ min: 1, max: 2 ** 24 }) }), fc.record({ free: fc.nat() })),
  );
  const property = fc.property(steps, (series) => {
    const memory = new Memory();
    const held = [];
    for (const { take, free } of series) {
      if (take) held.push(memory.allocate(take));
      else if (held.length > 0) memory.free(held.splice(free % held.length, 1)[0]);
      const sorted = held.toSorted((a, b) => a.slab - b.slab || a.offset - b.offset);
      for (const [at, block] of sorted.entries()) {
        const next = sorted[at + 1];
        expect(block.offset + block.bytes).toBeLessThanOrEqual(next?.slab === block.slab ? next.offset : 2 ** 26);
      }
    }
    for (const block of held) memory.free(block);
    expect(memory.bytesHeld).toBe(0);
    expect(memory.allocate(2 ** 26)).toMatchObject({ slab: 0, offset: 0 });
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});
