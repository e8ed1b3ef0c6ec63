import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { expectField, painted, speckle } from "../../testing/filters.ts";
import { makeBundle } from "../../testing/plugins.ts";

const folder = mkdtempSync(join(tmpdir(), "bipack-fill-"));
const { picture } = useEngine({ pluginFolders: [folder] });

beforeAll(async () => {
  const op = `defineOp({
    name: "Fill", doc: "Fills.", inputs: { in: port.image(), weights: port.image() }, stages: fillStages,
    describe: ({ inputs }) => fillHoles(inputs.in, inputs.weights),
  })`;
  const source = JSON.stringify(join(import.meta.dirname, "fill-holes.ts"));
  await makeBundle(join(folder, "fill"), "fill", `ops: [${op}]`, `import { fillHoles, fillStages } from ${source};`);
});
afterAll(() => rmSync(folder, { recursive: true }));

const BOX = [-7, 3, 70, 50];
const fill = (fields, weight, options) =>
  picture(
    {
      In: painted(fields, BOX),
      Weights: painted({ A: weight }, BOX),
      Fill: { op: "Fill", bundle: "fill", inputs: { in: "In", weights: "Weights" } },
    },
    "Fill",
    options,
  );

test("one known pixel fills the whole box, and what has no weight or no value counts for nothing", async () => {
  const [isKnown, isSpoilt] = [(x, y) => x === -7 && y === 3, (x, y) => x === 9 && y === 9];
  const weight = (x, y) => Number(isKnown(x, y) || isSpoilt(x, y));
  const result = await fill({ R: (x, y) => (isKnown(x, y) ? 3 : NaN), G: (x, y) => (isKnown(x, y) ? -2 : 9) }, weight, {
    box: BOX,
  });
  expectField(result, "R", () => 3, 1e-5);
  expectField(result, "G", () => -2, 1e-5);
});

test("between two sides, the fill rises steadily, is half way in the middle, and keeps the known pixels", async () => {
  const weight = (x) => Number(x < 10 || x > 52);
  const result = await fill({ R: (x) => Number(x > 31), G: speckle }, weight, { box: BOX });
  expect(result.at(31, 26).R).toBeCloseTo(0.5, 1);
  for (let x = 10; x <= 53; x++) expect(result.at(x, 26).R).toBeGreaterThan(result.at(x - 1, 26).R);
  expectField(result, "G", speckle, 0, [-7, 3, 10, 50]);
});
