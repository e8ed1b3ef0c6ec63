import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { ENGINE_HANDLERS } from "../engine/handlers.ts";
import { Snapshot } from "../engine/snapshot.ts";
import { FROZEN } from "../files/frozen-files.ts";
import { dispatch } from "../handler.ts";

const bipack = useEngine();
const folder = temporaryFolders()();
const VIEW = { look: {}, reduction: 1, box: [0, 0, 1, 1], isUrgent: true, known: [] };

async function open(nodes) {
  const { comp } = await bipack.open(nodes, { folder });
  const context = {
    snapshot: new Snapshot(await bipack.engine(), comp, { folder }),
    signal: new AbortController().signal,
  };
  return (method, params) => dispatch(ENGINE_HANDLERS, method, { node: "a", frame: 1, ...params }, context);
}

test("every channel of a layer can be chosen and shown", async () => {
  const planes = {
    "left.R": 1,
    "left.G": 1,
    "left.B": 1,
    "left.A": 1,
    "left.Z": 0.2,
    "N.X": 0,
    "N.Y": 1,
    "N.A": 1,
    Z: 3,
  };
  const ask = await open({ a: pixels(planes) });
  const { layers, shown, bytes } = await ask("view", { ...VIEW, look: { layer: "left.Z" } });
  expect(layers.toSorted()).toEqual(["", "N", "Z", "left", "left.Z"]);
  expect([shown[0], ...bytes]).toEqual(["left.Z", 51, 51, 51, 255]);
  expect((await ask("view", { ...VIEW, look: { layer: "N" } })).shown).toEqual(["N.X", "N.Y", null, "N.A"]);
});

test("a probe gives the mean of the differences, or of the pixels that it lists", async () => {
  const ask = await open({ a: pixels({ R: [1, 2, 8] }, { format: [3, 1] }), b: pixels({ R: 3 }, { format: [3, 1] }) });
  const all = { box: [0, 0, 3, 1], channels: ["R"] };
  expect(await ask("probe", { ...all, against: "b" })).toEqual({ R: String(8 / 3) });
  expect(
    await ask("probe", {
      ...all,
      pixels: [
        [0, 0],
        [2, 0],
      ],
    }),
  ).toEqual({ R: "4.5" });
});

test("why this pixel? reads each node where the pixel comes from", async () => {
  const spot = pixels({ R: 0.5 }, { box: [2, 3, 3, 4] });
  const ask = await open({ spot, a: { op: "Position", inputs: { in: "spot" }, knobs: { translate: [10, 1] } } });
  expect((await ask("explain", { at: [12, 4] })).steps).toMatchObject([
    { node: "spot", at: [2, 3], values: { R: "0.5" } },
    { node: "a", at: [12, 4], values: { R: "0.5" } },
  ]);
});

test("a frozen picture keeps its floats, layers and format in any comp and at any frame", async () => {
  const file = join(folder, "kept.exr");
  const planes = { R: [0.1, 70000.5], G: -1, B: 0.3, "spec.R": 0.25, "spec.G": 0.5, "spec.B": 0 };
  const before = await open({ a: pixels(planes, { format: [2, 1, 2] }) });
  await before("writeFrozen", { file, overscan: false });

  const ask = await open({ a: { op: "Constant", knobs: { color: 0.5 } } });
  const node = FROZEN + file;
  const second = { box: [1, 0, 2, 1], channels: ["R", "G", "A"], frame: 40 };
  expect(await ask("probe", { ...second, node })).toEqual({ R: "70000.5", G: "-1", A: "0" });
  expect(await ask("probe", { ...second, against: node })).toEqual({ R: "70000", G: "1.5", A: "0.5" });
  const look = { layer: "spec", exposure: -1 };
  const [was, is] = [await before("view", { ...VIEW, look }), await ask("view", { ...VIEW, look, node, frame: 7 })];
  expect([is.bytes, is.format]).toEqual([was.bytes, { width: 2, height: 1, pixelAspect: 2 }]);

  rmSync(file);
  await expect(ask("probe", { ...second, node })).rejects.toThrow("the snapshot is gone");
});

test.each([{ op: "CheckerBoard" }, { op: "NoOp" }])("an endless or an empty picture can be frozen: $op", async (a) => {
  const [ask, file] = [await open({ a, broken: { op: "Read" } }), join(folder, `${a.op}.exr`)];
  await ask("writeFrozen", { file, overscan: true });
  expect((await ask("view", { ...VIEW, node: FROZEN + file })).bytes).toEqual((await ask("view", VIEW)).bytes);
});
