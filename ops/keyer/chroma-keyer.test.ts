import { describe, expect, it } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { near } from "../../testing/ops.ts";
import { corpus, lacks } from "../../testing/outside.ts";

const { picture } = useEngine({ threads: 1 });

const GREEN = [0.1, 0.8, 0.1];
const BLUE = [0.05, 0.15, 0.7];
const rgb = ([R, G, B], knobs?) => pixels({ R, G, B }, knobs);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function apply(op, knobs, inputs, format = [8, 6]) {
  const wires = Object.fromEntries(Object.keys(inputs).map((port) => [port, port]));
  return picture({ ...inputs, Subject: { op, knobs, inputs: wires } }, "Subject", { settings: { format } });
}

const key = async (colour, knobs = {}, more = {}) =>
  (await apply("ChromaKeyer", { screen: GREEN, ...knobs }, { in: rgb(colour), ...more })).at(3, 3);

describe("ChromaKeyer", () => {
  const HALF = [0.3, 0.5, 0.15];
  const less = (A) => ({ R: 0.3 - (1 - A) * 0.1, G: 0.5 - (1 - A) * 0.8, B: 0.15 - (1 - A) * 0.1, A });

  it("pulls the matte and subtracts the screen", async () => {
    expect(await key(HALF)).toEqual(near(less(0.607143)));
    expect(await key(GREEN)).toEqual({ R: 0, G: 0, B: 0, A: 0 });
    expect(await key([0.5, 1.5, 0.2])).toEqual({ R: 0, G: 0, B: 0, A: 0 });
    expect(await key([4, 0.2, 0.3])).toEqual(near({ R: 4, G: 0.2, B: 0.3, A: 1 }));
  });

  it.each([
    [GREEN, HALF, 0, 1 - 0.2 / 0.7],
    [GREEN, HALF, 1, 1 - 0.35 / 0.7],
    [BLUE, [0.1, 0.3, 0.5], 0.25, 1 - 0.35 / 0.625],
    [[0.9, 0.1, 0.3], [0.6, 0.2, 0.4], 0.25, 1 - 0.35 / 0.75],
  ])("balances the other two channels of %j", async (screen, colour, balance, alpha) => {
    expect((await key(colour, { screen, balance })).A).toBeCloseTo(alpha, 5);
  });

  it("finishes the matte before it subtracts", async () => {
    const clips = { clip_black: 0.2, clip_white: 0.7, despill: 0 };
    expect(await key(HALF, clips)).toEqual(near(less(0.407143 / 0.5)));
    expect((await key(HALF, { clip_black: 0.6, clip_white: 0.6 })).A).toBe(1);
    const [inside, outside] = [pixels({ A: 1 }), pixels({ A: 0.25 })];
    expect(await key(HALF, { despill: 0 }, { inside, outside })).toEqual(near(less(0.75)));
    expect(await key(HALF, {}, { inside })).toEqual(near({ R: 0.3, G: 0.225, B: 0.15, A: 1 }));
    expect(await key(HALF, {}, { inside, outside: inside })).toEqual({ R: 0, G: 0, B: 0, A: 0 });
  });

  it("with defringe, keeps the colour of what was made more transparent", async () => {
    const outside = pixels({ A: 0.5 });
    expect(await key([0.5, 0.3, 0.2], {}, { outside })).toEqual(near({ R: 0.45, G: 0, B: 0.15, A: 0.5 }));
    expect(await key([0.5, 0.3, 0.2], { defringe: 1 }, { outside })).toEqual(
      near({ R: 0.25, G: 0.15, B: 0.1, A: 0.5 }),
    );
  });

  it("despills by a balance of its own, which leaves the matte alone", async () => {
    const [inside, colour] = [pixels({ A: 1 }), [0.4, 0.5, 0.2]];
    expect((await key(colour, { despill_balance: 0 }, { inside })).G).toBeCloseTo(0.4, 5);
    expect((await key(colour, { balance: 1 }, { inside })).G).toBeCloseTo(0.2, 5);
    expect((await key(HALF, { despill_balance: 1 })).A).toBeCloseTo(0.607143, 5);
  });

  it("with a refined matte, takes spill off in the screen's own hue", async () => {
    const knobs = { screen: [0.5, 0.5, 0], matte: "refined" };
    const despilled = await key([0.3, 0.3, 0.2], knobs, { inside: pixels({ A: 1 }) });
    expect(despilled).toEqual(near({ R: 0.2, G: 0.2, B: 0.2, A: 1 }));
  });

  it("takes the screen from a clean plate, where that has one", async () => {
    expect(await key(HALF, { screen: BLUE }, { clean: rgb(GREEN) })).toEqual(near(less(0.607143)));
    expect(await key(HALF, {}, { clean: rgb(BLUE, { box: [0, 0, 1, 1] }) })).toEqual(near(less(0.607143)));
  });

  it("shrinks and softens the matte, but not at the frame's edges, and passes other channels on", async () => {
    const plate = pixels({ R: 0.1, G: [0.1, 0.1, 0.1, 0.1, 0.8, 0.8, 0.8, 0.8], B: 0.1, Z: 7 });
    const row = async (knobs, channel = "A") => [
      ...(await apply("ChromaKeyer", { screen: GREEN, ...knobs }, { in: plate })).planes.get(channel).subarray(0, 8),
    ];
    expect(await row({ shrink: 1.25 })).toEqual([1, 1, 0.75, 0, 0, 0, 0, 0]);
    expect(await row({ shrink: -1 })).toEqual([1, 1, 1, 1, 1, 0, 0, 0]);
    const soft = await row({ soften: 2 });
    expect([soft[0], soft[3] + soft[4], soft[4]]).toEqual([1, 1, 0.26].map((value) => expect.closeTo(value, 1)));
    expect(await row({ shrink: 1, soften: 2 }, "Z")).toEqual(Array(8).fill(7));
  });

  it("keys a yellow screen by its red, or if asked by its green", async () => {
    const [screen, skin] = [
      [0.62, 0.6, 0],
      [0.5, 0.25, 0.15],
    ];
    expect((await key(skin, { screen })).A).toBeCloseTo(1 - 0.3 / 0.32, 5);
    expect((await key(skin, { screen, yellow_is_green: true })).A).toBe(1);
  });

  it("keys nothing with a grey screen", async () => {
    expect((await key(HALF, { screen: 0.5 })).A).toBe(1);
  });
});

describe.each([
  ["green", GREEN],
  ["blue", BLUE],
])("a soft grey element over an uneven %s screen", (_, screen) => {
  const [width, height] = [96, 64];
  const places = Array.from({ length: width * height }, (_, at) => [at % width, Math.floor(at / width)]);
  const truth = places.map(([x, y]) => Math.min(1, Math.max(0, (26 - Math.hypot(x - 48, y - 32)) / 10)));
  const lit = (spread) =>
    screen.map((part) => places.map(([x, y]) => part * (1 + spread * Math.sin(x / 17) * Math.cos(y / 23))));

  /** The mean error of alpha, and the most that any pixel over grey strays from grey. */
  async function measure(spread, knobs, hasClean) {
    const clean = lit(spread);
    const plate = clean.map((plane) => plane.map((value, at) => 0.5 * truth[at] + value * (1 - truth[at])));
    const inputs = { in: rgb(plate), ...(hasClean && { clean: rgb(clean) }) };
    const { planes } = await apply("ChromaKeyer", { screen, ...knobs }, inputs, [width, height]);
    const [R, G, B, A] = ["R", "G", "B", "A"].map((channel) => planes.get(channel));
    const error = mean(truth.map((alpha, at) => Math.abs(A[at] - alpha)));
    const fringe = Math.max(...truth.map((_, at) => Math.max(R[at], G[at], B[at]) - Math.min(R[at], G[at], B[at])));
    return { error, fringe };
  }

  it.each([
    ["by a clean plate, lit ±40%", 0.4, {}, true],
    ["by clip_black, lit ±15%", 0.15, { clip_black: 0.15, defringe: 1 }, false],
    ["by picking its darkest part, lit ±15%", 0.15, { screen: screen.map((part) => 0.85 * part) }, false],
  ])("keys back to its alpha with no fringe, %s", async (_, spread, knobs, hasClean) => {
    const { error, fringe } = await measure(spread, knobs, hasClean);
    expect(error).toBeLessThan(0.02);
    expect(fringe).toBeLessThan(0.005);
  });
});

it.skipIf(lacks("corpus"))("ChromaKeyer gives a man before a yellow-green wall a usable matte", async () => {
  const nodes = {
    Plate: { op: "Read", knobs: { file: corpus("footage/key/yellowgreen/yellowgreen.####.png") } },
    Key: { op: "ChromaKeyer", inputs: { in: "Plate" } },
  };
  const over = async (node, frame, box) => (await picture(nodes, node, { frame, box })).planes;
  const [left, right, face, coat] = [
    [0, 70, 50, 192],
    [260, 70, 320, 192],
    [125, 70, 160, 130],
    [90, 0, 200, 15],
  ];
  const wall = await over("Plate", 1001, left);
  const screen = ["R", "G", "B"].map((channel) => mean(wall.get(channel)));
  nodes.Key.knobs = { screen, yellow_is_green: true, clip_black: 0.3, clip_white: 0.7 };
  for (const frame of [1001, 1010, 1020]) {
    const alphas = await Promise.all([left, right, face, coat].map((box) => over("Key", frame, box)));
    const means = alphas.map((planes) => mean(planes.get("A")));
    expect(means).toEqual([0, 0, 1, 1].map((alpha) => expect.closeTo(alpha, 2)));
  }
});

describe("Despill", () => {
  const despill = async (colour, knobs) => (await apply("Despill", knobs, { in: rgb(colour) })).at(0, 0);

  it.each([
    [[0.4, 0.7, 0.2], {}, [0.4, 0.3, 0.2]],
    [[0.4, 0.7, 0.2], { amount: 0.5, balance: 0 }, [0.4, 0.55, 0.2]],
    [[0.4, 0.2, 0.9], { screen_type: "blue" }, [0.4, 0.2, 0.3]],
    [[0.4, 0.2, 0.9], { restore: 1 }, [0.4, 0.2, 0.9]],
    [[0.4, 0.7, 0.2], { restore: 1 }, [0.4, 0.3, 0.2].map((part) => part + 0.4 * 0.7152)],
    [[0.4, 0.7, 0.2], { restore: 0.5, tint: [1, 0, 0] }, [0.4 + 0.2 * 0.7152, 0.3, 0.2]],
  ])("turns %j, with %j, into %j", async (colour, knobs, [R, G, B]) => {
    expect(await despill(colour, knobs)).toEqual(near({ R, G, B }));
  });
});

describe("LightWrap", () => {
  const A = pixels({ R: 0.2, G: 0.2, B: 0.2, A: 1 }, { box: [20, 0, 60, 6] });
  const wrap = (knobs, B = rgb([1, 0.5, 0], { edges: "repeat" })) =>
    apply("LightWrap", { size: 6, ...knobs }, { A, B }, [60, 6]);

  it("adds the blurred background inside the edge, and leaves the core, alpha and box alone", async () => {
    const wrapped = await wrap({ intensity: 2 });
    // Half a pixel inside the edge, 42.07% of a Gaussian of σ = 2.5 lies outside.
    const [R, G] = [1, 0.5].map((light) => expect.closeTo(0.2 + 2 * light * 0.4207, 1.7));
    expect(wrapped.at(20, 3)).toEqual({ R, G, B: expect.closeTo(0.2), A: 1 });
    expect(wrapped.at(50, 3)).toEqual(near({ R: 0.2, G: 0.2, B: 0.2, A: 1 }));
    expect(wrapped.box).toEqual([20, 0, 60, 6]);
  });

  it("takes no light from what the foreground hides, or from what is not finite", async () => {
    for (const B of [rgb([9, 9, 9], { box: [20, 0, 60, 6] }), rgb([NaN, Infinity, -1])]) {
      expect((await wrap({ effect_only: true }, B)).at(20, 3)).toEqual({ R: 0, G: 0, B: 0, A: 1 });
    }
  });
});
