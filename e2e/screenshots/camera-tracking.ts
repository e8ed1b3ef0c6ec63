import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Comp, CompNode } from "../../comp/document/document.ts";
import { withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { dragOver, viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const mottled = (name: string, size: number, black: number[], white: number[]): Comp["nodes"] => ({
  [`${name}Noise`]: { op: "Noise", knobs: { size, gain: 0.8, octaves: 6 } },
  [`${name}Tint`]: {
    op: "Grade",
    inputs: { in: `${name}Noise` },
    knobs: { blackpoint: 0.3, whitepoint: 0.7, black, white },
  },
  [name]: { op: "Shuffle", inputs: { in: `${name}Tint` }, knobs: { map: { A: 1 } } },
});

const crate = (x: number, z: number, size: number): CompNode => ({
  op: "Cube",
  inputs: { img: "Wood" },
  knobs: { translate: [x, size / 2, z], rotate: [0, 20 * x, 0], scaling: size },
});

/** A camera that travels past crates in a yard. */
const YARD = {
  ...mottled("Earth", 16, [0.03, 0.025, 0.02], [0.2, 0.17, 0.12]),
  ...mottled("Stone", 50, [0.03, 0.04, 0.06], [0.2, 0.25, 0.32]),
  ...mottled("Wood", 300, [0.02, 0.008, 0.004], [0.2, 0.09, 0.03]),
  Floor: { op: "Card", inputs: { img: "Earth" }, knobs: { rotate: [-90, 0, 0], scaling: 26 } },
  Wall: { op: "Card", inputs: { img: "Stone" }, knobs: { translate: [0, 5, -7], scaling: 26 } },
  Left: crate(-2.6, -2, 1.3),
  Right: crate(2.2, -3.5, 1.8),
  All: { op: "Scene", inputs: { in0: "Floor", in1: "Wall", in2: "Left", in3: "Right" } },
  Lens: {
    op: "Camera",
    knobs: {
      focal: 28,
      translate: [{ expr: "frame / 10 - 1.2" }, 1.7, 5.5],
      rotate: [{ expr: "sin(frame / 5) - 10" }, { expr: "frame / 2 - 6" }, 0],
    },
  },
  Shot: { op: "ScanlineRender", inputs: { obj: "All", cam: "Lens" } },
  Output1: { op: "Output", inputs: { in: "Shot" } },
};

/** The manual's picture of CameraTracker, taken by following its recipe. */
export async function takeCameraTracking(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-camera-"));
  const nodes = {
    Plate: { op: "Group", nodes: YARD },
    CameraTracker1: { op: "CameraTracker", inputs: { in: "Plate" } },
  };
  withComp(folder, nodes, { first: 1, last: 24, format: [960, 540] });
  const { page, close } = await launch({ comp: join(folder, "shot.bipack"), size: [1400, 900] });
  try {
    await artist.clickNode(page, "CameraTracker1", 2);
    await page.keyboard.press("1");
    await artist.button(page, "Track and Solve").click();
    await artist.button(page, "Solve").waitFor({ timeout: 120_000 });
    await viewerSettled(page);
    await dragOver(page, [360, 70], [660, 200]);
    await artist.button(page, "Set Ground").click();
    await artist.button(page, "Add Card").click();
    await page.getByRole("menuitem", { name: "Card and ScanlineRender" }).click();
    await artist.showWholeGraph(page);
    await viewerSettled(page);
    await shoot(page, "camera-tracking.webp", 300);
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
