import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

/** A floor and two walls. */
const SET = `v -2 0 2\nv 2 0 2\nv 2 0 -2\nv -2 0 -2\nv 2 2 -2\nv -2 2 -2\nv -2 2 2
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvt 1 0.5\nvt 0 0.5
o floor\nf 1/1 2/2 3/3 4/4
o walls\nf 4/1 3/2 5/5 6/6\nf 1/1 4/2 6/5 7/6
`;
const MOVE = "1 5 3 6 -18 40 0 32\n24 2 2 7 -11 16 0 32\n";

const NODES = {
  Board: { op: "CheckerBoard", knobs: { boxsize: 64, format: [512, 512] } },
  ReadGeo1: { op: "ReadGeo", inputs: { img: "Board" }, knobs: { file: "set.obj" } },
  Camera1: { op: "Camera", knobs: { file: "matchmove.chan" } },
  ScanlineRender1: { op: "ScanlineRender", inputs: { obj: "ReadGeo1", cam: "Camera1" } },
};

/** The manual's picture of a set and a camera that come from files. */
export async function takeSceneFiles(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-scene-files-"));
  writeFileSync(join(folder, "set.obj"), SET);
  writeFileSync(join(folder, "matchmove.chan"), MOVE);
  withComp(folder, NODES, { first: 1, last: 24, format: [960, 540] });
  const { page, close } = await launch({ comp: join(folder, "shot.bipack"), size: [1400, 860] });
  try {
    await artist.clickNode(page, "ScanlineRender1");
    await page.keyboard.press("1");
    await artist.clickNode(page, "Camera1", 2);
    await viewerSettled(page);
    await shoot(page, "scene-files.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
