import { expect, test } from "vitest";
import { maskedBox, readRatio, shrunk } from "./geometry.ts";

test("a mask has its ratio on the screen, whatever the pixel aspect", () => {
  expect(maskedBox({ width: 1920, height: 1080, pixelAspect: 1 }, 2)).toEqual(
    [0, 60, 1920, 1020].map((edge) => expect.closeTo(edge)),
  );
  // 1000×1000 pixels of aspect 2 look 2:1.
  const scope = { width: 1000, height: 1000, pixelAspect: 2 };
  expect([maskedBox(scope, 1), maskedBox(scope, 4), maskedBox(scope, null)]).toEqual([
    [250, 0, 750, 1000],
    [0, 250, 1000, 750],
    [0, 0, 1000, 1000],
  ]);
  expect(shrunk(maskedBox(scope, 1), 0.9)).toEqual([275, 50, 725, 950].map((edge) => expect.closeTo(edge)));
});

test("a ratio is read as artists write it, and nonsense is refused", () => {
  expect(["2.39", "2,39:1", " 16 : 9", "3x2", "4/3"].map(readRatio)).toEqual([2.39, 2.39, 16 / 9, 1.5, 4 / 3]);
  expect(["wide", "16:", "0", "-2", "1:2:3", "1:0", "500"].map(readRatio)).toEqual(Array(7).fill(undefined));
});
