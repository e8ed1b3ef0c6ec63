import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { constantTo, withComp } from "../testing/cli.ts";
import { descendantsOf, enginesOf } from "../testing/processes.ts";
import { clickNode, graphNode, savedComp } from "./artist.ts";
import { test } from "./fixtures.ts";
import { viewerColor } from "./viewer.ts";

const redComp = (home: string): string => join(withComp(home, constantTo("out.#.png", [1, 0, 0, 1])), "shot.bipack");
const nodesIn = (file: string): string[] => Object.keys(savedComp(file).nodes).sort();

async function addGrade(page: Page): Promise<void> {
  await clickNode(page, "Source");
  await page.keyboard.press("g");
  await expect(graphNode(page, "Grade1")).toBeVisible();
}

test("killing the engine loses neither the document nor its undo history", async ({ start, home }) => {
  const comp = redComp(home);
  const { page, bipack } = await start({ electron: true, comp });
  await addGrade(page);
  process.kill(enginesOf(bipack.process.pid!)[0]!, "SIGKILL");
  await expect(page.getByText("The engine was restarted").first()).toBeVisible();

  await page.keyboard.press("Control+s");
  await expect.poll(() => nodesIn(comp)).toEqual(["Grade1", "Source", "Write1"]);
  await page.keyboard.press("Control+z");
  await expect(graphNode(page, "Grade1")).toHaveCount(0);

  // Only the new engine can have made this picture.
  await expect.poll(() => viewerColor(page)).toEqual([255, 0, 0]);
  await clickNode(page, "Source");
  await page.keyboard.press("d");
  await expect.poll(() => viewerColor(page)).not.toEqual([255, 0, 0]);
});

test("work is offered again after the whole app is killed", async ({ start, home }) => {
  const comp = redComp(home);
  const killed = await start({ electron: true, comp });
  await addGrade(killed.page);
  const autosaves = join(home, ".bipack", "autosave");
  const listed = (): string[] => (existsSync(autosaves) ? readdirSync(autosaves) : []);
  const autosaved = (): string[] =>
    listed().flatMap((name) => (name.endsWith(".bipack") ? nodesIn(join(autosaves, name)) : []));
  await expect.poll(autosaved).toContain("Grade1");
  const roots = [killed.bipack.process.pid!, killed.electron!.process().pid!];
  for (const pid of [...roots, ...roots.flatMap((root) => descendantsOf(root).map((each) => each.pid))]) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It went with its parent.
    }
  }
  await killed.close();
  expect(nodesIn(comp)).toEqual(["Source", "Write1"]);

  const { page } = await start({ electron: true });
  await page.getByRole("button", { name: "Recover", exact: true }).click();
  await expect(graphNode(page, "Grade1")).toBeVisible();
  await page.keyboard.press("Control+s");
  await expect.poll(() => nodesIn(comp)).toEqual(["Grade1", "Source", "Write1"]);
  await expect.poll(listed).toEqual([]);
});
