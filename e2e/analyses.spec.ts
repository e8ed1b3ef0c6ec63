import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import type { CompNode } from "../comp/document/document.ts";
import { withComp } from "../testing/cli.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { viewerSettled } from "./viewer.ts";

const { button, field, panelOf } = artist;

// The corner of four checks is at (64 + 4 × frame, 64).
const NODES = {
  Checks: { op: "CheckerBoard" },
  Shot: { op: "Transform", inputs: { in: "Checks" }, knobs: { translate: [{ expr: "frame * 4" }, 0] } },
  Tracker1: { op: "Tracker", inputs: { in: "Shot" }, knobs: { points: [{ name: "a", frame: 4, at: [80, 64] }] } },
  Roto1: { op: "Roto" },
};

function writeComp(home: string): string {
  const file = join(home, "a.bipack");
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: 6, format: [256, 128] }, nodes: NODES }));
  return file;
}

async function expectSaved(page: Page, file: string, nodes: Record<string, Partial<CompNode>>): Promise<void> {
  await page.keyboard.press("Control+s");
  await expect.poll(() => artist.savedComp(file).nodes).toMatchObject(nodes);
}

test("wiring stores the reference frame, a button tracks what is missing, and paths follow tracks", async ({
  start,
  home,
}) => {
  const file = writeComp(home);
  const { page } = await start({ comp: file });
  const tracker = panelOf(page, "Tracker1");
  const holding = (name: string, frames: string, more = {}): Record<string, Partial<CompNode>> => ({
    Tracker1: { knobs: { tracks: { frames, value: { tracks: [{ name }] }, ...more } } },
  });

  await artist.clickNode(page, "Tracker1", 2);
  await page.keyboard.press("1");
  await viewerSettled(page);
  await artist.typeInto(field(tracker, "Frames"), "3-5");
  await expect(tracker).toContainText("frames 3-5");

  await artist.pressOver(page, "viewer", "ArrowRight");
  await artist.holdWire(page, "Roto1", "motion", "Tracker1");
  await page.mouse.up();
  await artist.pressOver(page, "viewer", "ArrowRight");
  await artist.clickNode(page, "Tracker1");
  await artist.addBySearch(page, "MatchMove");
  await expectSaved(page, file, {
    Roto1: { knobs: { reference_frame: 2 } },
    MatchMove1: { knobs: { reference_frame: 3 } },
  });

  await artist.pressOver(page, "viewer", "ArrowLeft");
  await button(panelOf(page, "MatchMove1"), "Analyse Missing Frames").click();
  await expect(tracker).toContainText("frames 1-6");
  await expect(button(page, "Analyse Missing Frames")).toHaveCount(0);

  await artist.typeInto(field(page, "Name of a"), "corner");
  await expectSaved(page, file, holding("corner", "1-6", { renamed: { corner: "a" } }));
  await button(page, "Delete corner").click();
  await expectSaved(page, file, { Tracker1: { knobs: { tracks: { value: { tracks: [] } } } } });
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await expectSaved(page, file, holding("a", "1-6"));
});

test("an analysis that has never run is offered once, and not again", async ({ start, home }) => {
  const nodes = {
    Checks: NODES.Checks,
    Solve: { op: "CameraTracker", inputs: { in: "Checks" } },
    Sign: { op: "Card3D", inputs: { in: "Checks", cam: "Solve" } },
  };
  const { page } = await start({ comp: join(withComp(home, nodes), "shot.bipack") });
  const buttons = artist.pane(page, "viewer").getByRole("alert").getByRole("button");
  await expect(buttons).toHaveText(["Execute", "Go to Solve"]);
  await artist.clickNode(page, "Solve", 2);
  await expect(button(panelOf(page, "Solve"), "Analyse")).toBeVisible();
});
