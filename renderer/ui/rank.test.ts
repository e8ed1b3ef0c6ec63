import { expect, test } from "vitest";
import { rank } from "./rank.ts";

const items = [
  "Merge/Unpremult",
  "Color/Grade",
  "Merge/MergeExpression",
  "Merge/Merge",
  "Color/ColorCorrect",
  "Merge/Premult",
]
  .map((entry) => entry.split("/"))
  .map(([place, title]) => ({ place, title }));

test.each([
  ["merge", ["Merge", "MergeExpression", "Unpremult", "Premult"]],
  ["prem", ["Premult", "Unpremult"]],
  ["grd", ["Grade"]],
  ["ccor", ["ColorCorrect"]],
  ["color gra", ["Grade"]],
  ["zzz", []],
])("%s finds %j", (query, titles) => {
  expect(rank(items, query).map(({ title }) => title)).toEqual(titles);
});
