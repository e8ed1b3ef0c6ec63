import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { buildBundle } from "../../testing/cli.ts";
import { decodeFile } from "../../testing/codecs.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const tasks = [];
const pluginFolders = [];
const { open, picture } = useEngine({ pluginFolders, onTask: (task) => tasks.push(task) });
const write = (source, file) => through("Write", source, { file, datatype: "float" });

beforeAll(async () => {
  pluginFolders.push(await buildBundle(new URL("../../testing/faulty-ops.ts", import.meta.url), folder()));
});

/** The boxes that each node computed. */
async function render(nodes, options) {
  tasks.length = 0;
  await (await open(nodes, options)).render();
  return (node) => tasks.filter((task) => task.node === node && task.kind !== "frame").map(({ box }) => box);
}

/** The viewer caches every step, so none runs within another's task. */
async function expectAsViewed(nodes, node, options) {
  const written = await decodeFile(join(options.folder, "out.exr"));
  const { planes } = await picture(nodes, node, { ...options, box: written.box });
  for (const channel of ["R", "G", "B", "A"])
    expect(Buffer.from(written.plane(channel).buffer).equals(Buffer.from(planes.get(channel).buffer))).toBe(true);
}

const areaOf = (boxes) => boxes.reduce((sum, [x, y, r, t]) => sum + (r - x) * (t - y), 0);
const inOrder = (boxes) => boxes.toSorted((a, b) => a[1] - b[1]);

test.each([
  [1, 3000],
  [7, 2500],
  [1000, 300],
  [1024, 300],
  [17_001, 12],
])("%i×%i pixels made within the Write's tasks are those that the cache would hold", async (width, height) => {
  const options = { folder: folder(), settings: { format: [width, height] } };
  const nodes = {
    Noise: { op: "Noise", knobs: { size: 3 } },
    Soft: through("Blur", "Noise", { size: 2, edges: "black" }),
    Board: { op: "CheckerBoard", knobs: { boxsize: 3 } },
    Bright: through("Grade", "Soft", { gamma: 1.7 }),
    Sum: { op: "Merge", inputs: { B: "Board", A: "Bright" }, knobs: { operation: "plus", bbox: "B" } },
    Out: write("Sum", "out.exr"),
  };
  const boxesOf = await render(nodes, options);
  // On its own, the Blur's larger box would be cut in other places.
  expect(inOrder(boxesOf("Soft"))).toEqual(inOrder(boxesOf("Out")));
  await expectAsViewed(nodes, "Sum", options);
});

test.each(["black", "repeat"])("alpha that passes a Grade reaches a Blur unchanged, with %s edges", async (edges) => {
  const options = { folder: folder(), settings: { format: [1001, 600] } };
  await render({ Noise: { op: "Noise", knobs: { size: 3 } }, Out: write("Noise", "in.exr") }, options);
  const nodes = {
    Plate: { op: "Read", knobs: { file: "in.exr" } },
    Bright: through("Grade", "Plate", { gamma: 1.7 }),
    Cut: through("Crop", "Bright", { box: [10, 20, 990, 570] }),
    Soft: through("Blur", "Cut", { size: 2, edges }),
    Out: write("Soft", "out.exr"),
  };
  await render(nodes, options);
  // Each of the Read's tiles went straight to the Grade, on the same thread.
  const after = tasks.flatMap(({ node }, index) => (node === "Plate" ? [tasks[index + 1].node] : []));
  expect(new Set(after)).toEqual(new Set(["Bright"]));
  await expectAsViewed(nodes, "Soft", options);
});

test("any graph is written as it is viewed", async () => {
  const OPS = [
    (a, _, n) => through("Grade", a, { gamma: 1 + n / 100, add: n % 2 }),
    (a, _, n) => through("Grade", a, { multiply: n, channels: "alpha" }),
    (a, b) => ({ op: "Grade", inputs: { in: a, mask: b }, knobs: { multiply: 0.5 } }),
    (a, _, n) => through("Blur", a, { size: n / 20 }),
    (a, _, n) => through("Transform", a, { translate: [n, 16 * (n % 5)] }),
    (a, _, n) => through("Transform", a, { rotate: n / 10 }),
    (a, _, n) => through("Crop", a, { box: [n, n % 7, 1100 - n, 280 - (n % 40)] }),
    (a, b) => ({ op: "Merge", inputs: { B: a, A: b }, knobs: { operation: "plus" } }),
  ];
  const options = { folder: folder(), settings: { format: [1100, 280] } };
  await render({ Noise: { op: "Noise", knobs: { size: 3 } }, Out: write("Noise", "in.exr") }, options);
  const steps = fc.array(fc.tuple(fc.constantFrom(...OPS), fc.nat(), fc.nat(99)), { minLength: 2, maxLength: 8 });
  const property = fc.asyncProperty(steps, async (list) => {
    const nodes = { N0: { op: "Noise", knobs: { size: 9 } }, N1: { op: "Read", knobs: { file: "in.exr" } } };
    for (const [at, [make, other, n]] of list.entries())
      nodes[`N${at + 2}`] = make(`N${at + 1}`, `N${other % (at + 2)}`, n);
    const last = `N${list.length + 1}`;
    await render({ ...nodes, Out: write(last, "out.exr") }, options);
    await expectAsViewed(nodes, last, options);
  });
  await fc.assert(property, { seed: 8, numRuns: 30, endOnFailure: true });
});

test("the picture behind a thumbnail is still shared among the threads", async () => {
  const nodes = {
    Board: { op: "CheckerBoard" },
    Soft: through("Blur", "Board", { size: 2 }),
    Small: through("Reformat", "Soft", { type: "scale", scale: 0.25 }),
    Out: write("Small", "out.exr"),
  };
  const boxesOf = await render(nodes, { folder: folder(), settings: { format: [1000, 600] } });
  expect([boxesOf("Out").length, boxesOf("Soft").length > 3]).toEqual([1, true]);
});

test("a step that two Writes need is computed once", async () => {
  const nodes = {
    Board: { op: "CheckerBoard" },
    Soft: through("Blur", "Board", { size: 2 }),
    One: write("Soft", "one.exr"),
    Two: write("Soft", "two.exr"),
  };
  const boxesOf = await render(nodes, { folder: folder(), settings: { format: [1000, 600] } });
  expect(areaOf(boxesOf("Soft"))).toBe(areaOf(boxesOf("One")));
});

test("no chunk of a file is decoded twice, when the Write's strips fall across them", async () => {
  const options = { folder: folder(), settings: { format: [1000, 600] } };
  await render({ Board: { op: "CheckerBoard" }, Out: write("Board", "in.exr") }, options);
  const nodes = {
    Plate: { op: "Read", knobs: { file: "in.exr" } },
    Cut: through("Crop", "Plate", { box: [0, 0, 1000, 595] }),
    Out: write("Cut", "out.exr"),
  };
  const bottoms = (await render(nodes, options))("Plate").map((box) => box[1]);
  expect(bottoms.length).toBeGreaterThan(1);
  expect(bottoms.filter((bottom) => bottom > 0 && (600 - bottom) % 16 !== 0)).toEqual([]);
});

test.each([
  ["FearsNaN", "met a NaN"],
  ["ForgetsToAwait", "could not be cloned"],
])("a fault of %s within the Write's task names the node that it came from", async (op, words) => {
  const nodes = {
    Bad: pixels({ R: NaN }),
    Wary: { op, bundle: "faulty", inputs: { in: "Bad" } },
    Bright: through("Grade", "Wary", { gamma: 2 }),
    Out: write("Bright", "out.exr"),
  };
  await expect(render(nodes, { folder: folder() })).rejects.toMatchObject({
    problems: [{ node: "Wary", message: expect.stringContaining(words) }],
  });
});
