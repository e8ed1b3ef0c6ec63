import { defineOp, knob, port, Value } from "bipack/sdk";
import { Lens } from "./lens-info.ts";

export const Falloff = defineOp({
  name: "Falloff",
  doc: "Adds or removes a lens's natural vignetting: cos⁴ of the angle from its axis.",
  inputs: { in: port.image(), lens: port.data(Lens, { doc: "From a LensInfo." }) },
  knobs: {
    mode: knob.choice("add", ["add", "remove"], { doc: "Add it to CG, or remove it from a plate." }),
  },
  samples: [{ mode: "remove" }],
  params({ inputs, knobs }) {
    const { width, height, pixelAspect } = inputs.in.format;
    const step = inputs.lens.sensorWidth / inputs.lens.focalLength / width;
    return { mode: knobs.mode, centreX: width / 2, centreY: height / 2, stepX: step, stepY: step / pixelAspect };
  },
  pixel({ in: { r, g, b } }, { mode, centreX, centreY, stepX, stepY }, { x, y }) {
    const u = x.sub(centreX).mul(stepX);
    const v = y.sub(centreY).mul(stepY);
    const secantSquared = u.mul(u).add(v.mul(v)).add(1);
    const loss = secantSquared.mul(secantSquared);
    const gain = mode === "remove" ? loss : Value.of(1).div(loss);
    return { r: r.mul(gain), g: g.mul(gain), b: b.mul(gain) };
  },
});
