// What the viewer shows, draws and picks is what is computed. The tests share one editor, and each opens a comp of its own.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Comp, CompNode } from "../comp/document/document.ts";
import { keyFrames } from "../comp/edits/keys.ts";
import {
  button,
  choosePath,
  clickNode,
  expectTitle,
  field,
  middleOf,
  pane,
  panelOf,
  pressOver,
  savedComp,
  typeInto,
} from "./artist.ts";
import { lacksChromium } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { type App, launch } from "./harness.ts";
import { onScreen, viewerColor, viewerPixels, viewerSettled } from "./viewer.ts";

type Place = readonly [number, number];

let [app, page, home, file, opened] = [undefined! as App, undefined! as Page, "", "", 0];

test.skip(lacksChromium(), "needs Chromium");

test.beforeAll(async ({ chromium }) => {
  home = mkdtempSync(join(tmpdir(), "bipack-view-"));
  writeFileSync(join(home, "start.bipack"), JSON.stringify({ bipack: 1, nodes: {} }));
  const plugins = [join(import.meta.dirname, "../dist/fixtures")];
  app = await launch({ home, plugins, comp: join(home, "start.bipack"), browser: await chromium() });
  page = app.page;
  await expectTitle(page, "start.bipack");
});

test.afterEach(async () => {
  await page.keyboard.press("ControlOrMeta+S");
  await expectTitle(page, `shot${opened}.bipack`);
  expect(app.errors).toEqual([]);
});

test.afterAll(async () => {
  await app?.close();
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});

const viewer = (): Locator => pane(page, "viewer");
const readout = (): Locator => viewer().getByRole("region", { name: "Pixel values" });
const hover = async (place: Place): Promise<void> => page.mouse.move(...(await onScreen(page, place)));
const click = async (place: Place): Promise<void> => page.mouse.click(...(await onScreen(page, place)));
const under = (source: string, op: string, knobs: CompNode["knobs"] = {}): CompNode => ({
  op,
  inputs: { in: source },
  knobs,
});
const grey = (value: unknown): CompNode => ({ op: "Constant", knobs: { color: [value, value, value] } });

async function shows(node: string): Promise<void> {
  await expect(viewer().getByRole("img", { name: `${node} at frame` })).toBeAttached();
  await viewerSettled(page);
}

async function view(node: string, slot = "1"): Promise<void> {
  await clickNode(page, node);
  await page.keyboard.press(slot);
  await shows(node);
}

/** Views the last node, with the panel of `edited` open. */
async function open(nodes: Comp["nodes"], edited?: string): Promise<void> {
  file = join(home, `shot${++opened}.bipack`);
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: 9, format: [200, 100] }, nodes }));
  await page.keyboard.press("ControlOrMeta+O");
  await choosePath(page, file);
  await expectTitle(page, `shot${opened}.bipack`);
  await shows(Object.keys(nodes).at(-1)!);
  if (edited) await clickNode(page, edited, 2);
}

async function drag(from: Place, to: Place): Promise<void> {
  const end = await onScreen(page, to);
  await hover(from);
  await page.mouse.down();
  await page.mouse.move(...end, { steps: 2 });
  await page.mouse.up();
}

const saved = (node: string): Promise<CompNode["knobs"]> =>
  page.keyboard.press("ControlOrMeta+S").then(() => savedComp(file).nodes[node]!.knobs);

async function expectGripAt(name: string, place: Place): Promise<void> {
  const distance = async (): Promise<number> => {
    const [dotX, dotY] = await middleOf(page.locator(`.grip[aria-label="${name}"] .shape-dot`));
    const [x, y] = await onScreen(page, place);
    return Math.hypot(dotX - x, dotY - y);
  };
  await expect.poll(distance).toBeLessThan(1.5);
}

const BOARD = { op: "CheckerBoard", knobs: { boxsize: 100, color0: [0, 0.5, 0], color1: [0.25, 0.75, 0.25] } };

test("Grade's white point is picked from its input", async () => {
  await open({ Plate: grey(0.5), Look: under("Plate", "Grade", { whitepoint: 0.25 }) }, "Look");
  const dropper = button(panelOf(page, "Look"), "Pick whitepoint from the viewer");
  await dropper.click();
  await click([50, 50]);
  await expect.poll(() => saved("Look")).toMatchObject({ whitepoint: [0.5, 0.5, 0.5, 0.25] });
});

test("an exposed white point is picked from the straight colour of the inner Grade's input", async () => {
  const Look = under("In", "Grade", { whitepoint: { expr: "parent.white" }, unpremult: true });
  const Tool = {
    ...under("Plate", "Group"),
    userKnobs: { white: { kind: "color", default: 1 } },
    nodes: { In: { op: "Input" }, Look, Out: under("Look", "Output") },
  } as CompNode;
  await open({ Plate: { op: "Constant", knobs: { color: [0.125, 0.25, 0.375, 0.5] } }, Tool }, "Tool");
  await button(panelOf(page, "Tool"), "Pick white from the viewer").click();
  await click([50, 50]);
  await expect.poll(() => saved("Tool")).toEqual({ white: [0.25, 0.5, 0.75, 1] });
});

test("Escape over the panel ends a pick", async () => {
  await open({ Plate: grey(0.5), Look: under("Plate", "Grade") }, "Look");
  const dropper = button(panelOf(page, "Look"), "Pick whitepoint from the viewer");
  await dropper.click();
  await expect(dropper).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("Escape");
  await expect(dropper).toHaveAttribute("aria-pressed", "false");
});

test("Pick screen follows a Transform below the keyer, and refuses a click outside the picture", async () => {
  const Move = under("Key", "Transform", { translate: [100, 0] });
  await open({ Plate: BOARD, Key: under("Plate", "ChromaKeyer"), Move }, "Key");
  await button(viewer(), "Pick screen").click();
  await click([150, 50]);
  await expect.poll(() => saved("Key")).toEqual({ screen: [0, 0.5, 0, 1] });
  await button(viewer(), "Pick screen").click();
  await click([-3, 50]);
  await expect(page.getByText("That is outside the picture")).toBeVisible();
  expect(await saved("Key")).toEqual({ screen: [0, 0.5, 0, 1] });
});

test("the Cryptomatte picker finds the object under the pointer, in the frame that is shown", async () => {
  const Render = { op: "Pattern", bundle: "fixtures", knobs: { objects: true } };
  const Slide = under("Render", "Position", { translate: [{ expr: "16 * (frame - 1)" }, 0] });
  const Early = under("Matte", "TimeOffset", { time_offset: -1 });
  await open(
    {
      Render,
      Slide,
      Matte: under("Slide", "Cryptomatte"),
      Early,
      Move: under("Early", "Position", { translate: [40, 20] }),
    },
    "Matte",
  );
  await expect(viewer().getByText("Matte at frame 2")).toBeVisible();
  // The first ball is at (9, 8), and has slid by 16.
  await click([9 + 16 + 40, 8 + 20]);
  await expect(field(panelOf(page, "Matte"), "matteList")).toHaveValue("ball1");
});

test("Show alpha returns to the node that was viewed", async () => {
  await open({ Plate: BOARD, Key: under("Plate", "ChromaKeyer"), Look: under("Key", "Invert") }, "Key");
  await button(viewer(), "Show alpha").click();
  await shows("Key");
  await button(viewer(), "Show alpha").click();
  await shows("Look");
});

test("a Crop's box stays on its picture with reformat on", async () => {
  await open({ Plate: BOARD, Cut: under("Plate", "Crop", { box: [40, 20, 140, 70], reformat: true }) }, "Cut");
  await expectGripAt("Cut.box.xy", [0, 0]);
  await drag([0, 0], [10, 5]);
  await expect.poll(() => saved("Cut")).toMatchObject({ box: [50, 25, 140, 70] });
});

test("handles follow a time op, a warp, a Mirror and a Reformat, and key the frame that is shown", async () => {
  const right = {
    keys: [
      [1, 30, "linear"],
      [9, 70, "linear"],
    ],
  };
  await open(
    {
      Spot: { op: "Rectangle", knobs: { area: [10, 10, right, 40] } },
      Early: under("Spot", "TimeOffset", { time_offset: -4 }),
      Push: { op: "Constant", knobs: { color: [-20, 0, 0] } },
      Warp: { op: "IDistort", inputs: { in: "Early", uv: "Push" } },
      Flop: under("Warp", "Mirror", { flop: true }),
      Half: under("Flop", "Reformat", { format: [100, 50] }),
    },
    "Spot",
  );
  // At frame 5 the corner is at x = 50. The warp makes that 70, the mirror 130, and the reformat 65.
  await expectGripAt("Spot.area.rt", [65, 20]);
  await expect(viewer().getByText("Spot at frame 5")).toBeVisible();
  await drag([65, 20], [60, 20]);
  const keys = async (): Promise<unknown> =>
    ((await saved("Spot"))!.area as (typeof right)[])[2]!.keys.map((key) => [key[0], Math.round(Number(key[1]))]);
  await expect.poll(keys).toEqual([
    [1, 30],
    [5, 60],
    [9, 70],
  ]);
});

test("a Roto behind a time op draws and keys the shape that is shown, and says what an expression holds", async () => {
  const slide = (y: number): unknown => ({
    at: [
      {
        keys: [
          [1, 60, "linear"],
          [9, 140, "linear"],
        ],
      },
      y,
    ],
  });
  const shapes = [{ name: "Box", points: [{ at: [{ expr: "20" }, 20] }, slide(20), slide(80), { at: [20, 80] }] }];
  await open(
    { Matte: { op: "Roto", knobs: { shapes } }, Early: under("Matte", "TimeOffset", { time_offset: -4 }) },
    "Matte",
  );
  await expect(page.locator('.grip[aria-label="Matte.Box"]')).toBeAttached();
  await click([100, 50]);
  await expectGripAt("Box point 2", [100, 20]);
  await drag([100, 20], [110, 20]);
  const frames = async (): Promise<number[]> => keyFrames((await saved("Matte"))!.shapes);
  await expect.poll(frames).toEqual([1, 5, 9]);
  await drag([20, 20], [30, 20]);
  await expect(page.getByText("What follows an expression in Matte.shapes stays")).toBeVisible();
});

test("handles that cannot be placed are hidden, with the reason", async () => {
  await open({ Spot: { op: "Rectangle" }, Flat: under("Spot", "Transform", { scale: 0 }) }, "Spot");
  await expect(viewer().getByText("hidden because of Flat: it flattens the picture")).toBeVisible();
  await expect(page.locator(".grip")).toHaveCount(0);
  await button(viewer(), "View Spot").click();
  await expect(page.locator('.grip[aria-label="Spot.area.rt"]')).toBeAttached();
});

test("Ctrl-dragging a turned Transform's centre leaves the picture alone", async () => {
  await open({ Plate: BOARD, Turn: under("Plate", "Transform", { rotate: 90, scale: 0.5 }) }, "Turn");
  const before = await viewerPixels(page);
  await page.keyboard.down("Control");
  await drag([100, 50], [130, 60]);
  await page.keyboard.up("Control");
  await expectGripAt("Turn.translate", [130, 60]);
  expect((await viewerPixels(page)).bytes.equals(before.bytes)).toBe(true);
});

test("a handle on an expression says why it stays, and the exposure field takes a sum", async () => {
  await open({ Plate: BOARD, Move: under("Plate", "Transform", { translate: [{ expr: "frame - 1" }, 0] }) }, "Move");
  const exposure = field(viewer(), "Exposure in stops");
  await typeInto(exposure, "1/2");
  await expect(exposure).toHaveValue("0.5");
  await typeInto(exposure, "0");
  await drag([100, 50], [130, 60]);
  await expect(page.getByText("Move.translate.x follows an expression")).toBeVisible();
});

test("a layer's fifth channel can be viewed", async () => {
  const channels = [..."RGBAZ"].map((part) => `left.${part}`);
  await open({ Plate: grey(1), Eye: under("Plate", "AddChannels", { channels, color: 0.2 }) });
  await viewer().getByRole("combobox", { name: "Layer" }).click();
  await page.getByRole("option", { name: "left.Z" }).click();
  await hover([20.5, 30.5]);
  await expect(readout()).toHaveText("x 20y 30Z 0.20000");
});

test("the readout gives the difference, and the scopes measure both sides of a wipe", async () => {
  await open({ Dark: grey(0.25), Light: under("Dark", "Multiply", { value: 4 }) });
  await view("Dark", "2");
  await button(viewer(), "Difference of A and B").click();
  await hover([20.5, 30.5]);
  await expect(readout()).toContainText("R 0.75000");

  await button(viewer(), "Wipe between A and B").click();
  await button(viewer(), "Scopes").click();
  await page.getByRole("menuitemcheckbox", { name: "Histogram" }).click();
  // The histogram's outline rises at code 137, which is 0.25, and at 255.
  const peaks = async (): Promise<number[]> => {
    const outline = await page.locator('.scope-histogram path[data-part="R"]').getAttribute("d");
    return [...outline!.matchAll(/V([-\d.]+)H(\d+)/g)]
      .filter((step) => step[1] !== "100.0")
      .map((step) => Number(step[2]) - 1);
  };
  await expect.poll(peaks).toEqual([137, 255]);
  await button(viewer().getByRole("region", { name: "Histogram" }), "Close").click();
});

test("a snapshot outlasts an edit and a change of frame, and lines up at another zoom", async () => {
  await open({ Plate: grey({ expr: "frame / 4" }), Look: under("Plate", "Multiply") }, "Look");
  await pressOver(page, "viewer", "Shift+S");
  await expect(page.locator('canvas[data-side="B"]')).toBeAttached();
  await typeInto(field(panelOf(page, "Look"), "value"), "2");
  await typeInto(field(page, "Current frame"), "2");
  await expect.poll(() => viewerColor(page)).toEqual([255, 255, 255]);
  await pressOver(page, "viewer", "h");
  await hover([150.5, 30.5]);
  await expect(readout()).toContainText("Snapshot 1: Look at 1R 0.25000");
  const [a, b] = [await viewerPixels(page), await viewerPixels(page, "B")];
  expect([b.box, b.reduction, b.bytes[0]]).toEqual([a.box, a.reduction, 137]);

  await page.keyboard.press("Shift+S");
  await expect(readout()).toContainText("Snapshot 2: Look at 2R 1.00000");
  await button(viewer(), "Snapshots").click();
  await page.getByRole("menuitemcheckbox", { name: "Snapshot 1" }).click();
  await hover([150.5, 30.5]);
  await expect(readout()).toContainText("Snapshot 1");
});

test("a mask has its ratio on an anamorphic picture, and is remembered", async () => {
  await open({ Plate: { op: "Constant", knobs: { format: [100, 100, 2] } }, Look: under("Plate", "Invert") });
  await button(viewer(), "Mask and safe areas").click();
  await typeInto(field(page, "Custom ratio"), "3:2");
  await page.getByRole("checkbox", { name: "Title Safe" }).check();
  await page.keyboard.press("Escape");
  const sizeOf = (name: string): Promise<DOMRect> =>
    page.locator(`.overlay-guides [aria-label="${name}"]`).evaluate((path: SVGPathElement) => {
      const { width, height } = path.getBBox();
      return { width, height } as DOMRect;
    });
  const [mask, title] = [await sizeOf("Mask"), await sizeOf("Title safe")];
  expect([mask.width / mask.height, title.width / mask.width]).toEqual([
    expect.closeTo(1.5, 1),
    expect.closeTo(0.9, 1.5),
  ]);
  const remembered = (): unknown => JSON.parse(readFileSync(join(home, ".bipack/editor.json"), "utf8")).viewerGuides;
  await expect(() => expect(remembered()).toMatchObject({ ratio: 1.5, title: true })).toPass();
});
