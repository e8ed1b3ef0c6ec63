// One editor for all the tests in this folder. Each opens a comp of its own in it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Comp } from "../../comp/document/document.ts";
import * as artist from "../artist.ts";
import { lacksChromium } from "../desktop.ts";
import { type App, launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";

interface Shot {
  readonly page: Page;
  readonly home: string;
  /** Opens a node's panel, and views it. */
  show(node: string): Promise<Locator>;
  /** Saves, and gives the nodes. */
  saved(): Promise<Comp["nodes"]>;
  /** Saves, and gives what one knob holds. */
  stored(node: string, knob: string): Promise<unknown>;
}

let count = 0;

async function openShot({ page, home }: App, nodes: Comp["nodes"]): Promise<Shot> {
  const name = `shot${++count}.bipack`;
  const file = join(home, name);
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: 40, format: [256, 128] }, nodes }));
  await page.keyboard.press("ControlOrMeta+O");
  await artist.choosePath(page, file);
  await artist.expectTitle(page, name);
  async function saved(): Promise<Comp["nodes"]> {
    await page.keyboard.press("ControlOrMeta+S");
    await artist.expectTitle(page, name);
    return artist.savedComp(file).nodes;
  }
  return {
    page,
    home,
    async show(node) {
      await artist.clickNode(page, node, 2);
      await page.keyboard.press("1");
      await viewerSettled(page);
      return artist.panelOf(page, node);
    },
    saved,
    stored: async (node, knob) => (await saved())[node]?.knobs?.[knob],
  };
}

export const test = base.extend<{ open(nodes: Comp["nodes"]): Promise<Shot> }, { app: App | undefined }>({
  app: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const app = lacksChromium() ? undefined : await launch();
      if (app) await artist.expectTitle(app.page, "first.bipack (example)");
      await use(app);
      await app?.close();
    },
    { scope: "worker" },
  ],
  async open({ app }, use, info) {
    info.skip(!app, "needs a program that is not installed");
    let shot: Shot | undefined;
    await use(async (nodes) => (shot = await openShot(app!, nodes)));
    if (info.status === "passed") await shot?.saved();
    else await app!.page.screenshot({ path: info.outputPath("failure.png") });
    for (const notice of await artist.button(app!.page, "Dismiss").elementHandles())
      await notice.dispatchEvent("click");
    expect(app!.errors).toEqual([]);
  },
});

export const linear = (...keys: [number, number][]): unknown => ({ keys: keys.map((key) => [...key, "linear"]) });
