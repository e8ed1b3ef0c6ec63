import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { collectWarnings, near } from "../../testing/files.ts";

const { open, picture, pixel } = useEngine({ threads: 1 });

const settings = { format: [64, 48, 2], first: 1, last: 3 };
/** It stands at x = 5 and looks along −x, so the world's −z is to its right. */
const Eye = {
  op: "Camera",
  knobs: { translate: [5, 1, 0], rotate: [0, 90, 0], focal: 30, haperture: 40, win_translate: [0.25, 0] },
};
const pinhole = ([x, y, z]) => [24 + (48 * -z) / (5 - x), 24 + (96 * (y - 1)) / (5 - x)];

describe("Card3D", () => {
  const card = { op: "Card3D", inputs: { in: "Image", cam: "Eye" } };

  test("its motion takes the image's corners where the pinhole puts the card's", async () => {
    const nodes = {
      Eye,
      Image: pixels({ R: 1 }, { format: [40, 20] }),
      Sign: { ...card, knobs: { translate: [{ expr: "frame" }, 0, -1] } },
    };
    const { frames } = await (await open(nodes, { settings })).data("Sign", "bipack.Motion");
    const [a, b, c, d, e, f, g, h, i] = frames[1].matrix;
    const moved = (x, y) => [a * x + b * y + c, d * x + e * y + f].map((part) => part / (g * x + h * y + i));
    expect([...moved(0, 0), ...moved(40, 20)]).toEqual(
      near([...pinhole([1.5, -0.25, -1]), ...pinhole([2.5, 0.25, -1])], 8),
    );
  });

  test("it concatenates, so a shrunken image that fills the view again is as sharp as it was", async () => {
    const nodes = {
      Stripes: pixels({ R: [0, 1], A: 1 }),
      Image: { op: "Transform", inputs: { in: "Stripes" }, knobs: { scale: 0.25, center: [32, 24] } },
      Eye: { op: "Camera", knobs: { focal: 40, haperture: 10, translate: [0, 0, 1] } },
      Sign: card,
    };
    const { at } = await picture(nodes, "Sign");
    expect([at(30, 20).R, at(31, 20).R]).toEqual(near([0, 1]));
  });

  test("a card behind the camera is not seen", async () => {
    const nodes = {
      Eye,
      Image: pixels({ A: 1 }),
      Sign: { ...card, knobs: { translate: [7, 1, 0], rotate: [0, 90, 0] } },
    };
    expect((await pixel(nodes, "Sign", [24, 24], { settings })).A ?? 0).toBe(0);
  });
});

test("Reconcile3D follows a point of its parent, and warns when it is behind the camera", async () => {
  const nodes = {
    Eye,
    Cart: { op: "Axis", knobs: { translate: [{ expr: "2 * frame" }, 0, 0] } },
    Spot: { op: "Reconcile3D", inputs: { cam: "Eye", parent: "Cart" }, knobs: { point: [0, 2, 0.5] } },
  };
  const [project, { warnings, onEvent }] = [await open(nodes, { settings }), collectWarnings()];
  const [{ points }] = (await project.inspect("Spot", { as: "bipack.Tracks", onEvent })).value.tracks;
  expect(points.slice(0, 2).map(({ at }) => at)).toEqual([
    near(pinhole([2, 2, 0.5]), 8),
    near(pinhole([4, 2, 0.5]), 8),
  ]);
  expect([points[2].error, ...warnings]).toEqual([1, expect.stringContaining("behind the camera")]);
});

describe("DepthToPosition", () => {
  const nodesWith = (Z, knobs) => ({
    Eye,
    Depth: pixels({ R: 0.5, Z }, { format: settings.format }),
    World: { op: "DepthToPosition", inputs: { in: "Depth", cam: "Eye" }, knobs },
  });

  test.each([
    ["depth", 4, ([x]) => 5 - x],
    ["1/z", 0.25, ([x]) => 5 - x],
    ["distance", 4, ([x, y, z]) => Math.hypot(x - 5, y - 1, z)],
  ])("with %s, a pixel lies on its own ray", async (math, Z, measure) => {
    const { R, G, B } = await pixel(nodesWith(Z, { math }), "World", [50, 9]);
    expect([...pinhole([R, G, B]), measure([R, G, B])]).toEqual(near([50.5, 9.5, 4], 4));
  });

  test("the sky has no position, and a layer leaves the picture alone", async () => {
    const { at } = await picture(nodesWith([0, Infinity, Number.NaN, 2], { output: "P" }), "World");
    expect([0, 1, 2, 3].map((x) => [at(x, 0).R, at(x, 0)["P.X"]])).toEqual([0, 0, 0, 3].map((x) => near([0.5, x])));
  });
});

test.each([
  ["Card3D", undefined],
  ["DepthToPosition", undefined],
  ["Reconcile3D", "bipack.Tracks"],
])("%s refuses a camera that sees nothing", async (op, as) => {
  const nodes = {
    Eye: { op: "Camera", knobs: { win_scale: 0 } },
    Image: pixels({ R: 1, Z: 1 }),
    User: { op, inputs: { in: "Image", cam: "Eye" } },
  };
  await expect((await open(nodes)).inspect("User", { as })).rejects.toThrow("Eye has a win_scale of 0");
});

test("expressions read world_matrix, with parents, at any frame, and a matrix knob can follow it", async () => {
  const nodes = {
    Cart: { op: "Axis", knobs: { translate: [{ expr: "frame" }, 0, 0] } },
    Eye: { ...Eye, inputs: { parent: "Cart" } },
    Copy: {
      op: "Axis",
      knobs: { matrix: Array.from({ length: 16 }, (_, at) => ({ expr: `Eye.world_matrix[${at}]` })) },
    },
    Sign: { op: "Card", knobs: { translate: [0, 0, 7] } },
    Out: {
      op: "Constant",
      knobs: {
        color: ["Copy.world_matrix[3]", "Eye.world_matrix.3(10)", "Eye.world_matrix.2", "Sign.world_matrix[11]"].map(
          (expr) => ({ expr }),
        ),
      },
    },
  };
  expect(await pixel(nodes, "Out", [0, 0], { frame: 2 })).toEqual({ R: 7, G: 15, B: 1, A: 7 });
});
