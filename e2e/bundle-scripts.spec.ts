import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { buildStudioBundle, constantTo, withComp } from "../testing/cli.ts";
import { clickNode } from "./artist.ts";
import { test } from "./fixtures.ts";
import { chooseMenu } from "./menus.ts";

test("a bundle's command is one undo step beside the artist's edits, and its hooks stop a save and a render", async ({
  home,
  start,
}) => {
  const gate = join(home, "gate");
  const vars = { GATE: gate, beforeSave: "refuse", beforeRender: "refuse" };
  const comp = join(withComp(home, constantTo("#.exr"), { vars }), "shot.bipack");
  const app = await start({ comp, plugins: [await buildStudioBundle(join(home, "studio"))] });
  const { page } = app;
  const onDisk = (file: string = comp): unknown => JSON.parse(readFileSync(file, "utf8")).nodes;
  const autosaves = join(home, ".bipack", "autosave");
  const autosaved = (): unknown[] =>
    (existsSync(autosaves) ? readdirSync(autosaves) : [])
      .filter((name) => name.endsWith(".bipack"))
      .map((name) => onDisk(join(autosaves, name)));

  await clickNode(page, "Source");
  await chooseMenu(app, "Plugins/Soften");
  await chooseMenu(app, "Edit/Disable or Enable");
  writeFileSync(gate, "");
  await expect(page.getByText("Softened 1")).toBeVisible();
  const disabled = { op: "Constant", knobs: { color: 0.5, disable: true } };
  await expect
    .poll(autosaved)
    .toMatchObject([{ Source: { ...disabled, label: "soft" }, Blur1: { inputs: { in: "Source" } } }]);

  await chooseMenu(app, "Edit/Undo Soften");
  await chooseMenu(app, "File/Save");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText('The bundle "studio" stopped the save: the shot is locked');
  expect(onDisk()).toEqual(constantTo("#.exr"));
  await dialog.getByRole("button", { name: "Save Anyway" }).click();
  await expect.poll(onDisk).toEqual({ ...constantTo("#.exr"), Source: disabled });

  await chooseMenu(app, "Render/Render All Writes…");
  await dialog.getByRole("button", { name: "Render", exact: true }).click();
  await expect(page.getByText("stopped the render: the shot is locked").first()).toBeVisible();
  expect(existsSync(join(home, "1.exr"))).toBe(false);
});
