import { expect, test } from "vitest";
import { nextVersionOf } from "./version.ts";

test.each([
  ["a010_v001.bipack", [], "a010_v002.bipack"],
  ["a010_V9_roto.bipack", [], "a010_V10_roto.bipack"],
  ["v2_env01_v099.bipack", [], "v2_env01_v100.bipack"],
  ["a010_v002.bipack", ["a010_v003.bipack", "a010_v7.bipack", "a020_v050.bipack", "a010_v060.nk"], "a010_v008.bipack"],
  ["env01.bipack", [], "env01_v001.bipack"],
  ["shot.bipack", ["shot_v001.bipack"], "shot_v002.bipack"],
])("after %s, beside %j, comes %s", (name, neighbours, next) => {
  expect(nextVersionOf(name, neighbours)).toBe(next);
});
