// Follows docs/first-comp.md, step by step. Change the two together.
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { bipack, filesIn } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { onScreen, viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const setKnob = (page: Page, node: string, knob: string, text: string): Promise<void> =>
  artist.typeInto(artist.field(artist.panelOf(page, node), knob), text);

async function shootSettled(page: Page, name: string): Promise<void> {
  await artist.button(page, "Dismiss").evaluateAll((buttons: HTMLElement[]) => {
    for (const button of buttons) button.click();
  });
  await viewerSettled(page);
  await shoot(page, `first-comp-${name}.webp`);
}

async function saveAs(page: Page, name: string): Promise<void> {
  await page.keyboard.press("Control+S");
  await artist.choosePath(page, `~/${name}`);
  await artist.expectTitle(page, name);
}

async function render(page: Page): Promise<void> {
  await expect(await artist.renderAll(page)).toContainText("24 frames in", { timeout: 60_000 });
}

async function makeFootage(page: Page): Promise<void> {
  await artist.expectTitle(page, "first.bipack (example)");
  await shootSettled(page, "start");
  await saveAs(page, "lake.bipack");
  await render(page);
}

async function readAndGrade(page: Page): Promise<void> {
  await page.keyboard.press("Control+N");
  await artist.expectTitle(page, "Untitled");
  await saveAs(page, "title.bipack");
  await artist.pressOver(page, "graph", "r");
  await artist.typeInto(artist.field(page, "Path"), "~/out");
  await page.getByRole("option", { name: /first\.####\.jpg 1-24/ }).dblclick();
  await expect(artist.graphNode(page, "Read1")).toBeVisible();
  await artist.pressOver(page, "graph", "g");
  await setKnob(page, "Grade1", "gamma", "0.75");
  await shootSettled(page, "grade");
}

async function addTitle(page: Page): Promise<void> {
  await artist.pressOver(page, "graph", "Escape");
  await artist.addBySearch(page, "Text");
  const panel = artist.panelOf(page, "Text1");
  await artist.field(panel, "message").click();
  await page.keyboard.type("STILL WATER");
  await page.keyboard.press("Control+Enter");
  await setKnob(page, "Text1", "size", "110");
  await artist.pressOver(page, "graph", "t");
  await artist.showWholeGraph(page);
  await artist.clickNode(page, "Transform1");
  await page.keyboard.down("Shift");
  await artist.clickNode(page, "Grade1");
  await page.keyboard.up("Shift");
  await page.keyboard.press("m");
  await page.keyboard.press("1");
  await artist.showWholeGraph(page);
  await page.keyboard.press("l");
  await page.keyboard.press("f");

  await artist.clickNode(page, "Transform1", 2);
  await viewerSettled(page);
  await page.mouse.move(...(await onScreen(page, [640, 360])));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, [880, 290])), { steps: 4 });
  await page.mouse.up();
  await shootSettled(page, "title");
}

async function fadeIn(page: Page): Promise<void> {
  await artist.clickNode(page, "Merge1", 2);
  await setKnob(page, "Merge1", "mix", "0");
  await artist.button(artist.panelOf(page, "Merge1"), "Set a key on mix").click();
  await artist.typeInto(artist.field(page, "Current frame"), "18");
  await setKnob(page, "Merge1", "mix", "1");
  await page.getByRole("tab", { name: "Curves" }).click();
  await shootSettled(page, "fade");
  await artist.pressOver(page, "viewer", "Space");
  await expect(artist.field(page, "Current frame")).not.toHaveValue("18");
  await page.keyboard.press("Space");
}

async function writeOut(page: Page): Promise<void> {
  await page.getByRole("tab", { name: "Graph" }).click();
  await artist.clickNode(page, "Merge1");
  await page.keyboard.press("w");
  await artist.choosePath(page, "~/out/title.####.jpg");
  await page.keyboard.press("Control+S");
  await artist.expectTitle(page, "title.bipack");
  await render(page);
}

export async function takeFirstComp(): Promise<void> {
  const { page, home, errors, close } = await launch({ size: [1440, 900] });
  try {
    for (const step of [makeFootage, readAndGrade, addTitle, fadeIn, writeOut]) await step(page);
    expect(filesIn(join(home, "out")).filter((name) => name.startsWith("title."))).toHaveLength(24);
    expect(artist.savedComp(join(home, "title.bipack")).nodes.Merge1).toMatchObject({
      inputs: { A: "Transform1", B: "Grade1" },
      knobs: {
        mix: {
          keys: [
            [1, 0],
            [18, 1],
          ],
        },
      },
    });
    expect(await bipack(home, "render", join(home, "title.bipack"))).toMatchObject({ code: 0 });
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
}
