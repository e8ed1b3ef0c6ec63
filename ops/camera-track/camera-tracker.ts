import { cameras, defineOp, knob, port, z } from "bipack/sdk";
import { warnOfMatteWithoutAlpha } from "../shared/matte.ts";
import { CameraSolve } from "./camera-solve.ts";
import { planPlate, plateStrip } from "./features/plate.ts";
import { trackShot } from "./features/track-shot.ts";
import { placedSolve, warnOfSolve } from "./placed-solve.ts";
import { solveTracks } from "./solve-tracks.ts";
import { SolvedShot } from "./solved-shot.ts";

const names = z.array(z.string());
const ofWorld = { section: "World", afterAnalysis: true } as const;

export const CameraTracker = defineOp({
  name: "CameraTracker",
  doc:
    "Finds and follows features when it is executed, and solves the camera that filmed them. " +
    "It gives that camera, and a point cloud. The image passes through.",
  inputs: {
    in: port.image({ doc: "The shot, with any lens distortion taken out." }),
    matte: port.image({ optional: true, doc: "Its alpha covers what not to track, such as actors and reflections." }),
  },
  knobs: {
    focal: knob.number(null, { min: 0.001, slider: [10, 200], doc: "In mm. By default, it is solved for." }),
    haperture: knob.number(cameras.standard.haperture, {
      min: 0.001,
      slider: [5, 70],
      doc: "The width of the film back, in mm. It spans the format's width.",
    }),
    motion: knob.choice("auto", ["auto", "free", "tripod"], {
      doc: "A free camera travels, and one on a tripod only turns. auto tells them apart by the tracks.",
    }),
    features: knob.integer(500, {
      min: 20,
      max: 5000,
      slider: [100, 2000],
      doc: "How many features it follows at once. More give a denser cloud, and take longer.",
    }),
    deleted: knob.json([], names, { doc: "The names of the tracks that the solve leaves out." }),
    solve: knob.data(CameraSolve, { doc: "The tracks, and what was solved from them." }),
    ground: knob.json([], names, { ...ofWorld, doc: "Three or more tracks whose points lie on the ground, y = 0." }),
    origin: knob.json([], names, {
      ...ofWorld,
      doc: "The tracks whose middle is the origin. By default, the ground's.",
    }),
    scale: knob.json([], names.max(2), { ...ofWorld, doc: "Two tracks whose points are distance apart." }),
    distance: knob.number(1, { ...ofWorld, min: 1e-6, slider: [0.1, 20], doc: "Between the two points of scale." }),
  },
  samples: [{}, { focal: 35, motion: "tripod", features: 20 }],

  scan: {
    plan({ inputs: { in: image, matte }, settings, log }) {
      warnOfMatteWithoutAlpha(matte, log);
      return planPlate(image, matte, settings.luma);
    },
    strip: ({ tile, job }) => plateStrip(tile, job),
  },
  async execute({ frames, knobs, log, checkCancelled }) {
    const numbers = frames.numbers.toSorted((a, b) => a - b);
    const source = `${await frames.digest()} ${knobs.features}`;
    const earlier = knobs.solve?.tracked;
    const tracked = earlier?.source === source ? earlier : await trackShot(frames.of(numbers), knobs.features, source);
    const solve = solveTracks(tracked, knobs, checkCancelled);
    warnOfSolve({ ...knobs, solve }, log);
    return { solve };
  },
  review: ({ knobs, log }) => warnOfSolve(knobs, log),
  derive: {
    type: SolvedShot,
    value: async ({ node, knobsAt, settings }) => placedSolve(node, await knobsAt(settings.first)),
  },
});
