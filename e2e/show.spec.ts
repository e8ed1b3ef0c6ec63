import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect } from "@playwright/test";
import sharp from "sharp";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";

const toolOf = (op: string): unknown => ({
  bipack: 1,
  nodes: {
    Look: {
      op: "Group",
      userKnobs: { amount: { kind: "number", default: 1 } },
      nodes: {
        In: { op: "Input" },
        Work: { op, inputs: { in: "In" }, knobs: { value: { expr: "parent.amount" } } },
        Out: { op: "Output", inputs: { in: "Work" } },
      },
    },
  },
});

const NODES = {
  Plate: { op: "Read", knobs: { file: "P:/show/plate.png" } },
  Out: { op: "Write", inputs: { in: "Plate" }, knobs: { file: "${OUT}/${TAKE}_${comp.version}.png" } },
};

test("the editor follows a show's set-up, as it changes and as the comp moves", async ({ start, home }) => {
  function put(name: string, content: unknown): string {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), typeof content === "string" ? content : JSON.stringify(content));
    return join(home, name);
  }
  const config = {
    vars: { OUT: "renders", TAKE: "${env.HOME}" },
    pathMap: [["P:/show", "."]],
    formats: { "Moon Plate": [20, 10] },
    template: "start.bipack",
    defaults: { Blur: { size: 7 } },
    tools: ["tools"],
  };
  put("moon/bipack.config.json", config);
  put("mars/bipack.config.json", { vars: { OUT: "finals" } });
  put("moon/tools/Look.bipack", toolOf("Add"));
  put("moon/start.bipack", { bipack: 1, nodes: NODES });
  await sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } }).toFile(join(home, "moon/plate.png"));
  const { page } = await start({
    comp: put("moon/old.bipack", { bipack: 1, nodes: { Dot1: { op: "Dot" } } }),
    args: ["--var", "TAKE=t1"],
  });
  const { keyboard } = page;
  const shot = join(home, "moon/a_v001.bipack");

  async function saveAs(file: string): Promise<void> {
    await keyboard.press("ControlOrMeta+Shift+S");
    await artist.choosePath(page, file);
    await artist.expectTitle(page, basename(file));
  }

  async function expectToRender(file: string): Promise<void> {
    await keyboard.press("F5");
    await artist.button(artist.dialog(page, "Render"), "Render").click();
    await expect.poll(() => existsSync(join(home, file))).toBe(true);
  }

  await test.step("New starts from the template, with the show's formats, defaults and tools", async () => {
    await expect(artist.graphNode(page, "Dot1")).toBeAttached();
    await keyboard.press("Alt+N");
    await artist.clickNode(page, "Plate");
    await artist.addBySearch(page, "Blur");
    await artist.addBySearch(page, "Look");
    await artist.typeInto(artist.field(artist.panelOf(page, "Look"), "amount"), "3");
    await artist.runFromPalette(page, "Comp Settings");
    await page.getByRole("combobox", { name: "Format" }).click();
    await page.getByRole("option", { name: "Moon Plate (20×10)" }).click();
    await artist.button(page, "OK").click();
    await saveAs(shot);
    expect(artist.savedComp(shot)).toMatchObject({
      settings: { format: [20, 10] },
      nodes: { Plate: NODES.Plate, Blur1: { knobs: { size: 7 } }, Look: { tool: { name: "Look" } } },
    });
  });

  await test.step("a changed tool is offered, and a damaged config is one problem that stops no saving", async () => {
    put("moon/tools/Look.bipack", toolOf("Multiply"));
    put("moon/bipack.config.json", '{ "vars": ');
    await page.getByRole("tab", { name: "Properties" }).click();
    await expect(artist.button(page, "Update from Tool")).toBeVisible();
    await artist.button(page, "Update from Tool").click();
    await page.getByRole("button", { name: /^1 error/ }).click();
    await expect(page.getByText(/bipack\.config\.json: line 1/)).toBeVisible();
    await keyboard.press("ControlOrMeta+S");
    await expect
      .poll(() => artist.savedComp(shot).nodes.Look)
      .toMatchObject({ inputs: { in: "Blur1" }, knobs: { amount: 3 }, nodes: { Work: { op: "Multiply" } } });
    put("moon/bipack.config.json", { ...config, vars: { OUT: "mended" } });
    await expect(page.getByText(/bipack\.config\.json: line 1/)).toBeHidden();
    await expectToRender("moon/mended/t1_v001.png");
  });

  await test.step("saved into another show, it takes that one's variables and keeps its plate", async () => {
    await saveAs(join(home, "mars/b_v002.bipack"));
    await expectToRender("mars/finals/t1_v002.png");
  });
});
