import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

/** From x and y in turn. The points at the indexes `cusps` are corners. */
const pointsOf = (numbers: readonly number[], ...cusps: number[]): object[] =>
  Array.from({ length: numbers.length / 2 }, (_, at) => ({
    at: numbers.slice(2 * at, 2 * at + 2),
    ...(cusps.includes(at) && { cusp: 1 }),
  }));

const bSpline = (name: string, color: number[], points: object[], more?: object): object => ({
  name,
  type: "bspline",
  color,
  points,
  ...more,
});

const layer = (name: string, fields: object, ...shapes: object[]): object => ({
  name,
  type: "layer",
  ...fields,
  shapes,
});

const tail = pointsOf([700, 330, 690, 250, 790, 240, 770, 160, 880, 150]).map((point, at) => ({
  ...point,
  width: 1 - at / 5,
}));

const SHAPES = [
  bSpline("Sea", [0.01, 0.05, 0.12], pointsOf([0, 0, 960, 0, 960, 120, 700, 70, 400, 150, 0, 90], 0, 1, 2, 5), {
    motion: "none",
    locked: true,
  }),
  layer(
    "Boat",
    {},
    bSpline("Hull", [0.3, 0.08, 0.02], pointsOf([110, 170, 150, 80, 400, 80, 480, 180], 0, 3)),
    bSpline("Sail", [0.6, 0.6, 0.6], pointsOf([250, 190, 440, 200, 390, 360, 270, 480], 0, 1, 3)),
  ),
  layer(
    "Kite",
    {
      motion: "motion2",
      transform: {
        rotate: {
          keys: [
            [1, 12],
            [24, -8],
          ],
        },
        center: [700, 410],
      },
    },
    bSpline("Tail", [0.8, 0.5, 0.02], tail, { open: true, width: 14 }),
    { name: "Cloth", color: [0.5, 0.02, 0.04], points: pointsOf([700, 320, 770, 430, 700, 500, 630, 430]) },
  ),
];

/** The manual's picture of Roto. */
export async function takeRoto(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-roto-"));
  const nodes = {
    BoatMove: { op: "Transform", knobs: { translate: [{ expr: "4 * frame" }, 0] } },
    KiteMove: { op: "Transform", knobs: { translate: [0, { expr: "-frame" }] } },
    Roto1: {
      op: "Roto",
      inputs: { motion: "BoatMove", motion2: "KiteMove" },
      knobs: { shapes: SHAPES, output: "rgba" },
    },
  };
  withComp(folder, nodes, { first: 1, last: 24, format: [960, 540] });
  const { page, close } = await launch({ comp: join(folder, "shot.bipack"), size: [1400, 860] });
  try {
    await artist.clickNode(page, "Roto1", 2);
    await page.keyboard.press("1");
    await artist.field(page, "name of Sail").click();
    await artist.field(page, "name of Kite").click({ modifiers: ["Shift"] });
    await viewerSettled(page);
    await shoot(page, "roto.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
