import { assertNear, openComp, test } from "bipack/test";

test("a node from version 1 keeps its level, and takes a CurveTool's data", async () => {
  const comp = openComp({
    Plate: { op: "Constant", knobs: { color: [1, 2, 4, 1] } },
    Curves: { op: "CurveTool", inputs: { in: "Plate" } },
    Old: { op: "AutoExpose", bundle: "exposure", inputs: { in: "Plate", levels: "Curves" }, knobs: { grey: 0.5 } },
    // Typed by hand with today's knob and no "version", so it is migrated too.
    Typed: { op: "AutoExpose", bundle: "exposure", inputs: { in: "Plate", levels: "Curves" }, knobs: { target: 1 } },
  });
  await comp.execute("Curves");
  assertNear(await comp.pixel("Old", 0, 0), [0.25, 0.5, 1, 1]);
  assertNear(await comp.pixel("Typed", 0, 0), [0.5, 1, 2, 1]);
});
