import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { geo, rendering, solid, worstError } from "../../testing/scenes.ts";

const { engine, open, picture } = useEngine();
const FRAME = [0, 0, 64, 48];
const show = (nodes, shown, knobs, options) =>
  picture(rendering(nodes, shown, knobs, options?.bg), "Render", { box: FRAME, ...options });
const rgba = ({ R, G, B, A }) => [R, G, B, A];
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const COLOURS = { Red: solid([0.5, 0, 0, 0.5]), Green: solid([0, 0.5, 0, 0.5]), White: solid([1, 1, 1, 1]) };

describe("textures", () => {
  test.each(["impulse", "linear", "cubic", "keys"])(
    "a card that fills the frame gives its image back, with %s",
    async (filter) => {
      const values = Array.from({ length: 997 }, (_, at) => ((at * 7919) % 997) / 997);
      const nodes = { Noise: pixels({ R: values }, { format: [600, 70] }), Card: geo("Card", "Noise") };
      const { planes } = await show(
        nodes,
        ["Card"],
        { filter },
        { settings: { format: [600, 70] }, box: [0, 0, 600, 70] },
      );
      expect(worstError(planes.get("R"), (at) => values[at % 997])).toBeLessThan(1e-4);
      expect(new Set(planes.get("A"))).toEqual(new Set([1]));
    },
  );

  /** A floor of 7-texel squares, a unit below a level camera whose focal length is 128 pixels. */
  const floor = {
    Eye: { op: "Camera", knobs: { translate: [0, 1, 0], focal: 25, haperture: 25 } },
    Blank: solid([0, 0, 0, 1], [1400, 1400]),
    Board: { op: "Expression", inputs: { in: "Blank" }, knobs: { expr0: "(floor(x / 7) + floor(y / 7)) % 2" } },
    Floor: geo("Card", "Board", { rotate: [-90, 0, 0], scaling: 100 }),
  };

  test("a checkerboard that runs to the horizon is as its formula, averaged over each pixel", async () => {
    const { at } = await show(floor, ["Floor"], {}, { settings: { format: [128, 128] }, box: [0, 0, 128, 128] });
    const board = (x, y) => Math.abs(Math.floor((2 * (x - 64)) / (64 - y)) + Math.floor(256 / (64 - y))) % 2;
    const offsets = Array.from({ length: 60 }, (_, step) => (step + 0.5) / 30 - 1);
    const underTent = (value) =>
      offsets.reduce((sum, offset) => sum + (value(offset) * (1 - Math.abs(offset))) / 30, 0);
    // From squares that are 2 pixels high, to those of a twelfth.
    for (const y of [41, 48, 52, 55, 57, 59]) {
      const errors = Array.from({ length: 128 }, (_, x) => {
        return at(x, y).R - underTent((up) => underTent((right) => board(x + 0.5 + right, y + 0.5 + up)));
      });
      expect(Math.hypot(...errors) / Math.sqrt(128)).toBeLessThan(0.03);
    }
    expect(at(64, 0).Z).toBeCloseTo(128 / 63.5, 5);
    expect(at(64, 70).A).toBe(0);
  });

  test.each([0.1, 0.23, 0.37])("squares of %s pixels are an even grey", async (size) => {
    const Card = geo("Card", "Board", { rotate: [0, 0, 11], scaling: (200 * size) / 64 });
    const { planes } = await show(
      { Blank: floor.Blank, Board: floor.Board, Card },
      ["Card"],
      {},
      { box: [26, 18, 38, 30] },
    );
    expect(worstError(planes.get("R"), () => 0.5)).toBeLessThan(0.03);
  });

  test("lines that run away from the camera stay sharp where the card is foreshortened", async () => {
    const Lines = pixels({ R: [1, 1, 0, 0] }, { format: [64, 512] });
    const { at } = await show({ Lines, Card: geo("Card", "Lines", { scaling: [1, 1 / 12, 1] }) }, ["Card"]);
    expect([20, 21, 22, 23].map((x) => at(x, 24).R)).toEqual(near([1, 1, 0, 0], 3));
  });

  test("every channel is rendered, and ids are never mixed", async () => {
    const Front = pixels({ A: 0.5, "spec.R": 0.25, "spec.G": 1, matte: 0.5, extra: 2, objectid: 7 });
    const Back = pixels({ A: 1, "spec.R": 1, objectid: 3 });
    const nodes = {
      Front,
      Back,
      A: geo("Card", "Front", { translate: [0.507, 0, 0] }),
      B: geo("Card", "Back", { translate: [0, 0, -0.01] }),
    };
    const { at, planes } = await show(nodes, ["A", "B"], { samples: 2 });
    expect(at(50, 24)).toMatchObject({ "spec.R": 0.75, "spec.G": 1, matte: 0.5, extra: 2, A: 1 });
    expect(new Set(planes.get("objectid"))).toEqual(new Set([3, 7]));
  });

  test("a NaN texel spoils only its neighbours", async () => {
    const Spot = pixels({ R: Array.from({ length: 64 * 48 }, (_, at) => (at === 64 * 20 + 30 ? Number.NaN : 1)) });
    const { planes } = await show({ Spot, Card: geo("Card", "Spot") }, ["Card"]);
    expect(planes.get("R").filter((value) => value !== 1).length).toBeLessThan(10);
  });
});

describe("surfaces", () => {
  test.each([
    ["Card", { rotate: [20, 30, 40], scaling: 4 }, 0.5],
    ["Sphere", { rotate: [80, 10, 0], radius: 9, rows: 200, columns: 300 }, 0.5],
    ["Sphere", { rotate: [80, 10, 0], radius: 0.9, rows: 150, columns: 150 }, 0.75],
    ["Cube", { rotate: [35, 45, 0], scaling: 1.6 }, 0.75],
    ["Cylinder", { rotate: [0, 170, 5], radius: 0.9, height: 4 }, 0.75],
  ])("the triangles of a transparent %s %j show no seam", async (op, knobs, alpha) => {
    const { planes } = await show({ ...COLOURS, Thing: geo(op, "Red", knobs) }, ["Thing"]);
    expect(worstError(planes.get("A"), () => alpha)).toBeLessThan(1e-6);
  });

  test("two cards that meet within a pixel leave no gap", async () => {
    const half = (x) => geo("Card", "White", { translate: [x + 0.004, 0, 0], scaling: 2 });
    const { planes } = await show({ ...COLOURS, Left: half(-1), Right: half(1) }, ["Left", "Right"]);
    expect(new Set(planes.get("A"))).toEqual(new Set([1]));
  });

  test.each([[["A", "B"]], [["B", "A"]]])(
    "crossing transparent cards sort at each pixel, and within one, as %j",
    async (order) => {
      const card = (img, degrees) => geo("Card", img, { translate: [0.25 / 64, 0, 0], rotate: [0, degrees, 0] });
      const { at } = await show({ ...COLOURS, A: card("Red", 40), B: card("Green", -40) }, order);
      expect(rgba(at(31, 24))).toEqual(near([0.5, 0.25, 0, 0.75]));
      expect(rgba(at(33, 24))).toEqual(near([0.25, 0.5, 0, 0.75]));
      expect(rgba(at(32, 24))).toEqual(near([0.3125, 0.4375, 0, 0.75]));
    },
  );

  test("of cards in one plane, the later is in front", async () => {
    const rotate = [31, 17, 5];
    const nodes = {
      ...COLOURS,
      A: geo("Card", "White", { rotate, scaling: 9 }),
      B: geo("Card", "Red", { rotate, scaling: 5 }),
    };
    expect(new Set((await show(nodes, ["A", "B"])).planes.get("G"))).toEqual(new Set([0.5]));
    expect(new Set((await show(nodes, ["B", "A"])).planes.get("G"))).toEqual(new Set([1]));
  });

  test("a stack of 40 veils lets through what each does", async () => {
    const veils = Array.from({ length: 40 }, (_, at) => [
      `V${at}`,
      geo("Card", "Veil", { translate: [0, 0, ((at * 7) % 40) / 100] }),
    ]);
    const nodes = { Veil: solid([0.05, 0, 0, 0.05]), ...Object.fromEntries(veils) };
    const { planes } = await show(
      nodes,
      veils.map(([name]) => name),
    );
    expect(worstError(planes.get("A"), () => 1 - 0.95 ** 40)).toBeLessThan(1e-5);
  });

  test("the near and far planes cut a floor that passes behind the camera", async () => {
    const Eye = {
      op: "Camera",
      knobs: { translate: [0, 1, 0], focal: 25, haperture: 25, near: 64 / 19.75, far: 64 / 4.5 },
    };
    const { at } = await show({ Eye, Floor: geo("Card", undefined, { rotate: [-90, 0, 0], scaling: 500 }) }, ["Floor"]);
    expect([3, 4, 5, 18, 19, 20].map((y) => at(9, y).A)).toEqual([0, 0.75, 1, 1, 0.5, 0]);
  });

  test("the middle of an image faces +z on a Sphere and a Cylinder, and is upright on each side of a Cube", async () => {
    const Quarters = pixels({ R: [1, 2, 3, 4] }, { format: [2, 2] });
    for (const thing of [
      geo("Sphere", "Quarters"),
      geo("Cylinder", "Quarters"),
      geo("Cube", "Quarters", { rotate: [0, 90, 0] }),
    ]) {
      const { at } = await show({ Quarters, thing }, ["thing"], { filter: "impulse", normals: true });
      expect([at(31, 23), at(32, 23), at(31, 24), at(32, 24)].map(({ R }) => R)).toEqual([1, 2, 3, 4]);
      expect(at(32, 24)["N.Z"]).toBeCloseTo(1, 3);
    }
  });
});

describe("passes and time", () => {
  const Slide = geo("Card", "White", { translate: [{ expr: "(frame - 5) * (frame - 2) / 64" }, 0, 0], scaling: 0.5 });

  test("vectors lead to the next and the previous frame, in pixels with y up", async () => {
    const Eye = { op: "Camera", knobs: { translate: [0, { expr: "(5 - frame) / 64" }, 2], focal: 50, haperture: 25 } };
    const pixel = (await show({ ...COLOURS, Slide, Eye }, ["Slide"], { vectors: true }, { frame: 5 })).at(30, 20);
    expect(["forward.u", "forward.v", "backward.u", "backward.v"].map((name) => pixel[name])).toEqual(
      near([4, 1, -2, -1]),
    );
  });

  test("motion blur averages the shutter's moments, and leaves Z sharp", async () => {
    const Card = geo("Card", "White", { translate: [{ expr: "(frame - 1) / 8" }, 0, 0], scaling: 0.5 });
    const { at } = await show({ ...COLOURS, Card }, ["Card"], { samples: 8, shutter: 0.5 });
    expect([13, 14, 15, 16, 17, 18].map((x) => at(x, 24).A)).toEqual(near([0, 0.125, 0.375, 0.625, 0.875, 1]));
    expect([at(15, 24).Z, at(16, 24).Z]).toEqual([0, 2]);
  });

  test("normals stay square to a stretched surface", async () => {
    const Card = geo("Card", undefined, { rotate: [0, 45, 0] });
    const Flat = { op: "TransformGeo", inputs: { in: "Card" }, knobs: { scaling: [1, 1, 0.75] } };
    const pixel = (await show({ Card, Flat }, ["Flat"], { normals: true })).at(32, 24);
    expect([pixel["N.X"], pixel["N.Y"], pixel["N.Z"]]).toEqual(near([0.6, 0, 0.8]));
  });

  test("Z passes through what is clear", async () => {
    const Half = pixels({ R: [1, 0], A: [1, 0] }, { format: [2, 1] });
    const nodes = { Half, Front: geo("Card", "Half"), Back: geo("Card", undefined, { translate: [0, 0, -1] }) };
    const { at } = await show(nodes, ["Front", "Back"], { filter: "impulse" });
    expect([at(30, 24).Z, at(34, 24).Z, at(63, 24).Z]).toEqual([2, 3, 0]);
  });
});

describe("the frame", () => {
  test("it is laid over the background, in its format, and keeps its other channels", async () => {
    const Plate = pixels({ R: 0.5, G: 1, A: 1, Z: 9, matte: 0.25 }, { format: [32, 32] });
    const { format, at } = await show(
      { ...COLOURS, Plate, Card: geo("Card", "Red", { scaling: 0.5 }) },
      ["Card"],
      {},
      { bg: "Plate" },
    );
    expect(format).toEqual({ width: 32, height: 32, pixelAspect: 1 });
    expect(at(16, 16)).toEqual({ R: 0.75, G: 0.5, B: 0, A: 1, Z: 2, matte: 0.25 });
    expect(at(2, 2)).toEqual({ R: 0.5, G: 1, B: 0, A: 1, Z: 9, matte: 0.25 });
  });

  test("overscan renders beyond the format, and changes nothing within it", async () => {
    const nodes = {
      Ramp: pixels({ R: [0, 1, 3, 2, 5] }),
      Card: geo("Card", "Ramp", { rotate: [0, 20, 9], scaling: 3 }),
    };
    const [plain, wide] = [await show(nodes, ["Card"]), await show(nodes, ["Card"], { overscan: 5 })];
    expect([plain.box, wide.box]).toEqual([FRAME, [-5, -5, 69, 53]]);
    expect(wide.planes).toEqual(plain.planes);
  });

  test("a zoomed-out viewer gets a smaller render, of much the same picture", async () => {
    const nodes = {
      ...COLOURS,
      A: geo("Sphere", "Red", { radius: 0.3 }),
      B: geo("Card", "Green", { rotate: [0, 40, 20] }),
    };
    const project = await open(rendering(nodes, ["A", "B"]), { settings: { format: [256, 192] } });
    const pixelsDone = async () => (await engine()).stats().work.Render?.pixels ?? 0;
    const before = await pixelsDone();
    const quick = await project.view("Render", { reduction: 4 });
    expect((await pixelsDone()) - before).toBeLessThan((256 * 192) / 4);
    const exact = await project.view("Render", { reduction: 4, exact: true });
    const differences = Array.from(quick.rgba, (code, at) => Math.abs(code - exact.rgba[at]));
    expect(differences.reduce((sum, each) => sum + each) / differences.length).toBeLessThan(2);
  });

  test("a camera that sees nothing is named", async () => {
    const nodes = { Eye: { op: "Camera", knobs: { scaling: [1, 0, 1] } }, Card: geo("Card") };
    await expect(show(nodes, ["Card"])).rejects.toThrow("Eye has a scaling of 0, so it sees nothing");
  });
});
