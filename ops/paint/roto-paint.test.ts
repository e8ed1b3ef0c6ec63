import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";

const { engine, open, picture } = useEngine();

const [WIDTH, HEIGHT] = [96, 80];
const settings = { format: [WIDTH, HEIGHT] };

function seeded(seed) {
  return () => {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    return (seed >>> 8) / 2 ** 24;
  };
}

const planeOf = (value, width = WIDTH, height = HEIGHT) =>
  Float32Array.from({ length: width * height }, (_, at) => value((at % width) + 0.5, Math.floor(at / width) + 0.5));
const noise = planeOf(seeded(1));
const ramp = planeOf((x, y) => 0.2 + x / 200 + y / 400);
const valueAt = (plane, x, y) => plane[Math.floor(y) * WIDTH + Math.floor(x)];

const compOf = (plate, strokes, { knobs = {}, nodes = {}, inputs = {} } = {}) => ({
  Plate: plate.op ? plate : pixels(plate),
  ...nodes,
  Paint: { op: "RotoPaint", inputs: { in: "Plate", ...inputs }, knobs: { strokes, ...knobs } },
});
const painted = (plate, strokes, options = {}) =>
  picture(compOf(plate, strokes, options), "Paint", { settings, box: [0, 0, WIDTH, HEIGHT], ...options });
const red = async (plane, strokes, options) =>
  (await painted(typeof plane === "number" || !plane.op ? { R: plane } : plane, strokes, options)).planes.get("R");
const worst = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

function distanceTo(points, x, y) {
  let least = Infinity;
  for (const [at, [ax, ay]] of points.entries()) {
    const [bx, by] = points[at + 1] ?? points[at];
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0;
    const share = Math.max(0, Math.min(1, along));
    least = Math.min(least, Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay)));
  }
  return least;
}

/** The brush's profile, as the manual gives it. */
function profile(distance, radius, hardness) {
  const share = (((1 + hardness) / 2) * radius - distance) / Math.max(1, (1 - hardness) * radius) + 0.5;
  const t = Math.max(0, Math.min(1, share));
  return t * t * (3 - 2 * t);
}
const coverageOf = ({ points, size = 25, hardness = 0.2, opacity = 1 }, x, y) =>
  opacity * profile(distanceTo(points, x, y), size / 2, hardness);

// biome-ignore format: a path.
const bend = [[20.3, 18], [52, 31.7], [40, 60]];
// biome-ignore format: a path.
const level = [[20, 40], [76, 40]];
const dot = [[48, 40]];
const moving = (knobs) => ({
  nodes: { Move: { op: "Transform", knobs: { center: [0, 0], ...knobs } } },
  inputs: { motion: "Move" },
  knobs: { reference_frame: 1 },
});

describe("the brush", () => {
  test.each([0, 0.2, 0.7, 1])("follows its profile at hardness %d", async (hardness) => {
    const stroke = { points: bend, hardness, opacity: 0.8, size: 21 };
    const expected = planeOf((x, y) => coverageOf(stroke, x, y));
    expect(worst(await red(0, [stroke]), expected)).toBeLessThan(1e-5);
  });

  test("lays down no more than its opacity, however dense its points and however often it crosses itself", async () => {
    const random = seeded(2);
    const scribble = Array.from({ length: 2000 }, () => [45 + 6 * random(), 37 + 6 * random(), 0.5 + random() / 2]);
    const laid = await red(0, [{ points: [...scribble, [48, 40, 1]], opacity: 0.25 }]);
    expect(Math.max(...laid)).toBe(0.25);

    const slow = Array.from({ length: 561 }, (_, at) => [20 + at / 10, 40]);
    const [dense, sparse] = await Promise.all([slow, level].map((points) => red(0, [{ points, opacity: 0.25 }])));
    expect(worst(dense, sparse)).toBeLessThan(1e-6);
  });

  test.each([
    ["size", 0.5, 1],
    ["opacity", 1, 0.5],
    ["both", 0.5, 0.5],
    ["none", 1, 1],
  ])("a pressure of 0.5 acts on %s", async (pressure, size, opacity) => {
    const expected = planeOf((x, y) => coverageOf({ points: bend, size: 30 * size, opacity }, x, y));
    const points = bend.map((point) => [...point, 0.5]);
    expect(worst(await red(0, [{ points, size: 30, pressure }]), expected)).toBeLessThan(1e-5);
  });

  test.each([0, 1])("a changing size gives the union of its dabs, at hardness %d", async (hardness) => {
    // biome-ignore format: a path.
    const stroke = { points: [[20, 30, 0.2], [60, 45, 1]], size: 40, hardness, pressure: "size" };
    const dabs = Array.from({ length: 201 }, (_, at) => [20 + at / 5, 30 + at * 0.075, 4 + at * 0.08]);
    const expected = planeOf((x, y) =>
      Math.max(...dabs.map(([u, v, r]) => profile(Math.hypot(x - u, y - v), r, hardness))),
    );
    expect(worst(await red(0, [stroke]), expected)).toBeLessThan(0.01);
  });

  test("a dense, winding path has no gap at its bends", async () => {
    const random = seeded(4);
    let [x, y, heading] = [30, 30, 0];
    const points = Array.from({ length: 60 }, (_, at) => {
      heading += (at % 10 === 0 ? 6 : 1) * (random() - 0.45);
      [x, y] = [x + 2 * random() * Math.cos(heading), y + 2 * random() * Math.sin(heading)];
      return [x, y];
    });
    const stroke = {
      points: points.flatMap((point, at) => (at % 7 ? [point] : [point, point])),
      size: 30,
      hardness: 0.9,
    };
    expect(
      worst(
        await red(0, [stroke]),
        planeOf((x, y) => coverageOf(stroke, x, y)),
      ),
    ).toBeLessThan(0.01);
  });

  test("is round on screen when pixels are not square", async () => {
    const plane = await red(0, [{ points: dot, size: 40, hardness: 1 }], { settings: { format: [WIDTH, HEIGHT, 2] } });
    const sum = (count, at) => Array.from({ length: count }, (_, step) => at(step)).reduce((a, b) => a + b);
    expect(sum(WIDTH, (x) => valueAt(plane, x, 40))).toBeCloseTo(20, 0);
    expect(sum(HEIGHT, (y) => valueAt(plane, 48, y))).toBeCloseTo(40, 0);
  });
});

describe("the tools", () => {
  const TOOLS = ["paint", "erase", "clone", "reveal", "heal", "blur", "smear", "dodge", "burn"];
  const withSource = { nodes: { Other: pixels({ R: ramp }) }, inputs: { source: "Other" } };

  test.each(TOOLS)("%s leaves every bit of the pixels outside it", async (tool) => {
    const plate = noise.map((value, at) => (at % 97 === 0 ? Number.NaN : at % 89 === 0 ? Infinity : value));
    const result = await red(plate, [{ tool, points: bend, size: 14, hardness: 1, offset: [7.5, 3] }], withSource);
    const outside = (plane) => planeOf((x, y) => (distanceTo(bend, x, y) >= 7.5 ? valueAt(plane, x, y) : 0));
    expect(outside(result)).toEqual(outside(plate));
    expect(result.some((value, at) => !Object.is(value, plate[at]))).toBe(tool !== "erase");
  });

  test("a hard clone is exact, and never copies itself", async () => {
    const result = await red(noise, [{ tool: "clone", points: bend, size: 20, hardness: 1, offset: [5, -3] }]);
    const inside = (value) => planeOf((x, y) => (distanceTo(bend, x, y) <= 9.5 ? value(x, y) : 0));
    expect(inside((x, y) => valueAt(result, x, y))).toEqual(inside((x, y) => valueAt(noise, x + 5, y - 3)));
  });

  test("a clone between pixels keeps a gradient", async () => {
    const result = await red(ramp, [{ tool: "clone", points: dot, hardness: 1, offset: [10.25, -4.5] }]);
    expect(valueAt(result, 50, 42)).toBeCloseTo(0.2 + 60.75 / 200 + 38 / 400, 6);
  });

  test.each([
    [{ time_offset: -2 }, 5],
    [{ frame: 3, time_offset: 9 }, 3],
  ])("a clone with %j is exact from the input at that frame", async (when, frame) => {
    const nodes = { Noise: pixels({ R: noise }) };
    const plate = { op: "Multiply", inputs: { in: "Noise" }, knobs: { value: { expr: "frame" } } };
    const clone = { tool: "clone", points: dot, hardness: 1, offset: [4, 2], ...when };
    const result = await red(plate, [{ points: dot, size: 60 }, clone], { nodes, frame: 7 });
    expect(valueAt(result, 45, 38)).toBe(Math.fround(valueAt(noise, 49, 40) * frame));
  });

  test("paint mixes its colour in, and erase goes back to the input", async () => {
    const plate = { R: noise, G: 0.5, B: Number.NaN, A: 0 };
    const strokes = [
      { points: level, color: [0.25, 2, 0.5], hardness: 1 },
      { points: [[25, 40]], color: [0, 0, 0, 0], hardness: 1, opacity: 0.5, size: 6 },
      { tool: "erase", points: dot, hardness: 1, size: 10, offset: [9, 9] },
    ];
    const result = await painted(plate, strokes, { knobs: { output_mask: "paint.A" } });
    expect(result.at(70, 40)).toEqual({ R: 0.25, G: 2, B: 0.5, A: 1, "paint.A": 1 });
    expect(result.at(25, 40)).toEqual({ R: 0.125, G: 1, B: 0.25, A: 0.5, "paint.A": 1 });
    expect(result.at(48, 40)).toEqual({ R: valueAt(noise, 48, 40), G: 0.5, B: Number.NaN, A: 0, "paint.A": 0 });
  });

  test("reveal shows the source, which is solid if it has no alpha", async () => {
    const result = await painted({ R: 0, A: 0.5 }, [{ tool: "reveal", points: dot, hardness: 1 }], withSource);
    expect(result.at(48, 40)).toMatchObject({ R: valueAt(ramp, 48, 40), A: 1 });
  });

  test("dodge and burn change the exposure of colours alone", async () => {
    const strokes = [
      { tool: "dodge", points: [[20, 40]], strength: 1, hardness: 1 },
      { tool: "burn", points: [[70, 40]], strength: 2, hardness: 1 },
    ];
    const result = await painted({ R: 0.5, A: 0.5, Z: 8 }, strokes, { knobs: { output: "all" } });
    expect([result.at(20, 40), result.at(70, 40)]).toEqual([
      { R: 1, A: 0.5, Z: 8 },
      { R: 0.125, A: 0.5, Z: 8 },
    ]);
  });

  test("blur is a Gaussian of strength times size, and repeats the picture's edges", async () => {
    const sigma = (0.2 * 40) / 2.4;
    const stroke = {
      tool: "blur",
      points: [
        [48, 2],
        [48, 78],
      ],
      size: 40,
      hardness: 1,
      strength: 0.2,
    };
    const result = await red(
      planeOf((x) => 2 + Math.cos(x / 3)),
      [stroke],
    );
    for (const y of [0, 40, 79])
      expect(valueAt(result, 56, y)).toBeCloseTo(2 + Math.cos(56.5 / 3) * Math.exp(-0.5 * (sigma / 3) ** 2), 2);
  });

  test("smear drags the picture along, and loses 1 − strength of it in each diameter", async () => {
    const edge = planeOf((x) => (x < 40 ? 1 : 0));
    const result = await red(edge, [
      {
        tool: "smear",
        points: [
          [10, 40],
          [95, 40],
        ],
        size: 16,
        hardness: 1,
        strength: 0.25,
      },
    ]);
    expect(valueAt(result, 30, 40)).toBeCloseTo(1, 5);
    // Dabs lie on whole pixels, at uneven steps.
    expect(valueAt(result, 39 + 16, 40)).toBeCloseTo(0.25, 2);
    expect(valueAt(result, 39 + 32, 40)).toBeCloseTo(0.0625, 2);
  });

  test.each([
    ["a dot", dot, 44],
    ["a bend", bend, 12],
    [
      "a wire that leaves the picture",
      [
        [-9, 30],
        [120, 30],
      ],
      8,
    ],
  ])("heal takes the source's detail and the surroundings' tone, under %s", async (_, points, size) => {
    const texture = noise.map((value) => 0.9 + value / 5);
    const clean = planeOf((x, y) => (0.2 + y / 200) * valueAt(texture, x, y));
    const marked = clean.map((value, at) =>
      distanceTo(points, (at % WIDTH) + 0.5, Math.floor(at / WIDTH) + 0.5) < size / 2 - 1 ? 9 : value,
    );
    // At frame 2 the plate has the same texture under other light, and no mark.
    const nodes = {
      Marked: pixels({ R: marked }),
      Lit: pixels({ R: planeOf((x, y) => (1.5 - y / 400) * valueAt(texture, x, y)) }),
    };
    const plate = { op: "Switch", inputs: { in0: "Marked", in1: "Lit" }, knobs: { which: { expr: "frame - 1" } } };
    const result = await red(plate, [{ tool: "heal", points, size, hardness: 1, frame: 2 }], { nodes, frame: 1 });
    expect(worst(result, clean)).toBeLessThan(0.004);
  });
});

describe("many strokes", () => {
  const [width, height] = [300, 1100];
  const tall = { settings: { format: [width, height] }, box: [0, 0, width, height] };
  const plate = { op: "Expression", knobs: { expr0: "0.5 + 0.5 * sin(x * 7 + y * 13)" }, inputs: { in: "Blank" } };
  const nodes = { Blank: { op: "Constant" } };
  const random = seeded(3);
  const whole = (most) => Math.round((2 * random() - 1) * most);
  function strokeOf(tools) {
    const [x, y] = [width * random(), height * random()];
    const points = [
      [x, y],
      [x + whole(30), y + whole(30)],
    ];
    const brush = { size: 6 + 20 * random(), hardness: random(), opacity: 0.5 + random() / 2 };
    return {
      tool: tools[Math.floor(random() * tools.length)],
      points,
      offset: [whole(40), whole(300)],
      color: [random(), 0, 0],
      ...brush,
    };
  }

  test("clones that read earlier paint, across runs and strips, match drawing one stroke at a time", async () => {
    const strokes = Array.from({ length: 600 }, () => strokeOf(["paint", "clone", "clone", "erase"]));
    const input = await red(plate, [], { nodes, ...tall });
    const expected = input.slice();
    const clamp = (value, end) => Math.max(0, Math.min(end - 1, value));
    for (const stroke of strokes) {
      const {
        tool,
        color,
        offset,
        points: [[u, v]],
      } = stroke;
      const changes = [];
      for (let y = clamp(Math.floor(v) - 45, height); y <= clamp(v + 45, height); y++) {
        for (let x = clamp(Math.floor(u) - 45, width); x <= clamp(u + 45, width); x++) {
          const [at, from] = [y * width + x, clamp(y + offset[1], height) * width + clamp(x + offset[0], width)];
          const over = tool === "paint" ? color[0] : tool === "erase" ? input[at] : expected[from];
          const share = coverageOf(stroke, x + 0.5, y + 0.5);
          if (share > 0) changes.push([at, expected[at] + share * (over - expected[at])]);
        }
      }
      for (const [at, value] of changes) expected[at] = value;
    }
    expect(worst(await red(plate, strokes, { nodes, ...tall }), expected)).toBeLessThan(5e-4);
  });

  test("a small region has the same bits as the whole picture, with every tool", async () => {
    const strokes = Array.from({ length: 300 }, () => strokeOf(["paint", "clone", "heal", "blur", "smear", "dodge"]));
    for (const stroke of strokes.slice(0, 100)) stroke.offset[0] += 0.4;
    const box = [101, 505, 170, 590];
    const part = await red(plate, strokes, { nodes, ...tall, box });
    // A stroke that draws nothing visible moves every cut between the runs, so nothing comes from the cache.
    const all = await red(plate, [{ tool: "erase", points: dot }, ...strokes], { nodes, ...tall });
    expect(part).toEqual(planeOf((x, y) => all[Math.floor(y + box[1]) * width + Math.floor(x + box[0])], 69, 85));
  });

  test("a new point, or a new stroke, redraws only itself and the last few", async () => {
    const strokes = Array.from({ length: 530 }, () => strokeOf(["paint", "clone", "heal"]));
    const tasksFor = async (more) => {
      const before = (await engine()).stats().work.Paint?.tasks ?? 0;
      await red(plate, [...strokes, ...more], { nodes, ...tall });
      return (await engine()).stats().work.Paint.tasks - before;
    };
    const all = await tasksFor([{ points: dot }]);
    expect(await tasksFor([{ points: level }])).toBeLessThan(all / 4);
    expect(await tasksFor([{ points: level }, { points: dot }])).toBeLessThan(all / 2);
  });

  test("a viewer's draft is drawn at its own size, and looks like the full picture made smaller", async () => {
    const strokes = [
      { points: bend, color: [0.8, 0.1, 0.1] },
      { tool: "clone", points: level, offset: [-7, 15] },
      { tool: "clone", points: dot, offset: [30, 21], frame: 2 },
      { tool: "blur", points: dot, size: 40 },
    ];
    const comp = {
      ...compOf({ R: ramp, G: ramp, B: 0 }, strokes),
      After: { op: "Multiply", inputs: { in: "Paint" }, knobs: { value: 0.9 } },
    };
    const project = await open(comp, { settings });
    const [draft, exact] = await Promise.all(
      [false, true].map((exact) => project.view("After", { reduction: 2, exact })),
    );
    expect(draft.key).not.toBe(exact.key);
    expect(worst(draft.rgba, exact.rgba)).toBeLessThan(8);
  });

  test("a chain of 5,000 clones carries the first stroke to its end", async () => {
    const spots = [20.5, 70.5];
    const strokes = Array.from({ length: 5000 }, (_, at) => {
      const [to, from] = at % 4 < 2 ? spots : spots.toReversed();
      const brush = { size: 3, hardness: 1 };
      return at % 2
        ? { points: [[from, 40.5]], color: [0, 0, 0], ...brush }
        : { tool: "clone", points: [[to, 40.5]], offset: [from - to, 0], ...brush };
    });
    const result = await red(noise, strokes);
    expect([valueAt(result, 70, 40), valueAt(result, 20, 40)]).toEqual([valueAt(noise, 70, 40), 0]);
  });
});

describe("motion", () => {
  test("carries the points, and scales the size", async () => {
    const options = moving({ scale: { expr: "frame" }, translate: [{ expr: "10 * (frame - 1)" }, 0] });
    const result = await red(
      0,
      [
        {
          points: [
            [10, 10],
            [25, 20],
          ],
          size: 10,
        },
      ],
      { ...options, frame: 2 },
    );
    const expected = planeOf((x, y) =>
      coverageOf(
        {
          points: [
            [30, 20],
            [60, 40],
          ],
          size: 20,
        },
        x,
        y,
      ),
    );
    expect(worst(result, expected)).toBeLessThan(1e-5);
  });

  test("stretches the brush with the picture", async () => {
    const options = moving({ scale: [{ expr: "frame * frame" }, 1] });
    const result = await red(0, [{ points: [[12, 40]], size: 16, hardness: 0 }], { ...options, frame: 2 });
    expect(
      worst(
        result,
        planeOf((x, y) => profile(Math.hypot((x - 48) / 4, y - 40), 8, 0)),
      ),
    ).toBeLessThan(1e-5);
  });

  test("turns a clone's offset", async () => {
    const options = moving({ rotate: { expr: "90 * (frame - 1)" }, center: [48, 40] });
    const result = await red(noise, [{ tool: "clone", points: dot, hardness: 1, offset: [20, 0] }], {
      ...options,
      frame: 2,
    });
    expect(valueAt(result, 50, 37)).toBe(valueAt(noise, 50, 57));
  });

  test("lines up a clone from another frame", async () => {
    const options = moving({ translate: [{ expr: "7 * frame" }, { expr: "-2 * frame" }] });
    const nodes = { Noise: pixels({ R: noise }), Move: { ...options.nodes.Move, inputs: { in: "Noise" } } };
    const plate = { op: "NoOp", inputs: { in: "Move" } };
    const strokes = [
      { points: dot, size: 10 },
      { tool: "clone", points: dot, hardness: 1, time_offset: -2 },
    ];
    const [before, after] = await Promise.all(
      [[], strokes].map((each) => red(plate, each, { ...options, nodes, frame: 3 })),
    );
    expect(after).toEqual(before);
  });
});

describe("the node", () => {
  test("shows a stroke only in its lifetime, and never when hidden", async () => {
    const strokes = [
      { points: dot, color: [1, 0, 0], lifetime: [2, 3] },
      { points: dot, color: [2, 0, 0], lifetime: [5, null] },
      { points: dot, color: [3, 0, 0], hidden: true },
    ];
    const planes = await Promise.all([1, 2, 3, 4, 900].map((frame) => red(0, strokes, { frame })));
    expect(planes.map((plane) => valueAt(plane, 48, 40))).toEqual([0, 1, 1, 0, 2]);
  });

  test("adds no alpha to a picture without one, and paints no id", async () => {
    const result = await painted({ R: 0, G: 0, B: 0, "crypto00.R": 3 }, [{ points: dot }], {
      knobs: { output: ["rgba", "crypto00"] },
    });
    expect(result.channels).not.toContain("A");
    expect(result.at(48, 40)).toMatchObject({ R: 1, "crypto00.R": 3 });
  });

  test("with no input, its box is that of the paint, within the format", async () => {
    const strokes = [{ points: [[90, 40]], size: 20 }];
    const result = await picture({ Paint: { op: "RotoPaint", knobs: { strokes } } }, "Paint", { settings });
    expect(result).toMatchObject({ box: [78, 28, 96, 52], channels: ["R", "G", "B", "A"] });
  });

  test("warns of strokes that cannot show", async () => {
    const strokes = [
      { points: dot, lifetime: [5, 2] },
      { tool: "reveal", points: dot },
    ];
    const status = await (await open(compOf({ R: 0 }, strokes))).status({ frame: 1 });
    expect(status.get("Paint").problems.map(({ message }) => message)).toEqual([
      "Paint1 never shows: its lifetime ends at 2, before it starts at 5",
      "Reveal2 has nothing to reveal: wire a picture to source",
    ]);
  });

  test.each([
    [{ points: dot, size: 5000 }, /size.*4096/],
    [{ points: dot, tool: "spray" }, /tool/],
    [{ points: dot, colour: [1, 0, 0] }, /colour/],
    [{ points: [[1, 2, 3]] }, /points/],
    [{ points: Array(20_001).fill([1, 1]) }, /20000/],
  ])("refuses a faulty stroke (%#), and says which", async (stroke, message) => {
    const { problems } = await open(compOf({ R: 0 }, [{ points: dot }, stroke]));
    expect(problems).toMatchObject([{ node: "Paint", knob: "strokes", message: expect.stringMatching(message) }]);
    expect(problems[0].message).toMatch(/\b1\b/);
  });
});
