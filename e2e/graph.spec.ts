import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import sharp from "sharp";
import type { Comp } from "../comp/document/document.ts";
import { expectTitle, graphNode, middleOf, pane, savedComp } from "./artist.ts";
import { test } from "./fixtures.ts";

const MARKUP = '<img src=x onerror="document.title=1">';

const COMP: Comp = {
  bipack: 1,
  settings: { format: [64, 36] },
  nodes: {
    Plate: { op: "CheckerBoard", label: MARKUP },
    Grade1: { op: "Grade", inputs: { in: "Plate" } },
    Out: { op: "NoOp", inputs: { in: "Grade1" } },
    Blur1: { op: "Blur" },
    CurveTool1: { op: "CurveTool" },
    Note: { op: "StickyNote", knobs: { text: MARKUP } },
    Glint: { op: "Sparkle", bundle: "studio" },
  },
  layout: {
    Plate: [0, 0],
    Grade1: [0, 120],
    Out: [0, 300],
    Blur1: [260, 120],
    CurveTool1: [460, 0],
    Note: [-420, 0],
    Glint: [-300, 300],
  },
};

type Point = readonly [x: number, y: number];

const wire = (page: Page, inlet: string): Locator => page.locator(`[data-wire="${inlet}"]`);
const expectWire = (page: Page, from: string, inlet: string): Promise<void> =>
  expect(wire(page, inlet)).toHaveAttribute("data-from", from);

async function drag(page: Page, from: Point, to: Point, beforeRelease?: () => Promise<void>): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await beforeRelease?.();
  await page.mouse.up();
}

async function search(page: Page, text: string): Promise<void> {
  await page.getByRole("dialog").getByRole("combobox").fill(text);
  await page.keyboard.press("Enter");
}

test("the graph is edited with mouse and keys, and all of it undoes", async ({ start, home }) => {
  const comp = join(home, "shot.bipack");
  writeFileSync(comp, JSON.stringify(COMP));
  // Only the desktop app is told where a dropped file is.
  const { page } = await start({ comp, electron: true });
  const press = (keys: string): Promise<void> => page.keyboard.press(keys);
  await graphNode(page, "Out").hover();
  await press("Shift+Space");
  await expect(pane(page, "viewer")).not.toBeInViewport();
  await page.locator(".graph-canvas").click({ position: { x: 60, y: 20 } });
  await press("f");

  await test.step("labels and notes are text, and a missing op has a placeholder", async () => {
    await expect(graphNode(page, "Plate")).toContainText(MARKUP);
    await expect(graphNode(page, "Note")).toHaveText(MARKUP);
    await expect(page.locator(".graph img")).toHaveCount(0);
    await expect(graphNode(page, "Glint").getByRole("img", { name: "missing" })).toBeVisible();
  });

  await test.step("a node dropped on a wire goes into it, in one step", async () => {
    const from = await middleOf(graphNode(page, "Blur1"));
    await drag(page, from, await middleOf(wire(page, "Out.in")), () => press("Escape"));
    await expect.poll(() => middleOf(graphNode(page, "Blur1"))).toEqual(from);
    await drag(page, from, await middleOf(wire(page, "Out.in")));
    await expectWire(page, "Blur1", "Out.in");
    await press("Control+z");
    await expectWire(page, "Grade1", "Out.in");
    await expect.poll(() => middleOf(graphNode(page, "Blur1"))).toEqual(from);
  });

  await test.step("a new node goes under the selected one, and deleting it heals the wire", async () => {
    await graphNode(page, "Grade1").click();
    await press("Tab");
    await search(page, "satur");
    await expectWire(page, "Saturation1", "Out.in");
    await press("d");
    await expect(graphNode(page, "Saturation1").getByRole("img", { name: "disabled" })).toBeVisible();
    await press("2");
    await expect(graphNode(page, "Saturation1").getByRole("img", { name: "In viewer slot 2" })).toBeVisible();
    await press("Delete");
    await expectWire(page, "Grade1", "Out.in");
  });

  await test.step("a data wire finds its consumers, and a wrong one is refused with the reason", async () => {
    const [x, y] = await middleOf(graphNode(page, "CurveTool1").locator("[data-output]"));
    await drag(page, [x, y], [x, y + 200]);
    await expect(page.getByRole("option").first()).toContainText("Deflicker");
    await search(page, "defl");
    await expectWire(page, "CurveTool1", "Deflicker1.stats");
    const stats = graphNode(page, "Deflicker1").locator("[data-port=stats]");
    await page.mouse.move(...(await middleOf(stats)));
    await expect(page.getByRole("tooltip")).toContainText("bipack.FrameStats");
    await drag(
      page,
      await middleOf(graphNode(page, "Blur1").locator("[data-output]")),
      await middleOf(stats),
      async () => {
        await expect(graphNode(page, "Deflicker1").locator("[data-port=in]")).toHaveClass(/is-accepting/);
        await expect(stats).toHaveClass(/is-refusing/);
        await expect(page.getByRole("tooltip")).toContainText("wants bipack.FrameStats, which Blur1 cannot give");
      },
    );
    await expectWire(page, "CurveTool1", "Deflicker1.stats");
  });

  await test.step("a wire takes a Dot, and is pulled off its input", async () => {
    await page.mouse.dblclick(...(await middleOf(wire(page, "Out.in"))));
    await expectWire(page, "Dot1", "Out.in");
    const [x, y] = await middleOf(graphNode(page, "Out").locator("[data-port=in]"));
    await drag(page, [x, y], [x + 120, y]);
    await expect(wire(page, "Out.in")).toHaveCount(0);
  });

  await test.step("a box selects, a backdrop carries, and copies are renamed", async () => {
    const [[x, top], [, bottom]] = [
      await middleOf(graphNode(page, "Plate")),
      await middleOf(graphNode(page, "Grade1")),
    ];
    await drag(page, [x + 130, top - 40], [x - 20, bottom]);
    await press("Control+c");
    await press("Tab");
    await search(page, "backdrop");
    const title = await middleOf(graphNode(page, "Backdrop1"));
    await drag(page, title, [title[0] + 40, title[1]]);
    await expect.poll(async () => (await middleOf(graphNode(page, "Grade1")))[0]).toBeGreaterThan(x + 30);
    await page.mouse.click(x - 200, bottom + 40);
    await press("Control+v");
    await expectWire(page, "Plate1", "Grade2.in");
  });

  await test.step("a group is entered, saved as a tool, and found by the search", async () => {
    await press("Control+g");
    await graphNode(page, "Group1").dblclick();
    await expectWire(page, "Plate1", "Group1.Grade2.in");
    await page.getByRole("navigation", { name: "Groups" }).getByRole("button", { name: "Comp" }).click();
    await graphNode(page, "Group1").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Save as Tool…" }).click();
    await page.getByRole("dialog").getByRole("textbox").fill("Checks");
    await press("Enter");
    await expect(page.getByText(/^Saved .*Checks\.bipack$/)).toBeVisible();
    expect(savedComp(join(home, ".bipack/tools/Checks.bipack")).nodes.Checks?.op).toBe("Group");
    await graphNode(page, "Group1").click();
    await press("Control+Shift+g");
    await expectWire(page, "Plate1", "Grade2.in");
    await press("Tab");
    await search(page, "checks");
    await expect(graphNode(page, "Checks")).toBeVisible();
    await press("/");
    await search(page, "Checks.Grade2");
    await expect(graphNode(page, "Checks.Grade2")).toHaveClass(/is-selected/);
    await press("Control+z");
    await expect(graphNode(page, "Out")).toBeAttached();
  });

  await test.step("dropped frames make one Read", async () => {
    const frames = [1, 2].map((frame) => join(home, `plate.000${frame}.png`));
    const create = { width: 8, height: 8, channels: 3, background: "teal" } as const;
    for (const frame of frames) await sharp({ create }).toFile(frame);
    const [x, y] = await middleOf(page.locator(".graph-canvas"));
    const input = await page.context().newCDPSession(page);
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await input.send("Input.dispatchDragEvent", {
        type,
        x,
        y,
        data: { items: [], files: frames, dragOperationsMask: 1 },
      });
    }
    await expect(graphNode(page, "Read1")).toContainText("plate.####.png");
    await expect(graphNode(page, "Read2")).toHaveCount(0);
  });

  await press("l");
  for (let step = 0; step < 20; step++) await press("Control+z");
  await expectTitle(page, "shot.bipack");
  await expect(page.locator("[data-node]")).toHaveCount(Object.keys(COMP.nodes).length);
});
