import { expect, test } from "vitest";
import { likelyPlaces } from "./relink.ts";

test.each([
  ["D:\\show\\a\\plates\\fg.#.exr", "/mnt/a/plates/fg.#.exr"],
  ["D:/show/a/cg/v2/beauty.#.exr", "/mnt/a/cg/v2/beauty.#.exr"],
  ["D:/show/luts/show.cube", "/mnt/luts/show.cube"],
  ["/elsewhere/logo.png", "/mnt/a/plates/logo.png"],
])("with the plate found again, %s is first looked for at %s", (lost, place) => {
  expect(likelyPlaces(lost, "D:/show/a/plates/bg.#.exr", "/mnt/a/plates/bg.#.exr")[0]).toBe(place);
});
