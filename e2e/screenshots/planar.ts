import { compOf } from "../../server/files/examples.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

/** The manual's picture of PlanarTracker. */
export async function takePlanar(): Promise<void> {
  const { page, close } = await launch({ comp: compOf("planar-poster"), size: [1400, 860] });
  try {
    await artist.clickNode(page, "Wall", 2);
    await artist.pressOver(page, "viewer", "Shift+ArrowRight");
    await page.keyboard.press("Shift+ArrowRight");
    await page.locator(".planar-surface.is-sure").waitFor();
    await viewerSettled(page);
    await shoot(page, "planar.webp");
  } finally {
    await close();
  }
}
