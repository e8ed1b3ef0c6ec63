import { expect, test } from "vitest";
import { readTypedPath } from "./typed-path.ts";

test.each([
  ["plate.exr", "/shots/a010/plate.exr"],
  ['  "/plates/my plate.exr"\r\n', "/plates/my plate.exr"],
  ["file:///plates/my%20plate.exr", "/plates/my plate.exr"],
  ["file:///plates/100%.exr", "/plates/100%.exr"],
  ["file:///C:/plates/a.exr", "C:/plates/a.exr"],
  ["~/a.exr", "/home/me/a.exr"],
  ["~backup.exr", "/shots/a010/~backup.exr"],
  ["/plates/a.####.exr 1001-1048", "/plates/a.####.exr"],
  ["/plates/takes 1-3", "/plates/takes 1-3"],
  ["${ROOT}/a.exr", "${ROOT}/a.exr"],
])("%j means %s", (text, path) => {
  expect(readTypedPath(text, "/shots/a010", "/home/me")).toBe(path);
});
