import { quadOf } from "./surface.ts";

const [around, surface] = [quadOf(2, 2, 46, 30), quadOf(8, 6, 40, 26)];
const shapes = [{ points: around.map((at) => ({ at })) }];

export const samples = [
  { shapes, reference_frame: 2, surface },
  { shapes, model: "similarity", keys: [{ frame: 3, from: surface, to: around }], output: "insert", motionblur: 3 },
];
