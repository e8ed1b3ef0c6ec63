import { defineBundle, defineOp, knob, OpError, port } from "bipack/sdk";
import { Levels, statsToLevels } from "./levels.ts";

const AutoExpose = defineOp({
  name: "AutoExpose",
  doc: "Brings each frame's average green to one level.",
  version: 2,
  migrations: { 1: ({ grey, ...others }) => ({ target: grey, ...others }) },
  inputs: { in: port.image(), levels: port.data(Levels, { doc: "A CurveTool will do." }) },
  knobs: { target: knob.number(0.18, { slider: [0, 1], doc: "The level." }) },
  params({ inputs, knobs, frame }) {
    const stops = inputs.levels.stops.get(frame);
    if (stops === undefined) throw new OpError(`frame ${frame} was not analysed`);
    return { gain: Number.isFinite(stops) ? knobs.target / 2 ** stops : 1 };
  },
  pixel: ({ in: { r, g, b } }, { gain }) => ({ r: r.mul(gain), g: g.mul(gain), b: b.mul(gain) }),
});

export default defineBundle({ name: "exposure", version: "2.0.0", ops: [AutoExpose], casts: [statsToLevels] });
