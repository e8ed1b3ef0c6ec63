import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSpaceBundle, withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const keyed = (...values: number[]): object => ({ keys: values.map((value, at) => [1 + at * 24, value]) });

const NODES = {
  Tiles: { op: "CheckerBoard", knobs: { format: [1024, 1024], boxsize: 128 } },
  Paint: { op: "Constant", knobs: { color: [0.02, 0.12, 0.3, 1], format: [1024, 512] } },
  Words: { op: "Text", inputs: { in: "Paint" }, knobs: { message: "STAGE 4", size: 200, box: [80, 0, 1024, 380] } },
  Floor: { op: "Card", inputs: { img: "Tiles" }, knobs: { rotate: [-90, 0, 0], scaling: [2.4, 2.4, 1] } },
  Sign: {
    op: "Card",
    inputs: { img: "Words" },
    knobs: { translate: [0, 0.8, -1], rotate: [0, 15, 0], scaling: [2, 2, 2] },
  },
  Points: { op: "Dust", bundle: "space", knobs: { count: 2500, radius: 3 } },
  Set: { op: "Scene", inputs: { in0: "Floor", in1: "Sign", in2: "Points" } },
  ShotCam: {
    op: "Camera",
    knobs: {
      translate: [keyed(-2.5, -0.5, 2), keyed(0.8, 1.3, 1), keyed(2, 3, 2.4)],
      rotate: [-10, keyed(-45, -5, 35), 0],
      focal: 30,
    },
  },
};

/** The manual's picture of the 3D view. */
export async function take3dView(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-3d-"));
  const comp = join(withComp(folder, NODES, { first: 1, last: 49, format: [1920, 1080] }), "shot.bipack");
  const { page, close } = await launch({ comp, size: [1400, 1000], plugins: [await buildSpaceBundle(folder)] });
  try {
    await artist.clickNode(page, "ShotCam", 2);
    await artist.clickNode(page, "Sign", 2);
    await viewerSettled(page);
    await artist.pressOver(page, "viewer", "+");
    await page.keyboard.press("+");
    await shoot(artist.pane(page, "viewer"), "3d-view.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
