import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { parseComp } from "../../comp/file/parse.ts";
import { saveComp } from "../../comp/file/save.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { makeBundle } from "../../testing/plugins.ts";
import { loadRegistry } from "./registry.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());

const gainType = (schema) => `const Gain = defineType({ id: "test.Gain", version: 1, schema: ${schema} });`;
const declaring = (name, schema) => makeBundle(folder(), name, "types: [Gain]", gainType(schema));

const producer = await makeBundle(
  folder(),
  "producer",
  `ops: [defineOp({ name: "Make", doc: "", knobs: { gain: knob.data(Gain) },
    execute: async () => ({ gain: { by: 3, note: "" } }) })]`,
  gainType("z.object({ by: z.number(), note: z.string() })"),
);
const consumer = await makeBundle(
  folder(),
  "consumer",
  `ops: [defineOp({ name: "Use", doc: "", inputs: { in: port.image(), gain: port.data(Gain) },
    params: ({ inputs }) => inputs.gain.by, pixel: ({ in: { r } }, by) => ({ r: r.mul(by) }) })]`,
  gainType('z.object({ note: z.string().describe("In another order."), by: z.number() }).readonly()'),
);
const engines = [
  useEngine({ threads: 1, pluginFolders: [producer, consumer] }),
  useEngine({ threads: 1, pluginFolders: [consumer, producer] }),
];

async function failuresOf(...folders) {
  const { bundles } = (await loadRegistry(folders)).catalog;
  return Object.fromEntries(bundles.slice(1).map(({ name, failure }) => [name, failure]));
}

test.each([0, 1])("bundles built apart share a type in load order %i, and in the other after a save", async (order) => {
  const nodes = {
    Grey: { op: "Constant", knobs: { color: 0.25 } },
    Make: { op: "Make", bundle: "producer" },
    Use: { op: "Use", bundle: "consumer", inputs: { in: "Grey", gain: "Make" } },
  };
  const executed = await (await engines[order].open(nodes)).execute(["Make"]);
  expect((await engines[order].pixel(executed.nodes, "Use")).R).toBe(0.75);
  const reloaded = parseComp(Buffer.from(saveComp(executed)));
  for (const engine of engines) expect((await engine.pixel(reloaded.nodes, "Use")).R).toBe(0.75);
});

test("one id and version with two shapes is refused in either order, naming both bundles", async () => {
  const rival = await declaring("rival", "z.object({ by: z.string(), note: z.string() })");
  const bystander = await makeBundle(folder(), "bystander", "");
  const refusal = expect.stringContaining('"producer" and "rival" declare test.Gain version 1 with different shapes');
  const expected = { producer: refusal, rival: refusal, bystander: undefined };
  expect(await failuresOf(producer, rival, bystander)).toStrictEqual(expected);
  expect(await failuresOf(bystander, rival, producer)).toStrictEqual(expected);
});

test.each([
  ["z.instanceof(Float32Array)", "z.instanceof(Float64Array)"],
  ["z.map(z.string(), z.number())", "z.map(z.string(), z.string())"],
  ["z.object({ a: z.number() })", "z.object({ a: z.number().optional() })"],
  ["z.lazy(() => z.map(z.string(), Gain.schema))", "z.lazy(() => z.set(Gain.schema))"],
])("%s is the same shape as itself, and not as %s", async (schema, other) => {
  const [a, b, c] = await Promise.all([declaring("a", schema), declaring("b", schema), declaring("c", other)]);
  expect(await failuresOf(a, b)).toStrictEqual({ a: undefined, b: undefined });
  expect((await failuresOf(a, c)).c).toContain("different shapes");
});

test("a bundle cannot redefine a built-in type, or use a schema that is not the SDK's", async () => {
  const stats = 'types: [defineType({ id: "bipack.FrameStats", version: 1, schema: z.string() })]';
  await expect(makeBundle(folder(), "thief", stats)).rejects.toThrow('"core" and "thief" declare bipack.FrameStats');
  await expect(declaring("odd", "{ safeParse() {} }")).rejects.toThrow('made with the z of "bipack/sdk"');
});

test("a bundle needs only its two files, and one that fails to load leaves the others working", async () => {
  const [alone, broken] = [folder(), folder()];
  cpSync(join(producer, "bundle.js"), join(alone, "bundle.js"));
  writeFileSync(join(broken, "bundle.js"), "\nnull.licence;");
  expect(Object.values(await failuresOf(broken, alone))).toEqual([
    undefined,
    expect.stringMatching(/reading 'licence'.*bundle\.js:2:6/),
  ]);
});

test("a node without a bundle is never a plugin's, and the error says which has it", async () => {
  const { problems } = await engines[0].open({ Make: { op: "Make" } });
  expect(problems).toMatchObject([{ severity: "error", message: expect.stringContaining('"bundle": "producer"') }]);
});

const reloading = await makeBundle(folder(), "live", "");
const live = useEngine({ threads: 1, pluginFolders: [reloading] });

test("a rebuilt bundle is reloaded, and nothing that its old code made is used", async () => {
  const engine = await live.engine();
  for (const value of [1, 2]) {
    const compute = `({ output }) => void output.plane("R").fill(${value})`;
    const describe = '() => ({ box: [0, 0, 1, 1], channels: ["R"] })';
    await makeBundle(
      reloading,
      "live",
      `ops: [defineOp({ name: "Fill", doc: "", describe: ${describe}, compute: ${compute} })]`,
    );
    expect([await engine.reload(), await engine.reload()]).toEqual([true, false]);
    expect((await live.pixel({ Fill: { op: "Fill", bundle: "live" } }, "Fill")).R).toBe(value);
  }
});

test("a bundle may freeze its types", async () => {
  const frozen =
    'const Gain = Object.freeze(defineType({ id: "test.Gain", version: 1, schema: z.number(), timeless: true }));';
  const registry = await loadRegistry([await makeBundle(folder(), "frozen", "types: [Gain]", frozen)]);
  expect(registry.type({ id: "test.Gain", version: 1 }).type.timeless).toBe(true);
});
