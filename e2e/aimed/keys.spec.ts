import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { button, field, graphNode, pressOver } from "../artist.ts";
import { onScreen, viewerPixels } from "../viewer.ts";
import { linear, test } from "./editor.ts";

// biome-ignore format: a table.
const corners = [[20, 20], [60, 10], [100, 20], [100, 100], [20, 100]];
const sail = { name: "sail", points: corners.map((at) => ({ at })), opacity: linear([1, 0], [9, 1]) };
const roto = (...shapes: unknown[]) => ({ op: "Roto", knobs: { shapes } });
const clickAt = async (page: Page, x: number, y: number) => page.mouse.click(...(await onScreen(page, [x, y])));

test("Delete takes what was clicked last, and a second Delete takes nothing", async ({ open }) => {
  const points = [{ name: "a", frame: 1, at: [200, 64] }];
  const { page, show, saved, stored } = await open({
    Tracker1: { op: "Tracker", inputs: { in: "Checks" }, knobs: { points } },
    Checks: { op: "CheckerBoard" },
    Roto1: { ...roto(sail), inputs: { in: "Tracker1" } },
  });
  await show("Tracker1");
  await show("Roto1");
  await clickAt(page, 20, 60);
  await clickAt(page, 200, 64);
  for (const key of ["Delete", "Delete", "ControlOrMeta+D", "ControlOrMeta+G"]) await page.keyboard.press(key);
  const nodes = await saved();
  expect([Object.keys(nodes).length, nodes.Tracker1?.knobs, nodes.Roto1?.knobs?.shapes]).toEqual([
    3,
    undefined,
    [sail],
  ]);

  await clickAt(page, 20, 60);
  await clickAt(page, 60, 10);
  for (const key of ["Delete", "Delete"]) await page.keyboard.press(key);
  expect(await stored("Roto1", "shapes")).toEqual([{ ...sail, points: sail.points.toSpliced(1, 1) }]);
  await expect(page.locator(".roto-point")).toHaveCount(4);

  // Undo takes a new point away, and the selection must not pass to its neighbour.
  await page.mouse.dblclick(...(await onScreen(page, [100, 60])));
  await expect(page.locator(".roto-point")).toHaveCount(5);
  for (const key of ["ControlOrMeta+Z", "Delete"]) await page.keyboard.press(key);
  expect(await stored("Roto1", "shapes")).toHaveProperty("0.points.length", 4);
});

test("shapes are copied, cut and pasted, between Rotos too, and nodes only in the graph", async ({ open }) => {
  const { page, show, saved } = await open({ Roto1: roto(sail), Roto2: roto() });
  const panel = await show("Roto1");
  await clickAt(page, 20, 60);
  for (const key of ["ControlOrMeta+C", "ControlOrMeta+V"]) await page.keyboard.press(key);
  await expect(field(panel, "name of sail1")).toBeVisible();
  await field(panel, "name of sail").click();
  await page.keyboard.press("ControlOrMeta+X");
  await show("Roto2");
  await pressOver(page, "viewer", "ControlOrMeta+V");
  await pressOver(page, "timeline", "ControlOrMeta+V");
  const copy = { ...sail, name: "sail1" };
  expect(await saved()).toEqual({ Roto1: roto(copy), Roto2: roto(sail, copy) });

  await pressOver(page, "graph", "ControlOrMeta+C");
  await pressOver(page, "viewer", "ControlOrMeta+V");
  await expect(page.getByText("The clipboard holds no shapes")).toBeVisible();
  await pressOver(page, "graph", "ControlOrMeta+V");
  await expect(graphNode(page, "Roto3")).toBeVisible();
});

test("a point that is added to a keyed, feathered shape leaves the picture as it is", async ({ open }) => {
  const points = [
    { at: [20, linear([-2, -10], [10, 110])], feather: [0, -12] },
    { at: [100, 20], feather: [0, -18] },
    { at: [60, 120] },
  ];
  const { page, show, stored } = await open({ Roto1: { op: "Roto", knobs: { output: "rgba", shapes: [{ points }] } } });
  await show("Roto1");
  const before = (await viewerPixels(page)).bytes;
  await page.mouse.dblclick(...(await onScreen(page, [50, 20])));
  await expect(page.locator(".roto-point")).toHaveCount(4);
  expect(await stored("Roto1", "shapes")).toHaveProperty("0.points.1.at.1.keys.0.2", "linear");
  const after = (await viewerPixels(page)).bytes;
  const light = (byte: number): number => (byte / 255) ** 2.2;
  const change = after.reduce((worst, byte, at) => Math.max(worst, Math.abs(light(byte) - light(before[at]!))), 0);
  expect(change).toBeLessThan(0.02);
});

test("behind a time op, a shape and a track are keyed at the frame that is in the picture", async ({ open }) => {
  const { page, show, stored } = await open({
    Roto1: roto(sail),
    Tracker1: { op: "Tracker", inputs: { in: "Roto1" } },
    Early: { op: "TimeOffset", inputs: { in: "Tracker1" }, knobs: { time_offset: -4 } },
  });
  for (const node of ["Roto1", "Tracker1", "Early"]) await show(node);
  await pressOver(page, "viewer", "n");
  await clickAt(page, 200, 64);
  await page.keyboard.press("Escape");
  await clickAt(page, 20, 60);
  await button(page, "Key the shape").click();
  expect(await stored("Tracker1", "points")).toMatchObject([{ frame: 5 }]);
  expect(await stored("Roto1", "shapes")).toHaveProperty("0.points.0.at.0.keys", [[5, 20]]);
});

test("a selected key stays selected when an earlier one is added", async ({ open }) => {
  const size = linear([10, 1], [20, 2], [30, 3]);
  const { page, show, stored } = await open({
    Blur1: { op: "Blur", inputs: { in: "Grey" }, knobs: { size } },
    Grey: { op: "Constant" },
  });
  const panel = await show("Blur1");
  await page.getByRole("tab", { name: "Curves" }).click();
  await page.locator('.curve-key[data-key="20"]').click();
  await button(panel, "Set a key on size").click();
  await pressOver(page, "curves", "Delete");
  await page.getByRole("tab", { name: "Graph" }).click();
  expect(await stored("Blur1", "size")).toEqual(linear([1, 1], [10, 1], [30, 3]));
});

test("the key after picking a Read's file adds the next node", async ({ open }) => {
  const { page, home } = await open({});
  copyFileSync("docs/images/first-comp-start.webp", join(home, "plate.webp"));
  await pressOver(page, "graph", "r");
  await page.getByRole("option", { name: /plate\.webp/ }).dblclick();
  await expect(graphNode(page, "Read1")).toBeVisible();
  await expect(page.locator("[data-pane=viewer]:hover")).toBeVisible();
  await page.keyboard.press("g");
  await expect(graphNode(page, "Grade1")).toBeVisible();
});
