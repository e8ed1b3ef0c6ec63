import { assertNear, openComp, test } from "bipack/test";

test("Vignette darkens a corner, and leaves the centre and alpha alone", async () => {
  const comp = openComp({
    White: { op: "Constant", knobs: { color: 1, format: [5, 5] } },
    Shaded: { op: "Vignette", bundle: "starter", inputs: { in: "White" }, knobs: { amount: 1 } },
  });
  assertNear(await comp.pixel("Shaded", 2, 2), [1, 1, 1, 1]);
  // That pixel's centre is 0.8 of the way to the corner, and 1 − 0.8² is 0.36.
  assertNear(await comp.pixel("Shaded", 0, 0), [0.36, 0.36, 0.36, 1]);
});
