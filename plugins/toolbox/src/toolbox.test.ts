import { deepStrictEqual } from "node:assert";
import { assertNear, openComp, test } from "bipack/test";
import { HotPixels } from "./hot-pixels.ts";

const bundle = "toolbox";

test("Falloff leaves a quarter of the light at 45°, and can be undone", async () => {
  const comp = openComp({
    White: { op: "Constant", knobs: { color: 1, format: [9, 9] } },
    Lens: { op: "LensInfo", bundle, inputs: { in: "White" }, knobs: { focal_length: 16, sensor_width: 36 } },
    Added: { op: "Falloff", bundle, inputs: { in: "Lens", lens: "Lens" } },
    Removed: { op: "Falloff", bundle, inputs: { in: "Added", lens: "Lens" }, knobs: { mode: "remove" } },
  });
  assertNear(await comp.pixel("Added", 4, 4), [1, 1, 1, 1]);
  // Four pixels of 4 mm from the axis, at 16 mm.
  assertNear(await comp.pixel("Added", 8, 4), [0.25, 0.25, 0.25, 1]);
  assertNear(await comp.pixel("Removed", 0, 0), [1, 1, 1, 1]);
});

test("a stuck pixel is mended, and a moving spark is not", async () => {
  const comp = openComp(
    {
      Grey: { op: "Constant", knobs: { color: [0.2, 0.2, 0.2, 1] } },
      Red: { op: "Constant", knobs: { color: [5, 0, 0, 1] } },
      Stuck: { op: "Crop", inputs: { in: "Red" }, knobs: { box: [10, 20, 11, 21] } },
      Spark: { op: "Transform", inputs: { in: "Stuck" }, knobs: { translate: [{ expr: "frame * 5" }, 0] } },
      Plate: { op: "Merge", inputs: { B: "Grey", A: "Stuck", A2: "Spark" } },
      Find: { op: "FindHotPixels", bundle, inputs: { in: "Plate" } },
      Fix: { op: "FixHotPixels", bundle, inputs: { in: "Plate", hot: "Find" } },
    },
    { first: 1, last: 3 },
  );
  await comp.execute("Find");
  deepStrictEqual(await comp.data("Find", HotPixels), { pixels: [{ x: 10, y: 20 }] });
  assertNear(await comp.pixel("Fix", 10, 20), [0.2, 0.2, 0.2, 1]);
  assertNear(await comp.pixel("Fix", 15, 20), [5, 0, 0, 1]);
});

test("Svg is upright, linear, and clear around the drawing", async () => {
  const comp = openComp({ Logo: { op: "Svg", bundle, knobs: { file: "logo.svg", format: [200, 100] } } });
  // #ff8000, whose green is 0.21586 as light.
  assertNear(await comp.pixel("Logo", 75, 75), [1, 0.21586, 0, 1], 1e-4);
  assertNear(await comp.pixel("Logo", 75, 25), [0, 0, 0, 0]);
  assertNear(await comp.pixel("Logo", 10, 50), [0, 0, 0, 0]);
});

test("a click finds the brightest pixel within its reach, and a marked pixel is mended", async () => {
  const comp = openComp({
    Grey: { op: "Constant", knobs: { color: [0.2, 0.2, 0.2, 1] } },
    Blue: { op: "Constant", knobs: { color: [0, 0, 5, 1] } },
    Spot: { op: "Crop", inputs: { in: "Blue" }, knobs: { box: [10, 20, 11, 21] } },
    Plate: { op: "Merge", inputs: { B: "Grey", A: "Spot" } },
    Find: { op: "FindHotPixels", bundle, inputs: { in: "Grey" } },
    Fix: { op: "FixHotPixels", bundle, inputs: { in: "Plate", hot: "Find" }, knobs: { marked: [{ x: 10, y: 20 }] } },
  });
  await comp.execute("Find");
  deepStrictEqual(await comp.query("Fix", "brightest", { x: 12, y: 17, reach: 3 }), { x: 10, y: 20 });
  deepStrictEqual(await comp.query("Fix", "brightest", { x: 12, y: 17, reach: 2 }), { x: 12, y: 17 });
  deepStrictEqual(await comp.query("Fix", "brightest", { x: -9, y: 17, reach: 2 }), null);
  assertNear(await comp.pixel("Fix", 10, 20), [0.2, 0.2, 0.2, 1]);
});

test("Svg's button takes the format from the drawing", async () => {
  const comp = openComp({ Logo: { op: "Svg", bundle, knobs: { file: "logo.svg" } } });
  deepStrictEqual(await comp.press("Logo", "natural_size"), { format: [100, 100, 1] });
  assertNear(await comp.pixel("Logo", 25, 75), [1, 0.21586, 0, 1], 1e-4);
});
