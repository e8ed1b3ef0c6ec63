import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pixels, useEngine } from "../testing/engine.ts";
import { near } from "../testing/files.ts";
import { temporaryFolders } from "../testing/outside.ts";
import { makeBundle } from "../testing/plugins.ts";

const folder = temporaryFolders()();
const { engine, open, pixel } = useEngine({ threads: 1, pluginFolders: [folder] });

const ops = `ops: [
  ["Decode", (image, { space }, colour) => colour.convert(image, space, "linear", { premultiply: true })],
  ["Show", (image, { space }, colour) => colour.toDisplay(image, space)],
  ["Look", (image, { text }, colour) => colour.applyLut(image, text)],
  ["Named", (image, { text }, colour) => colour.convert(image, "linear", text)],
].map(([name, work]) => defineOp({
  name, doc: "", inputs: { in: port.image() },
  knobs: { space: knob.colourSpace("sRGB", { also: ["auto"] }), text: knob.text("") },
  describe: ({ inputs, knobs, colour }) => work(inputs.in, knobs, colour),
}))`;
beforeAll(() => makeBundle(folder, "studio", ops));

const through = (op, knobs, planes = { R: 0.5, G: 0.5, B: 0.5, A: 0.25, Z: 0.5 }) => ({
  In: pixels(planes),
  Out: { op, bundle: "studio", inputs: { in: "In" }, knobs },
});

test("a plugin's knob offers the spaces of the Bipack that loads it", async () => {
  const { ops, colour } = (await engine()).catalog;
  expect(colour.spaces).toEqual(expect.arrayContaining(["linear", "ACEScct", "ARRI LogC4"]));
  expect(ops.find(({ name }) => name === "Decode").knobs.space.choices).toEqual(["auto", ...colour.spaces]);
});

test("a plugin converts light, and leaves depth alone", async () => {
  const { R, A, Z } = await pixel(through("Decode", { space: "gamma2.2" }), "Out");
  expect([R, A, Z]).toEqual(near([0.25 * 0.5 ** 2.2, 0.25, 0.5]));
});

test("linear is each comp's own working space", async () => {
  const red = through("Decode", {}, { R: 1, G: 0, B: 0 });
  const { R, G, B } = await pixel(red, "Out", [0, 0], { settings: { workingSpace: "ACEScg" } });
  // The first column of the published matrix from Rec.709 to AP1.
  expect([R, G, B]).toEqual(near([0.6131, 0.0702, 0.0206], 4));
});

test("a plugin's conversion fuses with the node below", async () => {
  const nodes = {
    ...through("Decode", { space: "Cineon" }),
    Gain: { op: "Grade", inputs: { in: "Out" }, knobs: { gamma: 2 } },
  };
  const before = (await engine()).stats().work.Out?.tasks;
  await pixel(nodes, "Gain");
  const { work } = (await engine()).stats();
  expect([work.Out?.tasks, work.Gain.tasks]).toEqual([before, 1]);
});

test("a plugin shows the comp's view, and follows a LUT that changes", async () => {
  const lut = join(folder, "look.cube");
  const save = (top) => writeFileSync(lut, `LUT_1D_SIZE 2\n0 0 0\n${top} ${top} ${top}\n`);
  save(3);
  const settings = { view: { lut, space: "gamma2.2" } };
  expect((await pixel(through("Show", {}), "Out", [0, 0], { settings })).R).toBeCloseTo(3 * 0.5 ** (1 / 2.2), 5);
  expect((await pixel(through("Look", { text: lut }), "Out")).R).toBe(1.5);
  save(10);
  expect((await pixel(through("Look", { text: lut }), "Out")).R).toBe(5);
});

test("an unknown space is refused by name, in a knob, in the settings and in a call", async () => {
  const { problems } = await open(through("Decode", { space: "ACESgc" }), {
    settings: { view: { lut: "a", space: "log" } },
  });
  expect(problems).toMatchObject([
    { message: expect.stringMatching(/^settings.view: .*not "log". It is one of linear, /) },
    { node: "Out", knob: "space", message: expect.stringContaining('Did you mean "ACEScg"?') },
  ]);
  await expect(pixel(through("Named", { text: "toString" }), "Out")).rejects.toThrow(
    'no colour space named "toString"',
  );
});
