import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { parseComp } from "../../comp/file/parse.ts";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { compOf, EXAMPLES, EXAMPLES_FOLDER, exampleComps } from "../../server/files/examples.ts";
import { bipack } from "../../testing/cli.ts";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";

const engine = useEngine();
const folder = mkdtempSync(join(tmpdir(), "bipack-examples-"));
afterAll(() => rmSync(folder, { recursive: true }));

const RELEASED = join(PACKAGE_ROOT, "testing/released");

/** Today's example, and each release's copy of it that differs. All are held to the same truths. */
function editionsOf(name) {
  const files = [compOf(name), ...readdirSync(RELEASED).map((release) => join(RELEASED, release, `${name}.bipack`))];
  return [...new Map(files.filter(existsSync).map((file) => [readFileSync(file, "utf8"), file])).values()];
}

const read = (file) => parseComp(readFileSync(file));
const mean = (plane) => plane.reduce((sum, value) => sum + value, 0) / plane.length;
const most = (plane) => plane.reduce((high, value) => Math.max(high, value));

/** A whole frame of a node. Any warning, such as that of a stale analysis, fails the test. */
async function frameOf(file, node, frame, moreNodes = {}) {
  const { nodes, settings } = read(file);
  const { warnings, onEvent } = collectWarnings();
  const options = { settings, folder, frame, onEvent, box: [0, 0, ...settings.format] };
  const { planes, at } = await engine.picture({ ...nodes, ...moreNodes }, node, options);
  expect(warnings).toEqual([]);
  return { ...Object.fromEntries(planes), at };
}

test("the editor offers every example, with a thumbnail", () => {
  const files = readdirSync(EXAMPLES_FOLDER).filter((name) => name.endsWith(".bipack"));
  const offered = exampleComps().filter(({ thumbnail }) => thumbnail !== null);
  expect(offered.map(({ file }) => file).sort()).toEqual(files.map((name) => join(EXAMPLES_FOLDER, name)).sort());
});

const EDITIONS = EXAMPLES.flatMap(({ name }) => editionsOf(name).map((file) => ({ name, file })));

// A new example has no copy until the next release is recorded.
if (process.env.BIPACK_RELEASE) {
  test("every example has a copy in testing/released/", () => {
    const stored = readdirSync(RELEASED, { recursive: true }).map((file) => basename(file, ".bipack"));
    expect(stored).toEqual(expect.arrayContaining(EXAMPLES.map(({ name }) => name)));
  });
}

test.each(EDITIONS)("a copy of $name passes check, and writes to out/", async ({ name, file }) => {
  cpSync(file, join(folder, `${name}.bipack`));
  const outcome = await bipack(folder, "check", `${name}.bipack`);
  expect(outcome).toMatchObject({ code: 0, stdout: "No problems found\n", stderr: "" });
  expect(read(file).nodes.Write1.knobs.file).toBe(`out/${name}.####.jpg`);
});

test.each(editionsOf("cg-over-plate"))("the render's passes add up to it, and it casts a shadow", async (file) => {
  const sum = { op: "Merge", inputs: { B: "Diffuse", A: "Specular", A2: "Emission" }, knobs: { operation: "plus" } };
  const render = await frameOf(file, "Render", 1);
  const rebuilt = await frameOf(file, "Sum", 1, { Sum: sum });
  for (const name of "RGBA") {
    expect(most(render[name])).toBeGreaterThan(0.9);
    expect(most(render[name].map((value, at) => Math.abs(value - rebuilt[name][at])))).toBeLessThan(1e-5);
  }
  const [plate, comp] = [await frameOf(file, "Plate", 1), await frameOf(file, "Write1", 1)];
  expect(comp.at(900, 135).R).toBeLessThan(plate.at(900, 135).R / 2);
});

test.each(editionsOf("key"))("the key leaves no green and no set, and keeps the subject", async (file) => {
  const greenest = ({ R, G, B }) => most(G.map((green, at) => green - Math.max(R[at], B[at])));
  expect(greenest(await frameOf(file, "GreenScreen", 20))).toBeGreaterThan(0.3);
  const key = await frameOf(file, "Key", 20);
  expect(greenest(key)).toBeLessThan(1e-4);
  const { A: truth } = await frameOf(file, "GreenScreen.Subject", 20);
  expect(mean(truth)).toBeGreaterThan(0.02);
  expect(most(key.A.map((alpha, at) => Math.abs(alpha - truth[at])))).toBeLessThan(0.25);
  expect(most(key.A.filter((_, at) => truth[at] === 0))).toBe(0);
});

test.each(editionsOf("tracked-insert"))("the insert stays on the screen, to half a pixel", async (file) => {
  // The screen's place on the desk, seen through the camera that made the plate.
  const truth = {
    Screen: { op: "Rectangle", inputs: { in: "Plate.Desk" }, knobs: { area: [359, 264, 1081, 716] } },
    Seen: { ...read(file).nodes.Plate.nodes.Camera, inputs: { in: "Screen" } },
  };
  const errorOf = async (node, frame) => {
    const [{ A }, seen] = [await frameOf(file, node, frame), await frameOf(file, "Seen", frame, truth)];
    return most(A.map((alpha, at) => Math.abs(alpha - seen.A[at])));
  };
  for (const frame of [1, 30, 48]) expect(await errorOf("Follow", frame)).toBeLessThan(0.5);
  expect(await errorOf("Pin", 48)).toBeGreaterThan(0.9);
});

test.each(editionsOf("planar-poster"))("the poster keeps to the bricks, and behind the post", async (file) => {
  const { nodes } = read(file);
  const corners = Object.fromEntries(nodes.Wall.knobs.surface.map((corner, at) => [`to${at + 1}`, corner]));
  // The poster where it is at frame 1, moved by the camera that made the plate.
  const truth = {
    Pin: { op: "CornerPin", inputs: { in: "Poster" }, knobs: corners },
    Seen: { op: "MatchMove", inputs: { in: "Pin", motion: "Plate.Camera" }, knobs: { reference_frame: 1 } },
    Hung: { op: "Merge", inputs: { A: "Seen", B: "Plate" } },
    Truth: { op: "Merge", inputs: { A: "Post", B: "Hung" } },
  };
  const [result, wanted] = [await frameOf(file, "Wall", 48), await frameOf(file, "Truth", 48, truth)];
  expect(most(result.R.map((red, at) => Math.abs(red - wanted.R[at])))).toBeLessThan(0.08);
  expect((await frameOf(file, "Wall", 21)).at(550, 270).B).toBeCloseTo(0.016, 3);
});

test.each(editionsOf("rig-removal"))("the stand, the wire and the markers are gone", async (file) => {
  // The wall before it was rigged, seen through the camera that made the plate.
  const truth = { Seen: { ...read(file).nodes.Plate.nodes.Camera, inputs: { in: "Plate.Wall" } } };
  const [plate, result, wall] = [
    await frameOf(file, "Plate", 30),
    await frameOf(file, "Paint", 30),
    await frameOf(file, "Seen", 30, truth),
  ];
  const error = ({ G }) => G.map((green, at) => Math.abs(green - wall.G[at]));
  const [before, after] = [error(plate), error(result)];
  const rig = [...before.keys()].filter((at) => before[at] > 0.15);
  expect(rig.length).toBeGreaterThan(4000);
  expect(mean(rig.map((at) => after[at]))).toBeLessThan(0.015);
  // Cloned grit is not the grit that was there, so a few pixels differ.
  expect(after.filter((each) => each > 0.15).length).toBeLessThan(rig.length / 50);
});

test.each(editionsOf("projected-clean-up"))(
  "the sign and the tape are gone, far from the painted frame",
  async (file) => {
    // The set before it was dressed, seen through the camera that made the plate.
    const { Plate } = read(file).nodes;
    const bare = (card, img) => ({ ...Plate.nodes[card], inputs: { img } });
    const truth = {
      Bare: { ...Plate, nodes: { ...Plate.nodes, Wall: bare("Wall", "Door"), Floor: bare("Floor", "Paving") } },
    };
    const { G: set } = await frameOf(file, "Bare", 1, truth);
    const errorOf = async (node) => (await frameOf(file, node, 1)).G.map((green, at) => Math.abs(green - set[at]));
    expect((await errorOf("Plate")).filter((error) => error > 0.15).length).toBeGreaterThan(10_000);
    expect(most(await errorOf("Render"))).toBeLessThan(0.06);
  },
);

test.each(editionsOf("flag"))("the frame between two is where the flag was then", async (file) => {
  const { Slow } = read(file).nodes;
  const slowed = (filter) => ({ ...Slow, inputs: { in: "Flag.Over" }, knobs: { ...Slow.knobs, filter } });
  const [made, blend, truth] = await Promise.all(
    ["motion", "blend", "none"].map((filter) => frameOf(file, "Out", 3, { Out: slowed(filter) })),
  );
  const errorOf = ({ R }) => mean(R.map((red, at) => Math.abs(red - truth.R[at])));
  expect(errorOf(made)).toBeLessThan(errorOf(blend) / 3);
});

test.each(editionsOf("deflicker"))("the time-lapse flickers, and the result is level", async (file) => {
  const spreadOf = async (node) => {
    const levels = [];
    for (const frame of [1, 2, 5, 30]) levels.push(mean((await frameOf(file, node, frame)).G));
    return Math.max(...levels) / Math.min(...levels);
  };
  expect(await spreadOf("TimeLapse")).toBeGreaterThan(1.3);
  expect(await spreadOf("Level")).toBeLessThan(1.001);
});
