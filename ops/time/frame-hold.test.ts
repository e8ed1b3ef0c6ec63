import { expect, test } from "vitest";
import { CLOCK, footage, useOps } from "../../testing/ops.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const apply = useOps();
const newFolder = temporaryFolders();

test.each([
  [{}, [1, 1, 1, 1, 1]],
  [{ first_frame: 12 }, [12, 12, 12, 12, 12]],
  [{ increment: 2 }, [1, 1, 3, 3, 5]],
  [{ first_frame: 2, increment: 3 }, [-1, 2, 2, 2, 5]],
])("with %j, frames 1 to 5 show %j", async (knobs, shown) => {
  const pictures = await Promise.all([1, 2, 3, 4, 5].map((frame) => apply("FrameHold", knobs, { in: CLOCK }, frame)));
  expect(pictures.map((picture) => picture.at(0, 0).R)).toEqual(shown);
});

test("a frame held for ever is a still, and stepping keeps the range", async () => {
  const inputs = { in: await footage(newFolder()) };
  expect((await apply("FrameHold", {}, inputs)).range).toBeNull();
  expect((await apply("FrameHold", { increment: 2 }, inputs)).range).toEqual([1, 3]);
});
