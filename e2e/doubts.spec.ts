import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, type Page, test } from "@playwright/test";
import { bipack, constantTo, withComp } from "../testing/cli.ts";
import { LOST_TRACK, LOST_TRACK_SETTINGS } from "../testing/doubts.ts";
import { enginesOf } from "../testing/processes.ts";
import * as artist from "./artist.ts";
import { lacksChromium } from "./desktop.ts";
import { type App, launch } from "./harness.ts";
import { chooseMenu } from "./menus.ts";

const { button, dialog, expectTitle, field, graphNode, pane } = artist;

let app: App;
let page: Page;
let home: string;

function writeComp(name: string, nodes: object, settings?: object): void {
  writeFileSync(join(home, name), JSON.stringify({ bipack: 1, settings, nodes }));
}

async function open(name: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+O");
  await artist.choosePath(page, join(home, name));
}

test.skip(lacksChromium(), "needs chromium");
test.describe.configure({ mode: "serial" });

test.beforeAll(async () => {
  home = withComp(mkdtempSync(join(tmpdir(), "bipack-doubts-")), LOST_TRACK, LOST_TRACK_SETTINGS);
  await bipack(home, "execute", "shot.bipack", "Tracker1");
  writeComp("empty.bipack", {});
  app = await launch({ comp: join(home, "empty.bipack"), home });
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
  writeComp("shot.bipack", { ...nodes, Checks: { op: "CheckerBoard", knobs: { color0: 0.2 } } }, settings);
  await open("shot.bipack");
  await expectTitle(page, "shot.bipack");
  await button(page, "0 errors, 2 warnings").click();
  await expect(pane(page, "problems")).toContainText(/frames 4-6.*right is lost.*is stale/);

  await page.keyboard.press("F5");
  await artist.typeInto(field(dialog(page, "Render"), "Frames"), "2-5");
  const job = pane(page, "renders").getByRole("listitem").first();
  await expect(job).toContainText(/is stale/);
  await expect(job).toContainText(/frames 4-5.*right is lost/);
  await expect(job.getByRole("img", { name: "done, with warnings" })).toBeVisible();
});

test("a failed render says how much was written, and the dialog has kept its frames", async () => {
  rmSync(join(home, "out.3.exr"));
  mkdirSync(join(home, "out.3.exr"));
  await page.keyboard.press("F5");
  await expect(field(dialog(page, "Render"), "Frames")).toHaveValue("2-5");
  await page.getByText("Keep going after a failed frame").click();
  await button(dialog(page, "Render"), "Render").click();
  await expect(pane(page, "renders")).toContainText("Failed at frame 3 · 3 files written");
});

test("the comp, playhead, marks and viewed node outlast a reload and a reopening", async () => {
  await artist.clickNode(page, "Shot");
  await page.keyboard.press("2");
  for (const key of ["ArrowRight", "i", "ArrowRight", "ArrowRight"]) await artist.pressOver(page, "viewer", key);
  const expectViewed = (frame: number): Promise<void> =>
    expect(pane(page, "viewer").getByRole("img", { name: `Shot at frame ${frame}` })).toBeAttached();
  await expectViewed(4);

  await page.reload();
  await expectTitle(page, "shot.bipack");
  await expectViewed(4);
  await open("empty.bipack");
  await expectTitle(page, "empty.bipack");
  await open("shot.bipack");
  await expectViewed(4);
  await artist.pressOver(page, "viewer", "Home");
  await expectViewed(2);
});

test("a comp whose file is moved away is unsaved until it is back", async () => {
  const [file, away] = [join(home, "shot.bipack"), join(home, "away.bipack")];
  renameSync(file, away);
  await expectTitle(page, "shot.bipack •");
  await expect(page.getByText("shot.bipack has been moved or deleted")).toBeVisible();
  renameSync(away, file);
  await expectTitle(page, "shot.bipack");
});

test("a comp that was saved empty takes its first footage's range and format, and a new Cryptomatte has no preview", async () => {
  await open("empty.bipack");
  await expectTitle(page, "empty.bipack");
  await artist.pressOver(page, "graph", "r");
  rmSync(join(home, "out.3.exr"), { recursive: true });
  await artist.choosePath(page, join(home, "out.#.exr"));
  await expect(page.getByRole("contentinfo")).toContainText("192×128 · 2–5");

  await artist.addBySearch(page, "Cryptomatte");
  await expect(graphNode(page, "Cryptomatte1")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+S");
  await expectTitle(page, "empty.bipack");
  expect(artist.savedComp(join(home, "empty.bipack")).nodes.Cryptomatte1!.knobs?.preview).toBeUndefined();
});

test("a slow script shows that it is loading and takes no edits, and its report comes back and leads to nodes", async () => {
  writeFileSync(join(home, "old.nk"), "Root {\n}\nConstant {\n inputs 0\n name Fill\n}\nSparkles {\n name Odd\n}\n");
  // The server reads a script only once the engine has told it the ops.
  const [engine] = enginesOf(app.bipack.process.pid!);
  process.kill(engine!, "SIGSTOP");
  try {
    await open("old.nk");
    await expect(dialog(page, "Loading old.nk…")).toBeVisible();
    await artist.pressOver(page, "graph", "g");
    await expect(graphNode(page, "Grade1")).toHaveCount(0);
  } finally {
    process.kill(engine!, "SIGCONT");
  }

  const report = dialog(page, "Imported old.nk");
  await button(report, "OK").click();
  await chooseMenu(app, "File/Import Report…");
  await button(report, "Odd").first().click();
  await expect(artist.panelOf(page, "Odd")).toBeVisible();
  await expect(report).toHaveCount(0);
});

test("a render does not show as running once the server has died", async () => {
  writeComp("long.bipack", constantTo("long/out.#.exr"), { first: 1, last: 50_000, format: [16, 8] });
  await page.keyboard.press("ControlOrMeta+O");
  await artist.choosePath(page, join(home, "long.bipack"));
  await button(dialog(page, /Save the changes/), "Don't Save").click();
  await expectTitle(page, "long.bipack");
  const job = await artist.renderAll(page);
  await expect(job.getByRole("img", { name: "running" })).toBeVisible();
  app.bipack.process.kill("SIGKILL");
  await expect(job).toContainText("Lost with the engine");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});
