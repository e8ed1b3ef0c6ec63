import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, type Page } from "@playwright/test";
import sharp from "sharp";
import type { Comp } from "../comp/document/document.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";

const SHOT: Comp = {
  bipack: 1,
  settings: { format: [16, 16], last: 2, vars: { PLATES: "plates" } },
  nodes: {
    Plate: { op: "Read", knobs: { file: "${PLATES}/a.####.png" } },
    Precomp: { op: "Read", knobs: { file: "out/b.####.png" } },
    Box: {
      op: "Group",
      inputs: { in: "Plate" },
      userKnobs: { file: { kind: "file" } },
      knobs: { file: "out/b.####.png" },
      nodes: {
        Logo: { op: "Read", knobs: { file: "plates/a.0001.png" } },
        Out: { op: "Write", inputs: { in: "Logo" }, knobs: { file: { expr: "Box.file" } } },
        Output1: { op: "Output", inputs: { in: "Out" } },
      },
    },
  },
};

async function saveAs(page: Page, file: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+Shift+S");
  await artist.choosePath(page, file);
}

test("paths keep their meaning through Save As, undo, paste and a tool", async ({ start, home }) => {
  const [old, fresh, other] = [join(home, "a010"), join(home, "a010b"), join(home, "b020")];
  for (const folder of [join(old, "plates"), join(old, "out"), fresh, other]) mkdirSync(folder, { recursive: true });
  const create = { width: 16, height: 16, channels: 3, background: "red" } as const;
  for (const name of ["plates/a.0001", "plates/a.0002", "out/b.0001", "out/b.0002"])
    await sharp({ create }).toFile(join(old, `${name}.png`));
  writeFileSync(join(old, "a.bipack"), JSON.stringify(SHOT));
  writeFileSync(join(other, "b.bipack"), JSON.stringify({ ...SHOT, nodes: { Dot1: { op: "Dot" } } }));
  const { page } = await start({ comp: join(old, "a.bipack") });
  const { keyboard } = page;
  const fileOf = (comp: string, node: string): unknown => artist.savedComp(comp).nodes[node]?.knobs?.file;
  const moved = join(fresh, "moved.bipack");

  await test.step("Save As, and then Undo of an earlier deletion", async () => {
    await artist.showWholeGraph(page);
    await artist.clickNode(page, "Precomp");
    await keyboard.press("Delete");
    await keyboard.press("ControlOrMeta+Z");
    await keyboard.press("ControlOrMeta+Shift+Z");
    await saveAs(page, moved);
    await artist.expectTitle(page, "moved.bipack");
    await keyboard.press("ControlOrMeta+Z");
    await keyboard.press("ControlOrMeta+S");
    await expect.poll(() => fileOf(moved, "Precomp")).toBe(join(old, "out/b.####.png"));
    expect(artist.savedComp(moved).settings?.vars).toEqual({ PLATES: join(old, "plates") });
  });

  await test.step("the exposed Write renders into the new folder", async () => {
    await keyboard.press("F5");
    await expect(artist.dialog(page, "Render")).toContainText("out/b.####.png");
    await artist.button(artist.dialog(page, "Render"), "Render").click();
    await expect.poll(() => existsSync(join(fresh, "out/b.0002.png"))).toBe(true);
  });

  await test.step("moved back, the precomp is relative again; moved on, it may follow its Write", async () => {
    await saveAs(page, join(old, "back.bipack"));
    await artist.expectTitle(page, "back.bipack");
    expect(fileOf(join(old, "back.bipack"), "Precomp")).toBe("out/b.####.png");
    await saveAs(page, join(fresh, "again.bipack"));
    await artist.expectTitle(page, "again.bipack");
    await artist.button(page, "Read New Renders").click();
    await keyboard.press("ControlOrMeta+S");
    await expect.poll(() => fileOf(join(fresh, "again.bipack"), "Precomp")).toBe("out/b.####.png");
  });

  await test.step("a tool, a copied Read and a typed pattern arrive in another shot", async () => {
    await artist.graphNode(page, "Box").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Save as Tool…" }).click();
    await page.getByRole("dialog").getByRole("textbox").fill("Stamp");
    await keyboard.press("Enter");
    await expect(page.getByText(/^Saved .*Stamp\.bipack$/)).toBeVisible();
    await artist.clickNode(page, "Plate");
    await keyboard.press("ControlOrMeta+C");
    await keyboard.press("ControlOrMeta+O");
    await artist.choosePath(page, join(other, "b.bipack"));
    await artist.expectTitle(page, "b.bipack");
    await artist.pressOver(page, "graph", "ControlOrMeta+V");
    await expect(artist.graphNode(page, "Plate")).toBeVisible();
    await artist.addBySearch(page, "Stamp");
    await expect(artist.graphNode(page, "Stamp")).toBeAttached();
    await page.evaluate((text) => navigator.clipboard.writeText(text), "../a010/plates/a.%04d.png 1-2");
    await artist.pressOver(page, "graph", "ControlOrMeta+V");
    await expect(artist.graphNode(page, "Read1")).toBeAttached();
    await keyboard.press("ControlOrMeta+S");
    const plate = join(old, "plates/a.####.png");
    await expect
      .poll(() => ["Plate", "Read1"].map((node) => fileOf(join(other, "b.bipack"), node)))
      .toEqual([plate, plate]);
    expect(artist.savedComp(join(other, "b.bipack")).nodes.Stamp).toMatchObject({
      knobs: { file: "out/b.####.png" },
      nodes: {
        Logo: { knobs: { file: join(old, "plates/a.0001.png") } },
        Out: { knobs: { file: { expr: "parent.file" } } },
      },
    });
  });
});

test("one dialog relinks all the footage that moved together", async ({ start, home }) => {
  const create = { width: 16, height: 16, channels: 3, background: "red" } as const;
  for (const name of ["plates/bg.1", "plates/bg.2", "cg/fg.11", "cg/fg.12"]) {
    mkdirSync(join(home, "shot", dirname(name)), { recursive: true });
    await sharp({ create }).toFile(join(home, "shot", `${name}.png`));
  }
  const nodes = {
    Back: { op: "Read", knobs: { file: "D:/show/a010/plates/bg.#.png", first: 2 } },
    Front: { op: "Read", knobs: { file: "D:\\show\\a010\\cg\\fg.##.png", first: 1, last: 2 } },
    Gone: { op: "Read", knobs: { file: "nowhere/sky.png" } },
  };
  const comp = join(home, "shot.bipack");
  writeFileSync(comp, JSON.stringify({ bipack: 1, nodes }));
  const { page } = await start({ comp });
  await expect(artist.graphNode(page, "Back")).toBeVisible();

  await artist.runFromPalette(page, "Relink Missing Footage");
  const dialog = artist.dialog(page, "Relink Missing Footage");
  await artist.button(dialog.locator('[data-relink="Back"]'), "Find…").click();
  await artist.choosePath(page, "shot/plates/bg.#.png");
  await expect(dialog.getByRole("status")).toHaveText("2 of 3 found");
  await artist.button(dialog, "Relink").click();
  await page.keyboard.press("ControlOrMeta+S");
  await expect
    .poll(() => Object.values(artist.savedComp(comp).nodes).map(({ knobs }) => knobs))
    .toEqual([{ file: "shot/plates/bg.#.png", first: 2 }, { file: "shot/cg/fg.##.png" }, nodes.Gone.knobs]);

  await test.step("undone, Browse on another system's path lists the comp's folder", async () => {
    await page.keyboard.press("ControlOrMeta+Z");
    await artist.clickNode(page, "Back", 2);
    await artist.button(artist.panelOf(page, "Back"), "Browse…").click();
    await expect(artist.dialog(page, "Choose Back.file")).toContainText("shot.bipack");
    await artist.choosePath(page, "shot/cg/fg.##.png");
    await expect(artist.field(artist.panelOf(page, "Back"), "file")).toHaveValue("shot/cg/fg.##.png");
    await page.keyboard.press("ControlOrMeta+S");
    await expect.poll(() => artist.savedComp(comp).nodes.Back?.knobs).toEqual({ file: "shot/cg/fg.##.png" });
  });
});
