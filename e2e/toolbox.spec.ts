import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { startBipack, withComp } from "../testing/cli.ts";
import { button, clickNode, field, pane, panelOf, savedComp } from "./artist.ts";
import { endOnExit } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerSettled } from "./viewer.ts";

const bundle = "toolbox";
const NODES = {
  Logo: { op: "Svg", bundle, knobs: { file: "toolbox/logo.svg" } },
  Lens: { op: "LensInfo", bundle },
  Grey: { op: "Constant", knobs: { color: [0.2, 0.2, 0.2, 1] } },
  Red: { op: "Constant", knobs: { color: [5, 0, 0, 1] } },
  Stuck: { op: "Crop", inputs: { in: "Red" }, knobs: { box: [200, 100, 201, 101] } },
  Plate: { op: "Merge", inputs: { B: "Grey", A: "Stuck" } },
  Find: {
    op: "FindHotPixels",
    bundle,
    knobs: { found: { type: "toolbox.HotPixels", version: 1, value: { pixels: [] } } },
  },
  Fix: { op: "FixHotPixels", bundle, inputs: { in: "Plate", hot: "Find" } },
  Flop: { op: "Mirror", inputs: { in: "Fix" }, knobs: { flop: true } },
};

test("the toolbox's tool, control and button work, and --watch reloads the tool in the open editor", async ({
  home,
  start,
}) => {
  const plugin = join(home, bundle);
  cpSync(join(import.meta.dirname, "../plugins/toolbox"), plugin, { recursive: true });
  const watcher = startBipack(home, ["plugin", "build", plugin, "--watch"]).child;
  endOnExit(watcher);
  let printed = "";
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (text) => (printed += text));
  await expect.poll(() => printed).toContain("Built");

  const comp = join(withComp(home, NODES, { format: [960, 540] }), "shot.bipack");
  const { page } = await start({ comp, plugins: [plugin] });
  const news = pane(page, "viewer").getByRole("status").filter({ hasText: "Marked" });
  const undo = (): Promise<void> => page.keyboard.press("ControlOrMeta+Z");

  await clickNode(page, "Logo", 2);
  await button(panelOf(page, "Logo"), "Natural size").dblclick();
  await expect(field(panelOf(page, "Logo"), "format.width")).toHaveValue("100");
  await undo();
  await expect(page).toHaveTitle("shot.bipack – Bipack");

  await clickNode(page, "Lens", 2);
  await panelOf(page, "Lens").getByRole("combobox", { name: "Sensor" }).click();
  await page.getByRole("option", { name: "Super 35" }).click();

  // The picture is mirrored below the tool's node, and the click is a little off.
  await clickNode(page, "Fix", 2);
  await expect(news).toHaveText(/Marked: 0/);
  await viewerSettled(page);
  await page.mouse.click(...(await onScreen(page, [960 - 204, 97])));
  await expect(news).toHaveText(/Marked: 1/);

  await page.evaluate("window.isSamePage = true");
  const tool = join(plugin, "src", "ui", "hot-pixel-tool.tsx");
  const source = readFileSync(tool, "utf8");
  writeFileSync(tool, source.replace("Click a hot pixel", "First"));
  await expect(news).toHaveText("First to mend it. Marked: 1");
  writeFileSync(tool, `${source} (`);
  await expect.poll(() => printed).toContain("hot-pixel-tool.tsx:");
  await expect(news).toHaveText("First to mend it. Marked: 1");
  writeFileSync(tool, source.replace("Click a hot pixel", "Second"));
  await expect(news).toHaveText("Second to mend it. Marked: 1");
  watcher.kill();

  expect(await page.evaluate("window.isSamePage")).toBe(true);
  await page.keyboard.press("ControlOrMeta+S");
  await expect
    .poll(() => savedComp(comp).nodes)
    .toMatchObject({ Lens: { knobs: { sensor_width: 24.89 } }, Fix: { knobs: { marked: [{ x: 200, y: 100 }] } } });
  await undo();
  await expect(news).toHaveText(/Marked: 0/);
});
