import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CompNode } from "../../comp/document/document.ts";
import { withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { chooseInViewer, viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const formulas = (source: string, ...texts: string[]): CompNode => ({
  op: "Expression",
  inputs: { in: source },
  knobs: {
    temps: [
      ["wheel", "clamp(170 - hypot(x - 380, y - 230))"],
      ["post", "abs(x - 540) < 22"],
      ["spoke", "clamp(0.5 + 30 * sin(6 * atan2(y - 230, x - 380)))"],
    ],
    ...Object.fromEntries(texts.map((text, at) => [`expr${at}`, text])),
  },
});

/** A wheel rolls in front of a wall, and behind a post. */
const NODES = {
  Wall: { op: "CheckerBoard", knobs: { boxsize: 48, color0: [0.02, 0.04, 0.08], color1: [0.06, 0.11, 0.2] } },
  Render: formulas(
    "Wall",
    "post ? 0.5 : lerp(r, 0.9, wheel)",
    "post ? 0.5 : lerp(g, 0.08 + 0.6 * spoke, wheel)",
    "post ? 0.5 : lerp(b, 0.02 + 0.3 * spoke, wheel)",
  ),
  Data: formulas(
    "Wall",
    "(wheel > 0 && !post) * (40 + (y - 230) / 4.25)",
    "(wheel > 0 && !post) * (380 - x) / 4.25",
    "post ? 2 : wheel > 0 ? 5 : 9",
  ),
  Passes: {
    op: "Shuffle",
    inputs: { in: "Render", A: "Data" },
    knobs: { map: { "forward.u": "A:R", "forward.v": "A:G", Z: "A:B" } },
  },
  VectorBlur1: { op: "VectorBlur", inputs: { in: "Passes" } },
};

/** The manual's pictures of a render that is blurred by its vectors, and of those vectors as arrows. */
export async function takeMotionBlur(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-motion-blur-"));
  withComp(folder, NODES, { format: [800, 460] });
  const { page, close } = await launch({ comp: join(folder, "shot.bipack"), size: [1400, 900] });
  try {
    await artist.clickNode(page, "VectorBlur1", 2);
    await viewerSettled(page);
    await shoot(page, "motion-blur.webp");
    await chooseInViewer(page, "Layer", "forward");
    await chooseInViewer(page, "Draw vectors as", "Arrows");
    await viewerSettled(page);
    await shoot(artist.pane(page, "viewer"), "vectors.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
