import { join } from "node:path";
import { expect } from "@playwright/test";
import { withComp } from "../testing/cli.ts";
import * as artist from "./artist.ts";
import { lacksDesktop } from "./desktop.ts";
import { test } from "./fixtures.ts";

test.skip(lacksDesktop(), "needs Electron and xvfb");

test("Denoise asks to be executed, and then shows the grain that it found", async ({ start, home }) => {
  const nodes = {
    Ground: { op: "Constant", knobs: { color: 0.01, format: [256, 128] } },
    Ramp: { op: "Ramp", inputs: { in: "Ground" }, knobs: { p0: [0, 0], p1: [256, 0] } },
    Plate: { op: "Grain", inputs: { in: "Ramp" }, knobs: { size: 2.4, intensity: [0.04, 0.03, 0.08], black: 0.005 } },
    Denoise1: { op: "Denoise", inputs: { in: "Plate" } },
  };
  const { page } = await start({ comp: join(withComp(home, nodes), "shot.bipack") });
  await expect(artist.graphNode(page, "Denoise1")).toBeVisible();
  await artist.clickNode(page, "Denoise1", 2);
  await artist.pressOver(page, "graph", "1");
  const panel = artist.panelOf(page, "Denoise1");
  await expect(panel).toContainText("the noise has not been measured yet");

  await artist.button(panel, "Execute").click();
  await expect(panel.getByRole("img", { name: "Noise at each level" })).toBeVisible();
  await expect(panel.getByRole("row", { name: /^2\.4 (9\d|100)% / })).toBeVisible();
  await expect(artist.button(page, "0 errors, 0 warnings")).toBeVisible();
});
