import type { CompNode } from "../../comp/document/document.ts";
import { takeSheet } from "./sheet.ts";

const held = (source: string, frame: number): CompNode => ({
  op: "FrameHold",
  inputs: { in: source },
  knobs: { first_frame: frame },
});

/** The flag example: a blend beside a frame made from vectors, and its name at three frames. */
export async function takeMotion(): Promise<void> {
  const Blend = { op: "Retime", inputs: { in: "Over" }, knobs: { speed: 0.25, filter: "blend" } };
  await takeSheet("slow-motion.webp", {
    example: "flag",
    steps: ["Blended", "Moved"],
    more: { Blend, Blended: held("Blend", 3), Moved: held("Slow", 3) },
    box: [560, 110, 1100, 470],
    format: [1580, 526],
  });
  const more = { Early: held("Over", 1), Middle: held("Over", 6), Late: held("Over", 13) };
  await takeSheet("vector-warp.webp", {
    example: "flag",
    steps: Object.keys(more),
    more,
    box: [200, 80, 1080, 660],
    format: [1580, 348],
  });
}
