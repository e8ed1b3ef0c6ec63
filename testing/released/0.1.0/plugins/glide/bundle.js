import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);

// host:bipack/sdk
var { FILTERS, FileError, IMAGE_LIMITS, OpError, Value, applyExpressions, blur, boxes, channels, defineBundle, defineCast, defineOp, defineStage, defineType, knob, matrices, port, remap, sampleCurve, sequence, warp, wasmLoops, z } = globalThis[/* @__PURE__ */ Symbol.for("bipack.sdk")];

// src/index.ts
var n = z.number();
var xy = z.tuple([n, n]).readonly();
var Motion = defineType({
  id: "bipack.Motion",
  version: 1,
  schema: z.object({
    frames: z.array(z.object({ frame: n, matrix: z.tuple([n, n, n, n, n, n, n, n, n]).readonly() }))
  })
});
var Tracks = defineType({
  id: "bipack.Tracks",
  version: 1,
  schema: z.object({
    tracks: z.array(z.object({ name: z.string(), points: z.array(z.object({ frame: n, at: xy, error: n })) }))
  })
});
var matrixAt = ({ frames }, frame) => frames.find((each) => each.frame === frame).matrix;
var Drift = defineOp({
  name: "Drift",
  doc: "Derives a motion that slides by a share of the input's width.",
  inputs: { in: port.image() },
  knobs: { share: knob.number(0, { doc: "How far it has slid." }) },
  derive: {
    type: Motion,
    async value({ inputs, settings, knobsAt }) {
      const frames = [];
      for (let frame = settings.first; frame <= settings.last; frame++) {
        frames.push({ frame, matrix: matrices.move((await knobsAt(frame)).share * inputs.in.format.width, 0) });
      }
      return { frames };
    }
  }
});
var Follow = defineOp({
  name: "Follow",
  doc: "Moves the image from where the motion ends to where it is now.",
  inputs: { in: port.image(), motion: port.data(Motion) },
  describe({ inputs: { in: image, motion }, frame }) {
    const fromEnd = matrices.invert(motion.frames.at(-1).matrix);
    return warp(image, { matrices: [matrices.chain(fromEnd, matrixAt(motion, frame))], filter: "keys" });
  }
});
var waves = (_, height, { x, y }) => ({ r: x, g: y.add(x.mul(0.4).sin().mul(height)) });
var Ripple = defineOp({
  name: "Ripple",
  doc: "Bends the image into waves.",
  inputs: { in: port.image() },
  knobs: { height: knob.number(2, { doc: "In pixels." }) },
  describe({ inputs: { in: image }, knobs, blank }) {
    const positions = blank(image.format).map(waves, knobs.height, { box: boxes.ofFormat(image.format) });
    return remap(image, positions, { filter: "cubic", edges: "repeat" });
  }
});
var Corners = defineOp({
  name: "Corners",
  doc: "Marks where each point of some shapes goes in the whole of a motion.",
  inputs: { in: port.image(), motion: port.data(Motion) },
  knobs: {
    shapes: knob.json([], z.array(z.object({ points: z.array(z.object({ at: xy })) })), { doc: "As Roto's." }),
    reference: knob.number(1, { doc: "The frame at which the shapes are drawn." })
  },
  handles: [{ kind: "shapes", shapes: "shapes", reference: "reference" }],
  compute({ inputs, knobs, output }) {
    for (const channel of output.channels) inputs.in.read(channel, output.plane(channel));
    const places = knobs.shapes.flatMap(({ points }) => points.map(({ at }) => at));
    for (const { matrix } of inputs.motion.frames) {
      for (const [u, v] of places) {
        const [x, y] = [Math.floor(u + matrix[2]), Math.floor(v + matrix[5])];
        if (!output.channels.includes("R") || !boxes.contains(output.box, [x, y, x + 1, y + 1])) continue;
        output.plane("R")[(y - output.box[1]) * output.width + x - output.box[0]] = 2;
      }
    }
  }
});
var Carry = defineOp({
  name: "Carry",
  doc: "Makes tracks of points that slide with a motion.",
  inputs: { in: port.image(), motion: port.data(Motion) },
  knobs: {
    points: knob.json([], z.array(z.object({ name: z.string(), frame: n, at: xy })), { doc: "As Tracker's." }),
    tracks: knob.data(Tracks)
  },
  handles: [{ kind: "tracker", points: "points", tracks: "tracks" }],
  async execute({ frames, knobs }) {
    const slides = [];
    for await (const { frame, inputs } of frames) slides.push({ frame, matrix: matrixAt(inputs.motion, frame) });
    const tracks = knobs.points.map(({ name, at: [x, y] }) => ({
      name,
      points: slides.map(({ frame, matrix }) => ({ frame, at: [x + matrix[2], y + matrix[5]], error: 0 }))
    }));
    return { tracks: { tracks } };
  }
});
var index_default = defineBundle({ name: "glide", version: "1.0.0", ops: [Drift, Follow, Ripple, Corners, Carry] });
export {
  index_default as default
};
//# sourceMappingURL=data:application/json;base64,ewogICJ2ZXJzaW9uIjogMywKICAic291cmNlcyI6IFsiaG9zdDpiaXBhY2svc2RrIiwgInNyYy9pbmRleC50cyJdLAogICJtYXBwaW5ncyI6ICI7OztBQUFPLElBQU0sRUFBRSxTQUFTLFdBQVcsY0FBYyxTQUFTLE9BQU8sa0JBQWtCLE1BQU0sT0FBTyxVQUFVLGNBQWMsWUFBWSxVQUFVLGFBQWEsWUFBWSxNQUFNLFVBQVUsTUFBTSxPQUFPLGFBQWEsVUFBVSxNQUFNLFdBQVcsRUFBRSxJQUFJLFdBQVcsdUJBQU8sSUFBSSxZQUFZLENBQUM7OztBQ2lCclIsSUFBTSxJQUFJLEVBQUUsT0FBTztBQUNuQixJQUFNLEtBQUssRUFBRSxNQUFNLENBQUMsR0FBRyxDQUFDLENBQUMsRUFBRSxTQUFTO0FBRXBDLElBQU0sU0FBUyxXQUFXO0FBQUEsRUFDeEIsSUFBSTtBQUFBLEVBQ0osU0FBUztBQUFBLEVBQ1QsUUFBUSxFQUFFLE9BQU87QUFBQSxJQUNmLFFBQVEsRUFBRSxNQUFNLEVBQUUsT0FBTyxFQUFFLE9BQU8sR0FBRyxRQUFRLEVBQUUsTUFBTSxDQUFDLEdBQUcsR0FBRyxHQUFHLEdBQUcsR0FBRyxHQUFHLEdBQUcsR0FBRyxDQUFDLENBQUMsRUFBRSxTQUFTLEVBQUUsQ0FBQyxDQUFDO0FBQUEsRUFDakcsQ0FBQztBQUNILENBQUM7QUFFRCxJQUFNLFNBQVMsV0FBVztBQUFBLEVBQ3hCLElBQUk7QUFBQSxFQUNKLFNBQVM7QUFBQSxFQUNULFFBQVEsRUFBRSxPQUFPO0FBQUEsSUFDZixRQUFRLEVBQUUsTUFBTSxFQUFFLE9BQU8sRUFBRSxNQUFNLEVBQUUsT0FBTyxHQUFHLFFBQVEsRUFBRSxNQUFNLEVBQUUsT0FBTyxFQUFFLE9BQU8sR0FBRyxJQUFJLElBQUksT0FBTyxFQUFFLENBQUMsQ0FBQyxFQUFFLENBQUMsQ0FBQztBQUFBLEVBQzNHLENBQUM7QUFDSCxDQUFDO0FBRUQsSUFBTSxXQUFXLENBQUMsRUFBRSxPQUFPLEdBQWtDLFVBQzNELE9BQU8sS0FBSyxDQUFDLFNBQVMsS0FBSyxVQUFVLEtBQUssRUFBRztBQUUvQyxJQUFNLFFBQVEsU0FBUztBQUFBLEVBQ3JCLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLFFBQVEsRUFBRSxJQUFJLEtBQUssTUFBTSxFQUFFO0FBQUEsRUFDM0IsT0FBTyxFQUFFLE9BQU8sS0FBSyxPQUFPLEdBQUcsRUFBRSxLQUFLLHVCQUF1QixDQUFDLEVBQUU7QUFBQSxFQUNoRSxRQUFRO0FBQUEsSUFDTixNQUFNO0FBQUEsSUFDTixNQUFNLE1BQU0sRUFBRSxRQUFRLFVBQVUsUUFBUSxHQUFHO0FBQ3pDLFlBQU0sU0FBUyxDQUFDO0FBQ2hCLGVBQVMsUUFBUSxTQUFTLE9BQU8sU0FBUyxTQUFTLE1BQU0sU0FBUztBQUNoRSxlQUFPLEtBQUssRUFBRSxPQUFPLFFBQVEsU0FBUyxNQUFNLE1BQU0sUUFBUSxLQUFLLEdBQUcsUUFBUSxPQUFPLEdBQUcsT0FBTyxPQUFPLENBQUMsRUFBRSxDQUFDO0FBQUEsTUFDeEc7QUFDQSxhQUFPLEVBQUUsT0FBTztBQUFBLElBQ2xCO0FBQUEsRUFDRjtBQUNGLENBQUM7QUFFRCxJQUFNLFNBQVMsU0FBUztBQUFBLEVBQ3RCLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLFFBQVEsRUFBRSxJQUFJLEtBQUssTUFBTSxHQUFHLFFBQVEsS0FBSyxLQUFLLE1BQU0sRUFBRTtBQUFBLEVBQ3RELFNBQVMsRUFBRSxRQUFRLEVBQUUsSUFBSSxPQUFPLE9BQU8sR0FBRyxNQUFNLEdBQUc7QUFDakQsVUFBTSxVQUFVLFNBQVMsT0FBTyxPQUFPLE9BQU8sR0FBRyxFQUFFLEVBQUcsTUFBTTtBQUM1RCxXQUFPLEtBQUssT0FBTyxFQUFFLFVBQVUsQ0FBQyxTQUFTLE1BQU0sU0FBUyxTQUFTLFFBQVEsS0FBSyxDQUFDLENBQUMsR0FBRyxRQUFRLE9BQU8sQ0FBQztBQUFBLEVBQ3JHO0FBQ0YsQ0FBQztBQUVELElBQU0sUUFBK0IsQ0FBQyxHQUFHLFFBQVEsRUFBRSxHQUFHLEVBQUUsT0FBTyxFQUFFLEdBQUcsR0FBRyxHQUFHLEVBQUUsSUFBSSxFQUFFLElBQUksR0FBRyxFQUFFLElBQUksRUFBRSxJQUFJLE1BQU0sQ0FBQyxFQUFFO0FBRTlHLElBQU0sU0FBUyxTQUFTO0FBQUEsRUFDdEIsTUFBTTtBQUFBLEVBQ04sS0FBSztBQUFBLEVBQ0wsUUFBUSxFQUFFLElBQUksS0FBSyxNQUFNLEVBQUU7QUFBQSxFQUMzQixPQUFPLEVBQUUsUUFBUSxLQUFLLE9BQU8sR0FBRyxFQUFFLEtBQUssYUFBYSxDQUFDLEVBQUU7QUFBQSxFQUN2RCxTQUFTLEVBQUUsUUFBUSxFQUFFLElBQUksTUFBTSxHQUFHLE9BQU8sTUFBTSxHQUFHO0FBQ2hELFVBQU0sWUFBWSxNQUFNLE1BQU0sTUFBTSxFQUFFLElBQUksT0FBTyxNQUFNLFFBQVEsRUFBRSxLQUFLLE1BQU0sU0FBUyxNQUFNLE1BQU0sRUFBRSxDQUFDO0FBQ3BHLFdBQU8sTUFBTSxPQUFPLFdBQVcsRUFBRSxRQUFRLFNBQVMsT0FBTyxTQUFTLENBQUM7QUFBQSxFQUNyRTtBQUNGLENBQUM7QUFFRCxJQUFNLFVBQVUsU0FBUztBQUFBLEVBQ3ZCLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLFFBQVEsRUFBRSxJQUFJLEtBQUssTUFBTSxHQUFHLFFBQVEsS0FBSyxLQUFLLE1BQU0sRUFBRTtBQUFBLEVBQ3RELE9BQU87QUFBQSxJQUNMLFFBQVEsS0FBSyxLQUFLLENBQUMsR0FBRyxFQUFFLE1BQU0sRUFBRSxPQUFPLEVBQUUsUUFBUSxFQUFFLE1BQU0sRUFBRSxPQUFPLEVBQUUsSUFBSSxHQUFHLENBQUMsQ0FBQyxFQUFFLENBQUMsQ0FBQyxHQUFHLEVBQUUsS0FBSyxhQUFhLENBQUM7QUFBQSxJQUN6RyxXQUFXLEtBQUssT0FBTyxHQUFHLEVBQUUsS0FBSywyQ0FBMkMsQ0FBQztBQUFBLEVBQy9FO0FBQUEsRUFDQSxTQUFTLENBQUMsRUFBRSxNQUFNLFVBQVUsUUFBUSxVQUFVLFdBQVcsWUFBWSxDQUFDO0FBQUEsRUFDdEUsUUFBUSxFQUFFLFFBQVEsT0FBTyxPQUFPLEdBQUc7QUFDakMsZUFBVyxXQUFXLE9BQU8sU0FBVSxRQUFPLEdBQUcsS0FBSyxTQUFTLE9BQU8sTUFBTSxPQUFPLENBQUM7QUFDcEYsVUFBTSxTQUFTLE1BQU0sT0FBTyxRQUFRLENBQUMsRUFBRSxPQUFPLE1BQU0sT0FBTyxJQUFJLENBQUMsRUFBRSxHQUFHLE1BQU0sRUFBRSxDQUFDO0FBQzlFLGVBQVcsRUFBRSxPQUFPLEtBQUssT0FBTyxPQUFPLFFBQVE7QUFDN0MsaUJBQVcsQ0FBQyxHQUFHLENBQUMsS0FBSyxRQUFRO0FBQzNCLGNBQU0sQ0FBQyxHQUFHLENBQUMsSUFBSSxDQUFDLEtBQUssTUFBTSxJQUFJLE9BQU8sQ0FBQyxDQUFDLEdBQUcsS0FBSyxNQUFNLElBQUksT0FBTyxDQUFDLENBQUMsQ0FBQztBQUNwRSxZQUFJLENBQUMsT0FBTyxTQUFTLFNBQVMsR0FBRyxLQUFLLENBQUMsTUFBTSxTQUFTLE9BQU8sS0FBSyxDQUFDLEdBQUcsR0FBRyxJQUFJLEdBQUcsSUFBSSxDQUFDLENBQUMsRUFBRztBQUN6RixlQUFPLE1BQU0sR0FBRyxHQUFHLElBQUksT0FBTyxJQUFJLENBQUMsS0FBSyxPQUFPLFFBQVEsSUFBSSxPQUFPLElBQUksQ0FBQyxDQUFDLElBQUk7QUFBQSxNQUM5RTtBQUFBLElBQ0Y7QUFBQSxFQUNGO0FBQ0YsQ0FBQztBQUVELElBQU0sUUFBUSxTQUFTO0FBQUEsRUFDckIsTUFBTTtBQUFBLEVBQ04sS0FBSztBQUFBLEVBQ0wsUUFBUSxFQUFFLElBQUksS0FBSyxNQUFNLEdBQUcsUUFBUSxLQUFLLEtBQUssTUFBTSxFQUFFO0FBQUEsRUFDdEQsT0FBTztBQUFBLElBQ0wsUUFBUSxLQUFLLEtBQUssQ0FBQyxHQUFHLEVBQUUsTUFBTSxFQUFFLE9BQU8sRUFBRSxNQUFNLEVBQUUsT0FBTyxHQUFHLE9BQU8sR0FBRyxJQUFJLEdBQUcsQ0FBQyxDQUFDLEdBQUcsRUFBRSxLQUFLLGdCQUFnQixDQUFDO0FBQUEsSUFDekcsUUFBUSxLQUFLLEtBQUssTUFBTTtBQUFBLEVBQzFCO0FBQUEsRUFDQSxTQUFTLENBQUMsRUFBRSxNQUFNLFdBQVcsUUFBUSxVQUFVLFFBQVEsU0FBUyxDQUFDO0FBQUEsRUFDakUsTUFBTSxRQUFRLEVBQUUsUUFBUSxNQUFNLEdBQUc7QUFDL0IsVUFBTSxTQUE4QyxDQUFDO0FBQ3JELHFCQUFpQixFQUFFLE9BQU8sT0FBTyxLQUFLLE9BQVEsUUFBTyxLQUFLLEVBQUUsT0FBTyxRQUFRLFNBQVMsT0FBTyxRQUFRLEtBQUssRUFBRSxDQUFDO0FBQzNHLFVBQU0sU0FBUyxNQUFNLE9BQU8sSUFBSSxDQUFDLEVBQUUsTUFBTSxJQUFJLENBQUMsR0FBRyxDQUFDLEVBQUUsT0FBTztBQUFBLE1BQ3pEO0FBQUEsTUFDQSxRQUFRLE9BQU8sSUFBSSxDQUFDLEVBQUUsT0FBTyxPQUFPLE9BQU8sRUFBRSxPQUFPLElBQUksQ0FBQyxJQUFJLE9BQU8sQ0FBQyxHQUFHLElBQUksT0FBTyxDQUFDLENBQUMsR0FBWSxPQUFPLEVBQUUsRUFBRTtBQUFBLElBQzlHLEVBQUU7QUFDRixXQUFPLEVBQUUsUUFBUSxFQUFFLE9BQU8sRUFBRTtBQUFBLEVBQzlCO0FBQ0YsQ0FBQztBQUVELElBQU8sZ0JBQVEsYUFBYSxFQUFFLE1BQU0sU0FBUyxTQUFTLFNBQVMsS0FBSyxDQUFDLE9BQU8sUUFBUSxRQUFRLFNBQVMsS0FBSyxFQUFFLENBQUM7IiwKICAibmFtZXMiOiBbXQp9Cg==
