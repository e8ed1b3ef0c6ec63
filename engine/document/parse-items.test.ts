import { expect, test } from "vitest";
import { z } from "zod";
import { hashOf } from "../base/hash.ts";
import { parseItems } from "./parse-items.ts";

let parses = 0;
const counted = z.object({ size: z.number().default(7), tags: z.array(z.string()).optional() }).refine(() => ++parses);
const schema = z.array(counted).max(3);

test("an item is parsed once, and gives the same frozen object from then on", () => {
  const stored = [{}, { size: 2, tags: ["a"] }];
  const first = parseItems(schema, stored).data;
  parses = 0;
  const second = parseItems(schema, [{ size: 1 }, ...stored]).data;
  expect(second).toEqual([{ size: 1 }, { size: 7 }, { size: 2, tags: ["a"] }]);
  expect(parses).toBe(1);
  expect(second[2]).toBe(first[1]);
  expect(Object.isFrozen(second[2].tags)).toBe(true);
});

test("an item's hash rests on its content alone", () => {
  const [a, b, c] = parseItems(schema, [{ size: 7 }, {}, { size: 8 }]).data.map((item) => hashOf(item));
  expect(a).toBe(b);
  expect(a).not.toBe(c);
});

test.each([[[{}, { size: "big" }]], [[{}, 3]], [[{}, {}, {}, {}]], [{}]])(
  "%j is refused as the whole schema refuses it",
  (value) => {
    expect(parseItems(schema, value).error.issues).toEqual(schema.safeParse(value).error.issues);
  },
);
