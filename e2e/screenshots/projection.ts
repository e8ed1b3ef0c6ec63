import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compOf } from "../../server/files/examples.ts";
import { clickNode } from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { takeSheet } from "./sheet.ts";
import { shoot } from "./shoot.ts";

const example = "projected-clean-up";

/** The pictures of docs/3d.md. */
export async function takeProjection(): Promise<void> {
  await takeSheet("projection-steps.webp", {
    example,
    steps: ["Plate", "Alone", "Render"],
    more: { Alone: { op: "ScanlineRender", inputs: { obj: "Set", cam: "Camera" } } },
    box: [400, 130, 1160, 660],
    format: [1580, 372],
  });
  const folder = mkdtempSync(join(tmpdir(), "bipack-projection-"));
  const comp = join(folder, `${example}.bipack`);
  cpSync(compOf(example), comp);
  const { page, close } = await launch({ comp, size: [1400, 1100] });
  try {
    for (const node of ["Render", "Wall"]) await clickNode(page, node, 2);
    await viewerSettled(page);
    await shoot(page, "projection.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
