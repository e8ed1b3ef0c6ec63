import type { Comp, CompNode } from "../comp/document/document.ts";
import { CHAIN_SOURCE, timeChains } from "./chains.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { table } from "./table.ts";

type Knobs = NonNullable<CompNode["knobs"]>;

/** The image and the camera differ at each frame, so no cache can stand in for the work. */
const shot = (thing: CompNode, knobs: Knobs = {}, more: Comp["nodes"] = {}): Comp["nodes"] => ({
  Source: CHAIN_SOURCE,
  Eye: { op: "Camera", knobs: { translate: [{ expr: "frame / 10000" }, 0, 2], focal: 50, haperture: 24.576 } },
  ...more,
  Thing: { inputs: { img: "Source" }, ...thing },
  End: { op: "ScanlineRender", inputs: { obj: "Thing", cam: "Eye" }, knobs },
});

const card = (knobs: Knobs): CompNode => ({ op: "Card", knobs });
/** It nearly fills the frame. */
const ball = (rows: number): CompNode => ({
  op: "Sphere",
  knobs: { rows, columns: rows, scaling: [0.56, 0.32, 0.3] },
});

const CHAINS: Readonly<Record<string, Comp["nodes"]>> = {
  "The image alone": { End: CHAIN_SOURCE },
  "A full-frame card": shot(card({})),
  "The same, with keys": shot(card({}), { filter: "keys" }),
  "The same, tilted": shot(card({ rotate: [-25, 15, 5], scaling: 1.35 })),
  "A projection on a floor, with occlusion": shot(
    { ...card({ rotate: [-70, 0, 0], scaling: 30 }), inputs: { img: "Thrown" } },
    {},
    {
      Projector: { op: "Camera", knobs: { translate: [0.05, 0, 2.1], rotate: [0, 1, 0] } },
      Thrown: { op: "Project3D", inputs: { in: "Source", cam: "Projector" }, knobs: { occlusion: "self" } },
    },
  ),
  "100,000 triangles": shot(ball(224)),
  "2,000,000 triangles": shot(ball(1000)),
};

export const renderSpeed: Measurement = {
  name: "scanline",
  needs: [TIMER],
  take(setup) {
    const [base, ...renders] = timeChains("scanline", CHAINS, setup);
    const rows = renders.map(({ name, cost }) => [
      name,
      ...(["seconds", "cpuSeconds"] as const).map((kind) =>
        (((cost[kind] - base!.cost[kind]) * 1000) / setup.frames).toFixed(0),
      ),
    ]);
    // Each fills nearly all of the frame with the same fine pattern, so its average must be close to the image's.
    const isSound = renders.every(({ stats }) => Math.abs(stats[1]! / base!.stats[1]! - 1) < 0.15);
    const title =
      "scanline: ScanlineRender at 1080p, with a 1080p image that changes at each frame. The time of the image alone " +
      "is taken off. Goals: a full-frame card in under 150 ms, and 100,000 triangles in under 1 s.";
    const text = `${title}\n\n${table(["Scene", "ms a frame", "CPU ms a frame"], rows)}`;
    return { text: isSound ? text : `${text}\n\nA picture was wrong.`, isSound };
  },
};
