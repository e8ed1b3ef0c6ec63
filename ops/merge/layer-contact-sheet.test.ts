import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const render = pixels({ R: 1, G: 2, B: 3, A: 1, Z: 9, "N.X": 4, "N.Y": 5, "N.Z": 6, "mv.u": 7, "mv.v": 8 });
const sheetOf = (knobs) => apply("LayerContactSheet", { gap: 0, ...knobs }, { in: render });

test("each layer fills a cell, from the top left, with its own values", async () => {
  const sheet = await sheetOf({ labels: false, format: [16, 12] });
  expect([sheet.at(0, 11), sheet.at(15, 6), sheet.at(7, 5), sheet.at(8, 0)]).toEqual(
    [
      [1, 2, 3],
      [9, 9, 9],
      [4, 5, 6],
      [7, 8, 0],
    ].map(([R, G, B]) => near({ R, G, B })),
  );
});

test("each name is written under its picture", async () => {
  // A cell is 200 by 168, of which the lowest 18 rows are the label's.
  const sheet = await sheetOf({ format: [400, 336] });
  const widthOfInk = (left, bottom) => {
    const isInked = (x) =>
      Array.from({ length: 18 }, (_, y) => sheet.at(left + x, bottom + y).R).some((red) => red > 0.3);
    const columns = Array.from({ length: 200 }, (_, x) => x).filter(isInked);
    return columns.at(-1) - columns[0];
  };
  const [rgba, z, mv] = [widthOfInk(0, 168), widthOfInk(200, 168), widthOfInk(200, 0)];
  expect([z > 0, mv > z, rgba > mv]).toEqual([true, true, true]);
  expect(sheet.at(300, 18)).toEqual(near({ R: 7, G: 8, B: 0 }));
});
