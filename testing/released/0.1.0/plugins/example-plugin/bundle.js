import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);

// host:bipack/sdk
var { FILTERS, FileError, IMAGE_LIMITS, OpError, Value, applyExpressions, blur, boxes, channels, defineBundle, defineCast, defineOp, defineStage, defineType, knob, matrices, port, remap, sampleCurve, sequence, warp, wasmLoops, z } = globalThis[/* @__PURE__ */ Symbol.for("bipack.sdk")];

// src/index.ts
var Peaks = defineType({
  id: "example.Peaks",
  version: 1,
  schema: z.object({ byFrame: z.record(z.string(), z.number()) })
});
var FindPeaks = defineOp({
  name: "FindPeaks",
  doc: "Records the highest value of each frame.",
  inputs: { in: port.image() },
  knobs: {
    channel: knob.channel("R", { doc: "The channel to measure." }),
    peaks: knob.data(Peaks)
  },
  async execute({ frames, knobs }) {
    const byFrame = {};
    for await (const { frame, inputs } of frames) {
      const plane = await inputs.in.plane(knobs.channel);
      byFrame[frame] = plane.reduce((peak, value) => Math.max(peak, value), 0);
    }
    return { peaks: { byFrame } };
  }
});
var LevelPeaks = defineOp({
  name: "LevelPeaks",
  doc: "Scales each frame so that its peak lands on the target.",
  inputs: { in: port.image(), peaks: port.data(Peaks) },
  knobs: {
    target: knob.number(1, { slider: [0, 4], doc: "The value that each peak becomes." })
  },
  params: ({ inputs, knobs, frame }) => ({ gain: knobs.target / (inputs.peaks.byFrame[frame] || 1) }),
  pixel: ({ in: { r, g, b } }, { gain }) => ({ r: r.mul(gain), g: g.mul(gain), b: b.mul(gain) })
});
var index_default = defineBundle({ name: "example-peaks", version: "1.0.0", ops: [FindPeaks, LevelPeaks] });
export {
  index_default as default
};
//# sourceMappingURL=data:application/json;base64,ewogICJ2ZXJzaW9uIjogMywKICAic291cmNlcyI6IFsiaG9zdDpiaXBhY2svc2RrIiwgInNyYy9pbmRleC50cyJdLAogICJtYXBwaW5ncyI6ICI7OztBQUFPLElBQU0sRUFBRSxTQUFTLFdBQVcsY0FBYyxTQUFTLE9BQU8sa0JBQWtCLE1BQU0sT0FBTyxVQUFVLGNBQWMsWUFBWSxVQUFVLGFBQWEsWUFBWSxNQUFNLFVBQVUsTUFBTSxPQUFPLGFBQWEsVUFBVSxNQUFNLFdBQVcsRUFBRSxJQUFJLFdBQVcsdUJBQU8sSUFBSSxZQUFZLENBQUM7OztBQ0VyUixJQUFNLFFBQVEsV0FBVztBQUFBLEVBQ3ZCLElBQUk7QUFBQSxFQUNKLFNBQVM7QUFBQSxFQUNULFFBQVEsRUFBRSxPQUFPLEVBQUUsU0FBUyxFQUFFLE9BQU8sRUFBRSxPQUFPLEdBQUcsRUFBRSxPQUFPLENBQUMsRUFBRSxDQUFDO0FBQ2hFLENBQUM7QUFFRCxJQUFNLFlBQVksU0FBUztBQUFBLEVBQ3pCLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLFFBQVEsRUFBRSxJQUFJLEtBQUssTUFBTSxFQUFFO0FBQUEsRUFDM0IsT0FBTztBQUFBLElBQ0wsU0FBUyxLQUFLLFFBQVEsS0FBSyxFQUFFLEtBQUssMEJBQTBCLENBQUM7QUFBQSxJQUM3RCxPQUFPLEtBQUssS0FBSyxLQUFLO0FBQUEsRUFDeEI7QUFBQSxFQUNBLE1BQU0sUUFBUSxFQUFFLFFBQVEsTUFBTSxHQUFHO0FBQy9CLFVBQU0sVUFBa0MsQ0FBQztBQUN6QyxxQkFBaUIsRUFBRSxPQUFPLE9BQU8sS0FBSyxRQUFRO0FBQzVDLFlBQU0sUUFBUSxNQUFNLE9BQU8sR0FBRyxNQUFNLE1BQU0sT0FBTztBQUNqRCxjQUFRLEtBQUssSUFBSSxNQUFNLE9BQU8sQ0FBQyxNQUFNLFVBQVUsS0FBSyxJQUFJLE1BQU0sS0FBSyxHQUFHLENBQUM7QUFBQSxJQUN6RTtBQUNBLFdBQU8sRUFBRSxPQUFPLEVBQUUsUUFBUSxFQUFFO0FBQUEsRUFDOUI7QUFDRixDQUFDO0FBRUQsSUFBTSxhQUFhLFNBQVM7QUFBQSxFQUMxQixNQUFNO0FBQUEsRUFDTixLQUFLO0FBQUEsRUFDTCxRQUFRLEVBQUUsSUFBSSxLQUFLLE1BQU0sR0FBRyxPQUFPLEtBQUssS0FBSyxLQUFLLEVBQUU7QUFBQSxFQUNwRCxPQUFPO0FBQUEsSUFDTCxRQUFRLEtBQUssT0FBTyxHQUFHLEVBQUUsUUFBUSxDQUFDLEdBQUcsQ0FBQyxHQUFHLEtBQUssb0NBQW9DLENBQUM7QUFBQSxFQUNyRjtBQUFBLEVBQ0EsUUFBUSxDQUFDLEVBQUUsUUFBUSxPQUFPLE1BQU0sT0FBTyxFQUFFLE1BQU0sTUFBTSxVQUFVLE9BQU8sTUFBTSxRQUFRLEtBQUssS0FBSyxHQUFHO0FBQUEsRUFDakcsT0FBTyxDQUFDLEVBQUUsSUFBSSxFQUFFLEdBQUcsR0FBRyxFQUFFLEVBQUUsR0FBRyxFQUFFLEtBQUssT0FBTyxFQUFFLEdBQUcsRUFBRSxJQUFJLElBQUksR0FBRyxHQUFHLEVBQUUsSUFBSSxJQUFJLEdBQUcsR0FBRyxFQUFFLElBQUksSUFBSSxFQUFFO0FBQzlGLENBQUM7QUFFRCxJQUFPLGdCQUFRLGFBQWEsRUFBRSxNQUFNLGlCQUFpQixTQUFTLFNBQVMsS0FBSyxDQUFDLFdBQVcsVUFBVSxFQUFFLENBQUM7IiwKICAibmFtZXMiOiBbXQp9Cg==
