import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { bipack } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { onScreen, viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

/** The plugin guide's picture of a tool, a control and a button. */
export async function takeToolbox(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-toolbox-"));
  cpSync(join(PACKAGE_ROOT, "plugins", "toolbox"), folder, { recursive: true });
  await bipack(folder, "plugin", "build", ".");
  await bipack(folder, "execute", "example.bipack", "Find", "--plugins", ".");
  const { page, close } = await launch({ comp: join(folder, "example.bipack"), plugins: [folder], size: [1280, 800] });
  try {
    await viewerSettled(page);
    for (const node of ["Logo", "Lens", "Fix"]) await artist.clickNode(page, node, 2);
    await page.getByText("Marked: 0").waitFor();
    await viewerSettled(page);
    await page.mouse.click(...(await onScreen(page, [810, 390])));
    await page.getByText("Marked: 1").waitFor();
    await viewerSettled(page);
    await shoot(page, "toolbox.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
