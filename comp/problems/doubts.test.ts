import { expect, test } from "vitest";
import { Doubts } from "./doubts.ts";
import { describeProblem } from "./problem.ts";

function listed(raised: [message: string, frames?: number[]][], whole = [1, 2, 3, 4, 5, 6]): string[] {
  const doubts = new Doubts();
  for (const [message, frames] of raised) doubts.add({ node: "A", message, frames });
  return doubts.problems(whole).map(describeProblem);
}

test("a doubt names its frames, unless it holds for all", () => {
  expect(listed([["held", [5]], ["odd", [2]], ["held", [4, 6]], ["stale"], ["grey", [1, 2, 3, 4, 5, 6]]])).toEqual([
    "A: held (frames 4-6)",
    "A: odd (frame 2)",
    "A: stale",
    "A: grey",
  ]);
});

test("a run of missing files is one doubt, but four lost tracks are four", () => {
  const frames = [2, 3, 4, 5];
  expect(listed(frames.map((frame) => [`a.${frame}.exr is missing`, [frame]]))).toEqual([
    "A: a.2.exr is missing, and likewise at other frames (frames 2-5)",
  ]);
  expect(listed(frames.map((frame) => [`track ${frame} is lost`, [frame, 6]]))).toHaveLength(4);
});
