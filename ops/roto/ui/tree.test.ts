import { expect, test } from "vitest";
import { itemsOf, lifted, listed, rowsOf, spliced, topOf, withContents } from "./tree.ts";

const shape = (name) => ({ name, points: [] });
const layer = (name, ...shapes) => ({ type: "layer", name, shapes });
const TREE = [shape("a"), layer("body", shape("b"), layer("arm", shape("c")), layer("empty")), shape("d")];
const rows = rowsOf(TREE, true);

test("rows give back the tree that they were read from", () => {
  expect(rows.map(({ name, depth }) => name + depth).join()).toBe("a0,body0,b1,arm1,c2,empty1,d0");
  expect(itemsOf(rows)).toEqual(TREE);
});

test("a knob that takes no layers has no rows if it holds one, and keeps fields of its own", () => {
  expect(rowsOf(TREE, false)).toBeUndefined();
  const own = [{ points: [], depth: 4, shapes: "many" }];
  expect(itemsOf(rowsOf(own, false))).toEqual(own);
});

test("the list shows the top first, and each layer above what it holds", () => {
  const names = (folded) => listed(rows, (at) => rows[at].name === folded).map((at) => rows[at].name);
  expect(names().join()).toBe("d,body,empty,arm,c,b,a");
  expect(names("body").join()).toBe("d,body,a");
});

test("rows from several depths move into a layer with all that they hold", () => {
  const [chosen, { at, depth }] = [[6, 4, 3, 0], topOf(rows, 5)];
  expect(itemsOf(spliced(rows, at, lifted(rows, chosen, depth), withContents(rows, chosen)))).toEqual([
    layer("body", shape("b"), layer("empty", shape("a"), layer("arm", shape("c")), shape("d"))),
  ]);
});
