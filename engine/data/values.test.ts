import { expect, test, vi } from "vitest";
import { parseComp } from "../../comp/file/parse.ts";
import { saveComp } from "../../comp/file/save.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { makeBundle } from "../../testing/plugins.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());

const PREAMBLE = `
  const Blob = defineType({ id: "test.Blob", version: 1,
    schema: z.object({ odd: z.array(z.number()), table: z.instanceof(Float32Array) }) });
  const inputs = { in: port.image(), blob: port.data(Blob) };
  const taker = (name, hooks) => defineOp({ name, doc: "", inputs, ...hooks });
  const copies = new Set();`;
const OPS = `ops: [
  defineOp({ name: "Make", doc: "", knobs: { size: knob.integer(2), wrong: knob.boolean(false), blob: knob.data(Blob) },
    execute: async ({ knobs }) => ({ size: 2,
      blob: { odd: [-0, NaN, -Infinity], table: knobs.wrong ? [1] : new Float32Array(knobs.size).fill(7) } }) }),
  taker("Lookup", { params: ({ inputs }) => inputs.blob.table, pixel: (_, table) => ({ r: table.at(0) }) }),
  taker("CountCopies", { params: ({ inputs, frame }) => ({ frame, table: inputs.blob.table }),
    compute: ({ inputs, params, output }) => void output.plane("R").fill(copies.add(inputs.blob).add(params.table).size) }),
  taker("PushInParams", { params: ({ inputs }) => inputs.blob.odd.push(1), pixel: () => ({}) }),
  taker("PushInCompute", { compute: ({ inputs }) => void inputs.blob.odd.push(1) }),
  taker("Stray", { needs: ({ output }) => ({ inn: output }), compute() {} }),
  taker("Bare", { needs: ({ output }) => ({ in: output.box }), compute() {} }),
  taker("Scribble", { params: ({ inputs }) => inputs.blob.table.fill(0), pixel: (_, table) => ({ r: table.at(0) }) }),
]`;
const { engine, open, pixel, picture } = useEngine({
  pluginFolders: [await makeBundle(folder(), "blobs", OPS, PREAMBLE)],
});

const TAKERS = ["Lookup", "CountCopies", "PushInParams", "PushInCompute", "Scribble", "Stray", "Bare"];
const comp = (knobs = {}) => ({
  Tall: { op: "Constant", knobs: { format: [64, 4096] } },
  Make: { op: "Make", bundle: "blobs", knobs },
  ...Object.fromEntries(TAKERS.map((op) => [op, { op, bundle: "blobs", inputs: { in: "Tall", blob: "Make" } }])),
});
const executed = async (knobs) => (await open(comp(knobs))).execute(["Make"]);

test("what an Executable gives comes back exactly after a save", async () => {
  const { nodes } = parseComp(Buffer.from(saveComp(await executed())));
  const { value } = await (await open(nodes)).inspect("Make", { as: "test.Blob" });
  expect(value).toStrictEqual({ odd: [-0, Number.NaN, -Infinity], table: Float32Array.of(7, 7) });
});

test("a value that does not fit its type is refused when it is stored", async () => {
  await expect(executed({ wrong: true })).rejects.toThrow(/Make.*blob.*not a valid test.Blob version 1: at table/);
});

test("data that was never made is an error that says what to execute", async () => {
  await expect(pixel(comp(), "Lookup")).rejects.toThrow("Execute Make first (bipack execute COMP Make)");
});

test("a consumer cannot change a value, on any thread, for the comp or for another op", async () => {
  const { nodes } = await executed();
  for (const node of ["PushInParams", "PushInCompute"])
    await expect(pixel(nodes, node)).rejects.toThrow("not extensible");
  expect([(await pixel(nodes, "Scribble")).R, (await pixel(nodes, "Lookup")).R]).toEqual([0, 7]);
  expect((await (await open(nodes)).inspect("Make", { as: "test.Blob" })).value.table).toEqual(Float32Array.of(7, 7));
});

test("10 MB of data reaches each thread once, however many tasks and frames use it", async () => {
  const { nodes } = await executed({ size: 2_500_000 });
  for (const frame of [1, 2, 3]) {
    const { planes } = await picture(nodes, "CountCopies", { frame, channels: ["R"] });
    // The whole value, and the table in the params.
    expect([...new Set(planes.get("R"))]).toEqual([2]);
  }
  expect((await engine()).stats().work.CountCopies.tasks).toBeGreaterThanOrEqual(24);
});

test("a need of a port that the op lacks is an error, not a black input", async () => {
  await expect(pixel((await executed()).nodes, "Stray")).rejects.toThrow('names "inn", which is not one of');
});

test("a need that is a bare box is an error that shows the right form", async () => {
  await expect(pixel((await executed()).nodes, "Bare")).rejects.toThrow("{ in: { box } }");
});

test("a plugin's per-pixel op is fused with the built-in ones around it", async () => {
  const nodes = {
    ...(await executed()).nodes,
    Tall: { op: "Grade", inputs: { in: "Board" }, knobs: { add: 1 } },
    Board: { op: "CheckerBoard" },
    Last: { op: "Grade", inputs: { in: "Lookup" }, knobs: { multiply: 2 } },
  };
  const before = structuredClone((await engine()).stats().work);
  expect((await picture(nodes, "Last")).at(0, 0).R).toBe(14);
  const after = Object.entries((await engine()).stats().work);
  expect(after.filter(([node, { tasks }]) => tasks !== before[node]?.tasks).map(([node]) => node)).toEqual(["Last"]);
});
