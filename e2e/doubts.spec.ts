import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { bipack, constantTo, withComp } from "../testing/cli.ts";
import { LOST_TRACK, LOST_TRACK_SETTINGS } from "../testing/doubts.ts";
import { enginesOf } from "../testing/processes.ts";
import * as artist from "./artist.ts";
import { lacksChromium } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { type App, launch } from "./harness.ts";
import { chooseMenu } from "./menus.ts";

const { button, dialog, expectTitle, field, graphNode, pane } = artist;

const SMALL = { first: 1, last: 4, format: [16, 8] };

let app: App;
let page: Page;
let home: string;

function writeComp(name: string, nodes: object, settings?: object): void {
  writeFileSync(join(home, name), JSON.stringify({ bipack: 1, settings, nodes }));
}

async function choose(name: string): Promise<void> {
  const isUnsaved = (await page.title()).includes("•");
  await page.keyboard.press("ControlOrMeta+O");
  await artist.choosePath(page, join(home, name));
  if (isUnsaved) await button(dialog(page, /Save the changes/), "Don't Save").click();
}

async function open(name: string): Promise<void> {
  await choose(name);
  await expectTitle(page, name);
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test.skip(lacksChromium(), "needs chromium");

test.beforeAll(async ({ chromium }) => {
  home = withComp(mkdtempSync(join(tmpdir(), "bipack-doubts-")), LOST_TRACK, LOST_TRACK_SETTINGS);
  await bipack(home, "execute", "shot.bipack", "Tracker1");
  writeComp("empty.bipack", {});
  writeFileSync(join(home, "old.nk"), "Root {\n}\nConstant {\n inputs 0\n name Fill\n}\nSparkles {\n name Odd\n}\n");
  app = await launch({ comp: join(home, "empty.bipack"), home, browser: await chromium() });
  page = app.page;
  await expectTitle(page, "empty.bipack");
});

test.afterAll(async () => {
  await app.close();
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  expect(app.errors.filter((error) => !error.includes("WebSocket"))).toEqual([]);
});

test("a render with stale data and a lost track gets no green tick, and Problems lists both", async () => {
  const { nodes, settings } = artist.savedComp(join(home, "shot.bipack"));
  writeComp("stale.bipack", { ...nodes, Checks: { op: "CheckerBoard", knobs: { color0: 0.2 } } }, settings);
  await open("stale.bipack");
  await page.getByRole("tab", { name: "Problems" }).click();
  await expect(pane(page, "problems")).toContainText(/frames 4-6.*right is lost.*is stale/);

  await page.keyboard.press("F5");
  await artist.typeInto(field(dialog(page, "Render"), "Frames"), "2-5");
  const job = pane(page, "renders").getByRole("listitem").first();
  await expect(job).toContainText(/is stale/);
  await expect(job).toContainText(/frames 4-5.*right is lost/);
  await expect(job.getByRole("img", { name: "done, with warnings" })).toBeVisible();

  await page.getByRole("tab", { name: "Problems" }).click();
  await artist.button(pane(page, "problems"), "Analyse Again").click();
  await expect(pane(page, "problems")).not.toContainText("is stale");
  await page.keyboard.press("ControlOrMeta+S");
  await artist.expectTitle(page, "stale.bipack");
});

test("a failed render says how much was written", async () => {
  writeComp("blocked.bipack", constantTo("blocked/#.exr"), SMALL);
  mkdirSync(join(home, "blocked", "3.exr"), { recursive: true });
  await open("blocked.bipack");
  await page.keyboard.press("F5");
  await page.getByText("Keep going after a failed frame").click();
  await button(dialog(page, "Render"), "Render").click();
  await expect(pane(page, "renders")).toContainText("Failed at frame 3 · 3 files written");
});

test("the Render dialog keeps its frames, for that comp alone", async () => {
  const frames = field(dialog(page, "Render"), "Frames");
  await open("shot.bipack");
  await page.keyboard.press("F5");
  await expect(frames).toHaveValue("1-6");
  await artist.typeInto(frames, "2-3");
  await expect(pane(page, "renders")).toContainText("2 frames in");
  await page.keyboard.press("F5");
  await expect(frames).toHaveValue("2-3");
  await page.keyboard.press("Escape");
});

test("the comp, playhead, marks and viewed node outlast a reload and a reopening", async () => {
  writeComp("place.bipack", constantTo("out.#.png"), SMALL);
  await open("place.bipack");
  await artist.clickNode(page, "Source");
  await page.keyboard.press("2");
  for (const key of ["ArrowRight", "i", "ArrowRight", "ArrowRight"]) await artist.pressOver(page, "viewer", key);
  const expectViewed = (frame: number): Promise<void> =>
    expect(pane(page, "viewer").getByRole("img", { name: `Source at frame ${frame}` })).toBeAttached();
  await expectViewed(4);

  await page.reload();
  await expectTitle(page, "place.bipack");
  await expectViewed(4);
  await open("empty.bipack");
  await open("place.bipack");
  await expectViewed(4);
  await artist.pressOver(page, "viewer", "Home");
  await expectViewed(2);
});

test("a comp whose file is moved away is unsaved until it is back", async () => {
  const [file, away] = [join(home, "shot.bipack"), join(home, "away.bipack")];
  await open("shot.bipack");
  renameSync(file, away);
  await expectTitle(page, "shot.bipack •");
  await expect(page.getByText("shot.bipack has been moved or deleted")).toBeVisible();
  renameSync(away, file);
  await expectTitle(page, "shot.bipack");
});

test("a comp that was saved empty takes its first footage's range and format", async () => {
  writeComp("plate.bipack", constantTo("plate.####.png"), SMALL);
  await bipack(home, "render", "plate.bipack", "-F", "1001-1002");
  await open("empty.bipack");
  await artist.pressOver(page, "graph", "r");
  await artist.choosePath(page, join(home, "plate.####.png"));
  await expect(page.getByRole("contentinfo")).toContainText("16×8 · 1001–1002");

  await test.step("a new range takes the playhead with it", async () => {
    await page.keyboard.press("s");
    await expect(dialog(page, "Comp Settings").getByRole("textbox").first()).toBeFocused();
    await page.keyboard.insertText("1002");
    await page.keyboard.press("Enter");
    await expect(field(page, "Current frame")).toHaveValue("1002");
  });
});

test("a new Cryptomatte leaves the picture's colours alone", async () => {
  await artist.addBySearch(page, "Cryptomatte");
  await expect(pane(page, "viewer").getByRole("checkbox", { name: "Preview" })).not.toBeChecked();
});

test("a slow script shows that it is loading, and takes no edits meanwhile", async () => {
  // The server reads a script only once the engine has told it the ops.
  const [engine] = enginesOf(app.bipack.process.pid!);
  process.kill(engine!, "SIGSTOP");
  try {
    await choose("old.nk");
    await expect(dialog(page, "Loading old.nk…")).toBeVisible();
    await artist.pressOver(page, "graph", "g");
    await expect(graphNode(page, "Grade1")).toHaveCount(0);
  } finally {
    process.kill(engine!, "SIGCONT");
  }
  await button(dialog(page, "Imported old.nk"), "OK").click();
});

test("an import report comes back, and its rows lead to nodes", async () => {
  const report = dialog(page, "Imported old.nk");
  await choose("old.nk");
  await button(report, "OK").click();
  await chooseMenu(app, "File/Import Report…");
  await button(report, "Odd").click();
  await expect(artist.panelOf(page, "Odd")).toBeVisible();
  await expect(report).toHaveCount(0);
});

test("a render does not show as running once the server has died", async () => {
  writeComp("long.bipack", constantTo("long/out.#.exr"), { ...SMALL, last: 50_000 });
  await open("long.bipack");
  const job = await artist.renderAll(page);
  await expect(job.getByRole("img", { name: "running" })).toBeVisible();
  app.bipack.process.kill("SIGKILL");
  await expect(job).toContainText("Lost with the engine");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});
