import { expect, test } from "vitest";
import { moveComp } from "./move.ts";

test("the comp's sound stays the same file when the comp moves", () => {
  const comp = { bipack: 1, settings: { audio: "edit/cut.wav" }, nodes: {} };
  const moved = moveComp(comp, { ops: [] }, { from: { folder: "/show/a010" }, to: { folder: "/show/a020" } });
  expect(moved.settings).toEqual({ audio: "/show/a010/edit/cut.wav" });
});
