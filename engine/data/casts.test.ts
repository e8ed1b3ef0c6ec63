import { describe, expect, test } from "vitest";
import { CompError } from "../../comp/problems/problem.ts";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { makeBundle } from "../../testing/plugins.ts";

const folder = temporaryFolders();

const TYPES = `
  const type = (id, version = 1, migrations) => defineType({ id, version, migrations, schema: z.object({ n: z.number() }) });
  const [Metres, Feet, Miles, Colour] = ["Metres", "Feet", "Miles", "Colour"].map((id) => type(id));
  const Length1 = type("Length");
  const Length3 = type("Length", 3, { 1: ({ n }) => ({ n: n + 1 }), 2: ({ n }) => ({ n: n * 10 }) });
  const giver = (name, type) => defineOp({ name, doc: "", inputs: { in: port.image() }, knobs: { n: knob.number(2) },
    derive: { type, value: async ({ knobsAt }) => ({ n: (await knobsAt(1)).n }) } });
  const taker = (name, type) => defineOp({ name, doc: "", inputs: { in: port.image(), data: port.data(type) },
    params: ({ inputs }) => inputs.data.n, pixel: (_, n) => ({ r: n }) });
  const holder = (name, type) => defineOp({ name, doc: "", knobs: { held: knob.data(type) } });
  const cast = (from, factor) => defineCast({ from, to: Metres, convert: ({ n }) => ({ n: n * factor }) });`;

const OLD = `ops: [giver("Metres", Metres), giver("Feet", Feet), giver("Miles", Miles), giver("Colour", Colour),
  giver("Length1", Length1), taker("TakeLength1", Length1), taker("TakeMetres", Metres)],
  casts: [cast(Feet, 0.25), cast(Miles, 1609)]`;
const NEW = `casts: [cast(Miles, 1852)], ops: [giver("Length3", Length3), taker("TakeLength3", Length3), holder("Hold", Length3),
  defineOp({ name: "Renamed", doc: "", version: 3, inputs: { in: port.image() }, knobs: { gain: knob.number(1) },
    migrations: { 1: ({ stops }) => ({ power: stops + 1 }), 2: ({ power }) => ({ gain: 2 ** power }) },
    pixel: (_, { gain }) => ({ r: gain }) }),
  defineOp({ name: "Gap", doc: "", version: 2 })]`;
const pluginFolders = [await makeBundle(folder(), "old", OLD, TYPES), await makeBundle(folder(), "new", NEW, TYPES)];
const { open, pixel } = useEngine({ threads: 1, pluginFolders });

const old = (op, more = {}) => ({ op, bundle: "old", ...more });
const recent = (op, more = {}) => ({ op, bundle: "new", ...more });
const wired = (nodes, taker = old("TakeMetres")) => ({ ...nodes, Taker: { ...taker, inputs: { data: "Giver" } } });
const received = async (nodes, taker, frame) => (await pixel(wired(nodes, taker), "Taker", [0, 0], { frame })).R;
async function refusal(nodes, taker) {
  const error = await (await open(wired(nodes, taker))).inspect("Taker").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CompError);
  return error.message;
}

describe("wires", () => {
  test("the wrong type is refused with both nodes, the port and both types", async () => {
    expect(await refusal({ Giver: old("Colour") })).toMatch(/Taker.*data.*wants Metres, which Giver .*offers Colour/);
  });

  test("data flows through a Dot, a NoOp, a Switch and a disabled node, frame by frame", async () => {
    const nodes = {
      A: old("Metres", { knobs: { n: 5 } }),
      B: old("Feet", { knobs: { n: 8 } }),
      Dot: { op: "Dot", inputs: { in: "A" } },
      Off: old("Metres", { inputs: { in: "B" }, knobs: { n: 99, disable: true } }),
      Switch: { op: "Switch", inputs: { in0: "Dot", in1: "Off" }, knobs: { which: { expr: "frame - 1" } } },
      Grade: { op: "Grade", inputs: { in: "Switch" }, knobs: { disable: true } },
      Giver: { op: "NoOp", inputs: { in: "Grade" } },
    };
    expect([await received(nodes, undefined, 1), await received(nodes, undefined, 2)]).toEqual([5, 2]);
    expect(await refusal({ ...nodes, Grade: { ...nodes.Grade, knobs: {} } })).toContain("Grade offers only an image");
  });

  test("two equally good casts are an error that names both bundles", async () => {
    const message = await refusal({ Giver: old("Miles") });
    for (const words of ["equally good", '"old"', '"new"']) expect(message).toContain(words);
  });
});

describe("inspect", () => {
  const inspect = async (Giver, as) => (await open({ Giver })).inspect("Giver", { as });

  test("lists what a node can be cast to, and casts it, to the newest version", async () => {
    expect(await inspect(old("Feet"), "Metres")).toMatchObject({ provides: ["Feet", "Metres"], value: { n: 0.5 } });
    expect((await inspect(old("Length1"), "Length")).value).toEqual({ n: 30 });
  });

  test.each([
    ["Feet", "Metre", 'declares the type Metre. Did you mean "Metres"?'],
    ["Colour", "Metres", "Giver offers Colour"],
    ["Miles", "Metres", "equally good"],
  ])("%s as %s is an invalid request", async (op, as, words) => {
    const error = await inspect(old(op), as).catch((thrown) => thrown);
    expect([error instanceof CompError, error.message]).toEqual([true, expect.stringContaining(words)]);
  });
});

describe("versions", () => {
  const holding = (version, value) => ({
    Giver: recent("Hold", { knobs: { held: { type: "Length", version, value } } }),
  });

  test("an older value is migrated step by step for a newer consumer, and never the other way", async () => {
    expect(await received({ Giver: old("Length1") }, recent("TakeLength3"))).toBe(30);
    expect(await refusal({ Giver: recent("Length3") }, old("TakeLength1"))).toContain("is newer than version 1");
  });

  test("a stored value is migrated and validated when it is loaded", async () => {
    expect(await received(holding(2, { n: 4 }), recent("TakeLength3"))).toBe(40);
    expect(await refusal(holding(4, { n: 4 }), recent("TakeLength3"))).toContain("is newer than version 3");
    expect(await refusal(holding(3, { n: "4" }), recent("TakeLength3"))).toMatch(
      /Giver.*held.*not a valid Length.*at n/,
    );
  });

  test("an op's knobs are migrated from any version, and the node then says that it is current", async () => {
    const nodes = {
      One: recent("Renamed", { knobs: { stops: 2 } }),
      Two: recent("Renamed", { version: 2, knobs: { power: 2 } }),
    };
    expect((await open(nodes)).comp.nodes).toEqual({
      One: recent("Renamed", { version: 3, knobs: { gain: 8 } }),
      Two: recent("Renamed", { version: 3, knobs: { gain: 4 } }),
    });
    expect((await pixel(nodes, "One")).R).toBe(8);
  });

  test("a node that cannot be migrated, or is from a newer release, is an error and is kept as it was", async () => {
    const nodes = { Gap: recent("Gap"), Future: recent("Renamed", { version: 4 }) };
    const { comp, problems } = await open(nodes);
    expect(comp.nodes).toEqual(nodes);
    expect(problems).toMatchObject([
      { node: "Gap", message: expect.stringContaining("no migration from version 1") },
      { node: "Future", message: expect.stringContaining("needs version 4") },
    ]);
  });
});
