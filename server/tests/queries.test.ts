import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { decodeData } from "../../comp/data/stored.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { makeBundle } from "../../testing/plugins.ts";
import { ENGINE_HANDLERS } from "../engine/handlers.ts";
import { Snapshot } from "../engine/snapshot.ts";
import { dispatch } from "../handler.ts";

const newFolder = temporaryFolders();
const folder = join(newFolder(), "asked");
const bipack = useEngine({ pluginFolders: [folder] });

beforeAll(() =>
  makeBundle(
    folder,
    "asked",
    `ops: [
      defineOp({
        name: "Asked", doc: "", inputs: { in: port.image() },
        knobs: { gain: knob.number(1, { max: 100 }), note: knob.data(defineType({ id: "asked.Note", version: 1, schema: z.string() })) },
        queries: {
          row: {
            argument: z.object({ y: z.int() }),
            answer: ({ inputs, knobs, plane }, { y }) => plane(inputs.in.map(times, knobs.gain), "R", [0, y, 3, y + 1]),
          },
          huge: { argument: z.null(), answer: ({ inputs, plane }) => plane(inputs.in, "R", [0, 0, 1e6, 1e6]) },
          throws: { argument: z.null(), answer() { throw new Error("oops"); } },
          code: { argument: z.null(), answer: () => ({ run() {} }) },
          never: { argument: z.null(), answer: ({ log }) => new Promise(() => log.info("waiting")) },
        },
        buttons: {
          double: gives(({ knobs }) => ({ gain: knobs.gain * 2 })),
          nothing: gives(() => {}),
          tooMuch: gives(() => ({ gain: 101 })),
          misspelt: gives(() => ({ gains: 1 })),
          text: gives(() => "gain"),
          data: gives(() => ({ note: "x" })),
        },
      }),
      defineOp({
        name: "OldMatte", doc: "", inputs: { plate: port.image() },
        knobs: { which: knob.text(""), names: knob.text(""), show: knob.boolean(false) },
        handles: [{ kind: "cryptomatte", layer: "which", list: "names", preview: "show" }],
      }),
    ]`,
    "const times = ({ in: { r } }, gain) => ({ r: r.mul(gain) }); const gives = (press) => ({ doc: '', press });",
  ),
);

const gain = {
  keys: [
    [1, 1, "linear"],
    [11, 11, "linear"],
  ],
};
const nodes = {
  plate: pixels({ R: [1, 2, Number.NaN, 4, 5, 6] }, { box: [0, 0, 3, 2] }),
  a: { op: "Asked", bundle: "asked", inputs: { in: "plate" }, knobs: { gain } },
  ids: pixels({ "crypto00.R": [0, 2.5], "crypto00.G": 1 }, { box: [0, 0, 2, 1] }),
  matte: { op: "Cryptomatte", inputs: { in: "ids" } },
  old: { op: "OldMatte", bundle: "asked", inputs: { plate: "ids" } },
  oldOnPlate: { op: "OldMatte", bundle: "asked", inputs: { plate: "plate" } },
};

async function ask(method, params, { signal, onEvent } = {}) {
  const snapshot = new Snapshot(await bipack.engine(), (await bipack.open(nodes)).comp, { folder });
  return dispatch(ENGINE_HANDLERS, method, { node: "a", frame: 3, ...params }, { snapshot, signal, onEvent });
}

const problemOf = (asked) =>
  asked.then(
    () => undefined,
    (error) => error.problems[0],
  );

test("a query sees the knobs at its frame and computes pixels, and its answer survives JSON", async () => {
  const row = async (y) =>
    decodeData(JSON.parse(JSON.stringify(await ask("query", { query: "row", argument: { y } }))));
  expect(await row(0)).toEqual(Float32Array.of(3, 6, Number.NaN));
  expect(await row(1)).toEqual(Float32Array.of(12, 15, 18));
});

test.each([
  ["row", { y: "1" }, /the query "row" was asked wrongly: at y: .*expected number/],
  ["rows", null, /its op has no query "rows"\. Did you mean "row"/],
  ["toString", null, /its op has no query "toString"/],
  ["huge", null, /a plane holds at most/],
  ["throws", null, /the bundle "asked" threw: oops/],
  ["code", null, /value\.run is a function/],
])("the query %s fails, and names the node", async (query, argument, message) => {
  const problem = await problemOf(ask("query", { query, argument }));
  expect(problem).toMatchObject({ node: "a", message: expect.stringMatching(message) });
});

test("a query that never answers can be cancelled", async () => {
  const controller = new AbortController();
  const asked = ask(
    "query",
    { query: "never", argument: null },
    { signal: controller.signal, onEvent: () => controller.abort() },
  );
  await expect(asked).rejects.toThrow(/cancel/i);
});

test("a button gives new values for its knobs, or none", async () => {
  expect(await ask("press", { button: "double" })).toEqual({ gain: 6 });
  expect(await ask("press", { button: "nothing" })).toEqual({});
});

test.each([
  ["tooMuch", "gain", /its result was refused: .*100/],
  ["misspelt", "gains", /did you mean "gain"/],
  ["text", undefined, /must give new values/],
  ["data", "note", /only execute can store data/],
])("the result of the button %s is refused", async (button, knob, message) => {
  const problem = await problemOf(ask("press", { button }));
  expect([problem.node, problem.knob, problem.message]).toEqual(["a", knob, expect.stringMatching(message)]);
});

test("objects are picked for Cryptomatte, for an op that only declares its handle, and by the older request", async () => {
  const argument = { at: [1, 0], layer: "", list: "" };
  const picked = { list: "<2.5>", name: "<2.5>", isAdded: true };
  const pick = (node, changes) => ask("query", { node, query: "pickObject", argument: { ...argument, ...changes } });
  expect(await pick("matte")).toEqual(picked);
  expect(await pick("matte", { at: [0, 0] })).toBeNull();
  expect(await pick("old")).toEqual(picked);
  expect(await pick("old", { list: "<2.5>" })).toEqual({ ...picked, list: "", isAdded: false });
  expect(await problemOf(pick("oldOnPlate"))).toMatchObject({
    node: "oldOnPlate",
    message: expect.stringMatching(/no Cryptomatte/),
  });
  expect(await ask("pickObject", { node: "ids", ...argument })).toEqual(picked);
});

const feeding = (feeder) =>
  `inputs: { in: port.image() }, buttons: { b: { doc: "", press() {}, feeds: { in: ${feeder} } } }`;

test.each([
  ["queries: { q: { answer() {} } }", "the query q needs an argument"],
  ['buttons: { b: { doc: "" } }', "the button b needs a press function"],
  ['buttons: { b: { doc: "", press() {}, feeds: { in: { op: "Bad" } } } }', "feeds the port in, which it lacks"],
  [feeding('{ op: "Blur" }'), "adds the op Blur, which its bundle lacks"],
  [feeding('{ op: "Bad", links: ["size"] }'), "links the knob size, which both ops must have"],
  ['role: "reader"', "as a reader, it needs a file knob"],
  ['role: "writer", knobs: { file: knob.file("", { role: "write" }) }', "as a writer, it needs execute"],
  ['role: "display"', 'its role must be "reader" or "writer"'],
])("an op with %s does not build", async (fields, message) => {
  const built = makeBundle(newFolder(), "bad", `ops: [defineOp({ name: "Bad", doc: "", ${fields} })]`);
  await expect(built).rejects.toThrow(message);
});
