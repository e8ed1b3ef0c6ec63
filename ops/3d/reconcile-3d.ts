import { Camera, cameras, defineOp, knob, matrices4, port, Tracks } from "bipack/sdk";
import { formatOnly } from "../transform/move.ts";
import { cameraAt } from "./camera-at.ts";
import { parentAt, parentPort } from "./placement.ts";

export const Reconcile3D = defineOp({
  name: "Reconcile3D",
  doc:
    "Gives the place in the picture of a point in the world, as a track named point. Wire it to a MatchMove or a Roto, " +
    "or read it in an expression. It warns of frames at which the point is behind the camera.",
  inputs: {
    in: port.image({
      optional: true,
      doc: "The picture, which passes through and gives the format. Without it, the format is the comp's.",
    }),
    cam: port.data(Camera, { timed: true, doc: "The camera that sees the point." }),
    parent: parentPort,
  },
  knobs: {
    point: knob.xyz([0, 0, 0], { slider: [-10, 10], doc: "The point, in the world or in its parent's space." }),
  },
  handles: [{ kind: "placement", translate: "point", parent: "parent" }],
  samples: [{ point: [0.1, 0.2, -1] }],
  derive: {
    type: Tracks,
    frames: formatOnly,
    async at(context) {
      const { inputs, knobs, frame, settings, log } = context;
      const point = matrices4.apply(await parentAt(inputs.parent, frame), knobs.point);
      const [x, y, depth] = cameras.projector(await cameraAt(context), inputs.in?.format ?? settings.format)(point);
      if (depth > 0) return [{ name: "point", at: [x, y] as const, error: 0 }];
      log.warn("the point is behind the camera, so its place in the picture means nothing");
      return [{ name: "point", at: [0, 0] as const, error: 1 }];
    },
  },
});
