import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const BROKEN = { op: "Read", knobs: { file: "missing.exr" } };

test.each([
  [0, { R: 1, Z: 8, "spec.R": 0 }],
  [0.25, { R: 2, Z: 6, "spec.R": 1 }],
  [1, { R: 5, Z: 0, "spec.R": 4 }],
])("Keymix with a mask of %d mixes all channels", async (mask, expected) => {
  const inputs = { B: pixels({ R: 1, Z: 8 }), A: pixels({ R: 5, "spec.R": 4 }), mask: pixels({ A: mask }) };
  expect((await apply("Keymix", {}, inputs)).at(0, 0)).toEqual(expected);
});

test.each([
  [1, { R: 1, Z: 8 }],
  [1.25, { R: 2, Z: 6 }],
  [2, { R: 5 }],
  [9, { R: 5 }],
])("Dissolve at %d evaluates only the inputs that show", async (which, expected) => {
  const inputs = { in0: BROKEN, in1: pixels({ R: 1, Z: 8 }), in2: pixels({ R: 5 }) };
  expect((await apply("Dissolve", { which }, inputs)).at(0, 0)).toEqual(expected);
});

test("Dissolve fades from black where an input is unplugged", async () => {
  expect((await apply("Dissolve", { which: 0.25 }, { in1: pixels({ R: 4 }) })).at(0, 0)).toEqual({ R: 1 });
});

const rowsOf = ({ planes, format: { width, height } }) =>
  Array.from({ length: height }, (_, row) =>
    Array.from(planes.get("R").subarray((height - 1 - row) * width, (height - row) * width), Math.round).join(""),
  );

test("ContactSheet fills from the top left, and makes room for all", async () => {
  const sheet = await apply(
    "ContactSheet",
    {},
    { in0: pixels({ R: 1 }), in1: pixels({ R: 2, Z: 9 }), in3: pixels({ R: 4 }) },
  );
  expect(rowsOf(sheet)).toEqual([...Array(3).fill("11112222"), ...Array(3).fill("00004444")]);
  expect(sheet.at(4, 3)).toEqual(near({ R: 2, Z: 9 }));
});

test("ContactSheet keeps shapes and gaps, cuts off overscan, and skips what has no room", async () => {
  const inputs = {
    in0: pixels({ R: 1 }, { format: [8, 8], box: [-9, -9, 20, 20] }),
    in1: pixels({ R: 2 }, { format: [8, 4] }),
    in2: BROKEN,
  };
  const sheet = await apply("ContactSheet", { rows: 1, columns: 2, gap: 1, format: [11, 6] }, inputs);
  expect(rowsOf(sheet)).toEqual([
    "00000000000",
    "01111000000",
    "01111022220",
    "01111022220",
    "01111000000",
    "00000000000",
  ]);
});
