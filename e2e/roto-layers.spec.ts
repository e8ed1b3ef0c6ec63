import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import type { XY } from "../sdk/knobs.ts";
import { bipack } from "../testing/cli.ts";
import { button, clickNode, expectTitle, field, middleOf, panelOf, pressOver, savedComp, typeInto } from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerPixels, viewerSettled } from "./viewer.ts";

// From frame 1 to 11, Slide goes 50 to the right. Spin turns a quarter and doubles, about (100, 40).
const COMP = `{ "bipack": 1, "settings": { "first": 1, "last": 11, "format": [160, 90] }, "nodes": {
  "Slide": { "op": "Transform", "knobs": { "translate": [{ "expr": "5 * (frame - 1)" }, 0] } },
  "Spin": { "op": "Transform", "knobs": {
    "center": [100, 40], "rotate": { "expr": "9 * (frame - 1)" }, "scale": { "expr": "0.9 + frame / 10" } } },
  "Roto1": { "op": "Roto", "inputs": { "motion": "Slide", "motion2": "Spin" }, "knobs": { "output": "rgba" } },
  "Plain1": { "op": "Plain", "bundle": "studio" } } }`;

/** An op whose knob takes only closed Béziers. */
const PLUGIN = `import { defineBundle, defineOp, knob, z } from "bipack/sdk";
  const points = z.array(z.strictObject({ at: z.array(z.number()) }));
  const shapes = knob.json([], z.array(z.strictObject({ name: z.string(), points })));
  const Plain = defineOp({ name: "Plain", doc: "", knobs: { shapes }, handles: [{ kind: "shapes", shapes: "shapes" }] });
  export default defineBundle({ name: "studio", version: "1.0.0", ops: [Plain] });`;

const placesIn = (text: string): XY[] => [...text.matchAll(/(\d+),(\d+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

async function pull(page: Page, from: XY, to: XY): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

async function choose(page: Page, menu: string, option: string): Promise<void> {
  await page.getByRole("combobox", { name: menu, exact: true }).click();
  await page.getByRole("option", { name: option }).click();
}

test("an artist draws in layers that follow two motions, and rearranges them", async ({ start, home }) => {
  const [file, plugin] = [join(home, "a.bipack"), join(home, "studio")];
  writeFileSync(file, COMP);
  mkdirSync(join(plugin, "src"), { recursive: true });
  writeFileSync(join(plugin, "src", "index.ts"), PLUGIN);
  expect(await bipack(home, "plugin", "build", plugin)).toMatchObject({ code: 0 });
  const { page } = await start({ comp: file, plugins: [plugin], size: [1280, 900] });
  const pullInViewer = async (from: XY, to: XY) => pull(page, await onScreen(page, from), await onScreen(page, to));
  const clickAt = async (...place: XY) => page.mouse.click(...(await onScreen(page, place)));
  const row = (name: string) => field(page, `name of ${name}`);
  const goTo = (end: "first" | "last") =>
    pressOver(page, "viewer", end === "first" ? "Shift+ArrowLeft" : "Shift+ArrowRight");
  async function matteAt(places: readonly XY[]): Promise<boolean[]> {
    const { bytes, width, box } = await viewerPixels(page);
    const isInBox = ([x, y]: XY): boolean => x >= box[0]! && x < box[2]! && y >= box[1]! && y < box[3]!;
    return places.map((at) => isInBox(at) && bytes[((box[3]! - 1 - at[1]) * width + at[0] - box[0]!) * 4]! > 250);
  }
  async function expectMatte(solid: string, clear: string = ""): Promise<void> {
    const [inside, outside] = [placesIn(solid), placesIn(clear)];
    const expected = [...inside.map(() => true), ...outside.map(() => false)];
    await expect.poll(() => matteAt([...inside, ...outside])).toEqual(expected);
  }
  async function stored(node: string): Promise<unknown> {
    await page.keyboard.press("Control+s");
    await expectTitle(page, "a.bipack");
    return savedComp(file).nodes[node]!.knobs?.shapes;
  }

  await clickNode(page, "Roto1", 2);
  await page.keyboard.press("1");
  await goTo("last");
  await viewerSettled(page);

  await test.step("a shape lands under the pointer in a tracked layer", async () => {
    await button(page, "Rectangle").click();
    await pullInViewer([60, 60], [80, 80]);
    await button(page, "Add a layer").click();
    await choose(page, "motion of Layer1", "motion2: Spin");
    await button(page, "Rectangle").click();
    await pullInViewer([110, 30], [140, 50]);
    await expectMatte("61,61 111,31 138,48", "108,40 141,40");
    await goTo("first");
    await expectMatte("11,61 96,21 103,33", "61,61 111,31");
  });

  await test.step("a shape that is dragged into the layer stays put, and then follows it", async () => {
    await goTo("last");
    await pull(page, await middleOf(row("Rectangle1")), await middleOf(row("Layer1")));
    await expectMatte("61,61 78,78", "58,70 81,70");
    await goTo("first");
    await expectMatte("111,51 118,58", "11,61");
    await page.keyboard.press("Control+z");
    await expectMatte("11,61", "111,51");
  });

  await test.step("the layer's handle keys its transform, and a ripple moves both keys", async () => {
    await row("Layer1").click();
    const jack = page.locator('[aria-label="Layer1 translate"] .shape-dot');
    await button(page, "Set a key on the transform").click();
    await goTo("last");
    await expectMatte("111,31");
    await pull(page, await middleOf(jack), await onScreen(page, [124, 20]));
    await expectMatte("113,13 136,27", "125,33");
    await choose(page, "Ripple", "Ripple all keys");
    await typeInto(field(page, "shape translate.x"), "10");
    await goTo("first");
    await expectMatte("118,27 122,27", "100,27");
  });

  await test.step("an open spline and a B-spline join the layer, which is then locked and hidden", async () => {
    await page.keyboard.press("Shift+O");
    await clickAt(20, 10);
    await clickAt(60, 10);
    await page.keyboard.press("Enter");
    await page.keyboard.press("Shift+B");
    for (const place of placesIn("40,30 80,30 80,70 40,70 40,30")) await clickAt(...place);
    await expectMatte("40,13 60,50", "40,16 43,33");
    await page.keyboard.press("Shift+Z");
    await expectMatte("43,33");
    await button(page, "Lock Layer1").click();
    await pressOver(page, "viewer", "Delete");
    await expect(page.getByText("BSpline1 is locked.")).toHaveCount(2);
    await button(page, "Hide Layer1").click();
    await expectMatte("11,61", "40,10 60,50");
    const shapes = [{ name: "Rectangle2" }, { name: "Line1", open: true }, { name: "BSpline1", type: "bspline" }];
    const layer = { type: "layer", motion: "motion2", locked: true, visible: false, shapes };
    expect(await stored("Roto1")).toMatchObject([{ name: "Rectangle1" }, layer]);
  });

  await test.step("a knob of closed Béziers is offered nothing else, and takes nothing else", async () => {
    await row("Layer1").click();
    await page.keyboard.press("Control+c");
    await clickNode(page, "Plain1", 2);
    await expect(panelOf(page, "Plain1")).toContainText("Draw in the viewer.");
    await expect(button(page, "B-spline")).toBeHidden();
    await expect(button(panelOf(page, "Plain1"), "Add a layer")).toBeHidden();
    await pressOver(page, "viewer", "Control+v");
    await expect(page.getByText("Layer1 cannot be pasted: Plain1 has no layers.")).toBeVisible();
    await button(page, "Rectangle").click();
    await pullInViewer([120, 60], [150, 80]);
    await page.keyboard.press("Control+g");
    const points = Array(4).fill({ at: expect.anything() });
    expect(await stored("Plain1")).toEqual([{ name: "Rectangle1", points }]);
  });
});
