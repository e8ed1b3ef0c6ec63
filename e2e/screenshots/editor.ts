import { compOf } from "../../server/files/examples.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

/** The README's opening picture. */
export async function takeEditor(): Promise<void> {
  const { page, close } = await launch({ comp: compOf("cg-over-plate"), size: [1600, 900] });
  try {
    await viewerSettled(page);
    for (const node of ["Warm", "Contact"]) await artist.clickNode(page, node, 2);
    await page.mouse.move(800, 10);
    await viewerSettled(page);
    await shoot(page, "editor.png", 400);
  } finally {
    await close();
  }
}
