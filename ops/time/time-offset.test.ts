import { expect, test } from "vitest";
import { CLOCK, footage, useOps } from "../../testing/ops.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const apply = useOps();
const newFolder = temporaryFolders();

test.each([
  [0, 10],
  [3, 7],
  [-4, 14],
  [12, -2],
])("with an offset of %i, frame 10 shows frame %i", async (time_offset, shown) => {
  expect((await apply("TimeOffset", { time_offset }, { in: CLOCK }, 10)).at(0, 0).R).toBe(shown);
});

test("the footage's range moves with it, and a still stays a still", async () => {
  expect((await apply("TimeOffset", { time_offset: 10 }, { in: await footage(newFolder()) }, 11)).range).toEqual([
    11, 13,
  ]);
  expect((await apply("TimeOffset", { time_offset: 10 }, { in: CLOCK })).range).toBeNull();
});
