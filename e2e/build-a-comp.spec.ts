import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { bipack, filesIn } from "../testing/cli.ts";
import { corpus, lacks } from "../testing/outside.ts";
import * as artist from "./artist.ts";
import { lacksDesktop } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { chooseMenu } from "./menus.ts";
import { answerFileDialogs } from "./native.ts";
import { differenceOnScreen } from "./pictures.ts";

test.skip(lacksDesktop() || lacks("corpus"), "needs Electron, xvfb and the corpus");

test("a comp built by hand renders as the command line does, and as the viewer shows", async ({ start, home }) => {
  const file = join(home, "shot.bipack");
  const app = await start({ electron: true });
  const { page } = app;
  await artist.expectTitle(page, "first.bipack (example)");
  await page.keyboard.press("Control+N");
  await artist.expectTitle(page, "Untitled");

  await test.step("build", async () => {
    await artist.pressOver(page, "graph", "r");
    await artist.choosePath(page, corpus("footage/track/highway/highway.####.jpg"));
    await expect(page.getByRole("button", { name: /426×320 · 1001–/ })).toBeVisible();

    await artist.showWholeGraph(page);
    await page.keyboard.press("r");
    await artist.typeInto(artist.field(page, "Path"), corpus("footage/key/yellowgreen"));
    await page.getByRole("option", { name: /yellowgreen\.####\.png 1001-1024/ }).dblclick();

    await artist.pressOver(page, "graph", "g");
    await artist.typeInto(artist.field(artist.panelOf(page, "Grade1"), "multiply"), "1/2");
    await artist.pressOver(page, "graph", "m");
    await artist.typeInto(artist.field(artist.panelOf(page, "Merge1"), "mix"), "0.4");
    const operation = artist.panelOf(page, "Merge1").getByRole("combobox", { name: "operation" });
    await operation.click();
    await page.getByRole("option", { name: "plus", exact: true }).click();
    // A shortcut must not pick the option that starts with its letter: here, "screen".
    await operation.press("s");
    await artist.typeInto(artist.field(page, "Last frame"), "1003");
    await artist.pressOver(page, "graph", "w");
    await artist.choosePath(page, join(home, "out/shot.####.png"));
    await artist.showWholeGraph(page);
    await artist.holdWire(page, "Merge1", "A", "Read1");
    await page.mouse.up();
  });

  await test.step("save and reopen", async () => {
    await answerFileDialogs(app, file);
    await page.keyboard.press("Control+S");
    await artist.expectTitle(page, "shot.bipack");
    expect(artist.savedComp(file).nodes).toMatchObject({
      Grade1: { inputs: { in: "Read2" }, knobs: { multiply: 0.5 } },
      Merge1: { inputs: { A: "Read1", B: "Grade1" }, knobs: { mix: 0.4, operation: "plus" } },
      Write1: { inputs: { in: "Merge1" } },
    });
    await page.keyboard.press("Control+N");
    await expect(artist.graphNode(page, "Write1")).toBeHidden();
    await chooseMenu(app, "File/Open…");
    await expect(artist.graphNode(page, "Write1")).toBeVisible();
  });

  await test.step("render", async () => {
    await expect(await artist.renderAll(page)).toContainText("3 frames in");
    renameSync(join(home, "out"), join(home, "editor"));
    expect((await bipack(home, "render", file)).code).toBe(0);
    const names = ["shot.1001.png", "shot.1002.png", "shot.1003.png"];
    expect([filesIn(join(home, "editor")), filesIn(join(home, "out"))]).toEqual([names, names]);
    for (const name of names) {
      expect(readFileSync(join(home, "editor", name)).equals(readFileSync(join(home, "out", name))), name).toBe(true);
    }
  });

  await test.step("view", async () => {
    const differenceFrom = async (frame: number): Promise<number> =>
      differenceOnScreen(await artist.pane(page, "viewer").screenshot(), join(home, `out/shot.${frame}.png`));
    await artist.clickNode(page, "Write1");
    await page.keyboard.press("1");
    await artist.pressOver(page, "viewer", "Shift+Space");
    await artist.pressOver(page, "viewer", "h");
    await expect.poll(() => differenceFrom(1001)).toBeLessThanOrEqual(1);
    await artist.pressOver(page, "viewer", "ArrowRight");
    await expect.poll(() => differenceFrom(1002)).toBeLessThanOrEqual(1);
    expect(await differenceFrom(1001)).toBeGreaterThan(1);
  });
});
