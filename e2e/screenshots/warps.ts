import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { dragOver, viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const lid = (height: number): object[] => [
  { at: [180, 300], out: [50, height] },
  { at: [460, 300], in: [-50, height] },
];

const pairs = [
  { name: "Upper lid", open: true, source: lid(70), target: lid(140) },
  { name: "Lower lid", open: true, source: lid(-70) },
  { name: "Cheek", source: [{ at: [660, 180] }], target: [{ at: [720, 230] }] },
  { name: "Brow", source: [{ at: [660, 420] }] },
];

const NODES = {
  Board: { op: "CheckerBoard", knobs: { boxsize: 30 } },
  GridWarp1: { op: "GridWarp", inputs: { in: "Board" } },
  SplineWarp1: { op: "SplineWarp", inputs: { in: "Board" }, knobs: { pairs } },
};

/** The manual's pictures of GridWarp and SplineWarp. */
export async function takeWarps(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-warps-"));
  withComp(folder, NODES, { first: 1, last: 24, format: [960, 540] });
  const { page, close } = await launch({ comp: join(folder, "shot.bipack"), size: [1400, 860] });
  async function open(node: string): Promise<void> {
    await artist.clickNode(page, node, 2);
    await page.keyboard.press("1");
    await viewerSettled(page);
  }
  try {
    await open("GridWarp1");
    await dragOver(page, [720, 135], [680, 95]);
    await dragOver(page, [480, 270], [560, 320]);
    await viewerSettled(page);
    await shoot(page, "grid-warp.webp");
    await artist.button(page, "Close panel").click();
    await open("SplineWarp1");
    await artist.field(page, "name of Upper lid").click();
    await shoot(page, "spline-warp.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
