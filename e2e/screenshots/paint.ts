import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { compOf } from "../../server/files/examples.ts";
import { button, clickNode, field, pane, typeInto } from "../artist.ts";
import { launch } from "../harness.ts";
import { choose, drawStroke, holdStroke } from "../paint.ts";
import { onScreen, viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const SIZE = [1400, 1100] as const;

/** The example's plate and track, with nothing removed yet. */
function unpaintedComp(): string {
  const { nodes, ...comp } = JSON.parse(readFileSync(compOf("rig-removal"), "utf8"));
  const Paint = { op: "RotoPaint", inputs: { in: "Plate", motion: "Track" }, knobs: { reference_frame: 1 } };
  return JSON.stringify({ ...comp, nodes: { Plate: nodes.Plate, Track: nodes.Track, Paint }, layout: undefined });
}

async function removeMarkersAndWire(page: Page): Promise<void> {
  await button(page, "Heal").click();
  await typeInto(field(page, "brush hardness"), "0.7");
  await typeInto(field(page, "brush size"), "24");
  await drawStroke(
    page,
    [
      [603, 377],
      [653, 377],
    ],
    "Control",
  );
  await drawStroke(page, [[653, 377]]);
  await drawStroke(page, [[521, 742]], "Shift");
  await typeInto(field(page, "brush size"), "56");
  await drawStroke(page, [[1238, 477]]);
  await button(page, "Clone").click();
  await drawStroke(
    page,
    [
      [820, 164],
      [628, 164],
    ],
    "Control",
  );
  await drawStroke(page, [[628, 164]]);
  await page.mouse.move(...(await onScreen(page, [268, 92])));
}

async function cloneStandFromLastFrame(page: Page): Promise<void> {
  await button(page, "Clear the brush's offset").click();
  await choose(page, "The frame that the brush copies", "Fixed");
  await typeInto(field(page, "brush source frame"), "48");
  await button(page, "Onion skin").click();
  await choose(page, "Lifetime of new strokes", "Range");
  await typeInto(field(page, "brush last frame"), "24");
  await typeInto(field(page, "brush size"), "180");
  await page.locator(".paint-onion").waitFor();
  await holdStroke(page, [
    [960, 450],
    [960, 300],
  ]);
}

/** The pictures of docs/paint.md, taken by following its steps. */
export async function takePaint(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-paint-"));
  const comp = join(folder, "rig-removal.bipack");
  writeFileSync(comp, unpaintedComp());
  const { page, close } = await launch({ comp, size: SIZE });
  try {
    await clickNode(page, "Paint", 2);
    await page.locator(".paint-catcher").waitFor();
    await viewerSettled(page);
    await removeMarkersAndWire(page);
    const viewer = (await pane(page, "viewer").boundingBox())!;
    const clip = { ...viewer, width: SIZE[0] };
    await shoot({ screenshot: (options) => page.screenshot({ ...options, clip }) }, "paint.webp");
    await cloneStandFromLastFrame(page);
    await shoot(pane(page, "viewer"), "paint-onion.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
