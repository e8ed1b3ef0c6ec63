import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import sharp from "sharp";
import { bipack, withComp } from "../testing/cli.ts";
import { clickNode } from "./artist.ts";
import { test } from "./fixtures.ts";
import { chooseMenu } from "./menus.ts";
import { viewerColor } from "./viewer.ts";

async function buildPlugin(home: string, pixel: string): Promise<void> {
  const folder = join(home, "plugins", "studio");
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(
    join(folder, "menu.json"),
    JSON.stringify({ items: [{ menu: "Studio", op: "Look", label: "House Look" }] }),
  );
  writeFileSync(
    join(folder, "src", "index.ts"),
    `import { defineBundle, defineOp, port } from "bipack/sdk";
     const Look = defineOp({ name: "Look", doc: "The house look.", inputs: { in: port.image() }, pixel: ${pixel} });
     export default defineBundle({ name: "studio", version: "1.0.0", ops: [Look] });`,
  );
  expect(await bipack(home, "plugin", "build", folder)).toMatchObject({ code: 0 });
}

test("a plugin's menu entries appear, and rebuilt code and replaced footage change the picture", async ({
  start,
  home,
}) => {
  const paint = async (background: string): Promise<void> => {
    const image = sharp({ create: { width: 16, height: 8, channels: 3, background } });
    writeFileSync(join(home, "plate.png"), await image.png({ compressionLevel: 0 }).toBuffer());
  };
  await paint("#f00");
  withComp(home, {
    Plate: { op: "Read", knobs: { file: "plate.png" } },
    Write1: { op: "Write", inputs: { in: "Plate" }, knobs: { file: "out.#.png" } },
  });
  mkdirSync(join(home, "plugins"));
  const app = await start({ electron: true, comp: join(home, "shot.bipack"), plugins: [join(home, "plugins")] });
  const picture = expect.poll(() => viewerColor(app.page));
  await picture.toEqual([255, 0, 0]);

  await buildPlugin(home, "({ in: { r, g } }) => ({ r: g, g: r })");
  await clickNode(app.page, "Plate");
  await chooseMenu(app, "Nodes/Studio/House Look");
  await picture.toEqual([0, 255, 0]);

  await buildPlugin(home, "({ in: { r, b } }) => ({ g: r, b: r, r: b })");
  await picture.toEqual([0, 255, 255]);

  await paint("#00f");
  await picture.toEqual([255, 0, 0]);
});
