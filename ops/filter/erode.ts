import { defineOp, knob, port } from "bipack/sdk";
import { dilateByDisc, discStages } from "./disc-extremes.ts";

export const Erode = defineOp({
  name: "Erode",
  doc:
    "Moves a matte's edges in by any distance, even a fraction of a pixel, and equally in every direction. It is the " +
    "minimum over a disc of radius size, so a soft edge moves whole and stays as soft. A negative size grows the " +
    "matte, and rounds its corners. It looks round whatever the pixel aspect. " +
    "A large size costs about as much as a small one.",
  kind: "filter",
  inputs: { in: port.image() },
  knobs: {
    size: knob.number(1, { min: -2000, max: 2000, slider: [-20, 20], doc: "How many pixels an edge moves in." }),
  },
  samples: [{ size: -9.5, edges: "black" }, { size: 0.3 }, { size: 45 }],
  stages: discStages,
  describe: ({ inputs, knobs, edges }) => dilateByDisc(inputs.in, -knobs.size, edges),
});
