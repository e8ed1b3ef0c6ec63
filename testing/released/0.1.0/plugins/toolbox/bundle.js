import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);

// host:bipack/sdk
var { FILTERS, FileError, IMAGE_LIMITS, OpError, Value, applyExpressions, blur, boxes, channels, defineBundle, defineCast, defineOp, defineStage, defineType, knob, matrices, port, remap, sampleCurve, sequence, warp, wasmLoops, z } = globalThis[/* @__PURE__ */ Symbol.for("bipack.sdk")];

// src/lens-info.ts
var Lens = defineType({
  id: "toolbox.Lens",
  version: 1,
  doc: "A prime lens and the sensor behind it, in millimetres.",
  schema: z.object({ focalLength: z.number(), sensorWidth: z.number() })
});
var LensInfo = defineOp({
  name: "LensInfo",
  doc: "Holds the shot's lens, for any op that wants one. The image passes through.",
  inputs: { in: port.image() },
  knobs: {
    focal_length: knob.number(35, { min: 1, slider: [8, 200], doc: "In millimetres." }),
    sensor_width: knob.number(36, { min: 1, slider: [5, 70], doc: "In millimetres, across the format." })
  },
  derive: {
    type: Lens,
    async value({ knobsAt, settings }) {
      const knobs = await knobsAt(settings.first);
      return { focalLength: knobs.focal_length, sensorWidth: knobs.sensor_width };
    }
  }
});

// src/falloff.ts
var Falloff = defineOp({
  name: "Falloff",
  doc: "Adds or removes a lens's natural vignetting: cos\u2074 of the angle from its axis.",
  inputs: { in: port.image(), lens: port.data(Lens, { doc: "From a LensInfo." }) },
  knobs: {
    mode: knob.choice("add", ["add", "remove"], { doc: "Add it to CG, or remove it from a plate." })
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
  }
});

// src/hot-pixels.ts
var HotPixels = defineType({
  id: "toolbox.HotPixels",
  version: 1,
  doc: "The places of a sensor's stuck pixels.",
  schema: z.object({ pixels: z.array(z.object({ x: z.int(), y: z.int() })) })
});
function neighbours(plane, width, index) {
  const steps = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  return steps.map((step) => plane[index + step]);
}

// src/find-hot-pixels.ts
function* interior(width, height) {
  for (let y = 1; y < height - 1; y++) for (let x = 1; x < width - 1; x++) yield y * width + x;
}
var FindHotPixels = defineOp({
  name: "FindHotPixels",
  doc: "Finds the pixels that outshine all their neighbours in every frame. The image passes through.",
  inputs: { in: port.image() },
  knobs: {
    threshold: knob.number(0.1, { min: 0, slider: [0, 1], doc: "By how much, in any of R, G and B." }),
    found: knob.data(HotPixels, { doc: "What it found." })
  },
  async execute({ frames, knobs, log }) {
    let suspects;
    let width = 0;
    for await (const { frame, inputs } of frames) {
      const { format } = inputs.in;
      if (suspects && format.width !== width) throw new OpError(`the width changes at frame ${frame}`);
      width = format.width;
      const planes = await Promise.all(["R", "G", "B"].map((channel) => inputs.in.plane(channel)));
      const outshines = (plane, index) => {
        const limit = plane[index] - knobs.threshold;
        return plane[index - 1] < limit && neighbours(plane, width, index).every((value) => value < limit);
      };
      const stillHot = [];
      for (const index of suspects ?? interior(width, format.height)) {
        if (planes.some((plane) => outshines(plane, index))) stillHot.push(index);
      }
      suspects = stillHot;
    }
    const pixels = (suspects ?? []).map((index) => ({ x: index % width, y: Math.floor(index / width) }));
    log.info(`hot pixels: ${pixels.length}`);
    return { found: { pixels } };
  }
});

// src/fix-hot-pixels.ts
var FixHotPixels = defineOp({
  name: "FixHotPixels",
  doc: "Replaces each hot pixel with the median of its neighbours, and changes no other.",
  kind: "filter",
  channels: "rgb",
  inputs: { in: port.image(), hot: port.data(HotPixels, { doc: "From a FindHotPixels." }) },
  params: ({ edges }) => ({ edges }),
  needs: ({ output, params }) => ({ in: { box: boxes.grow(output.box, 1), edges: params.edges } }),
  compute({ inputs: { in: tile, hot }, output }) {
    const inStrip = hot.pixels.filter(({ x, y }) => boxes.contains(output.box, [x, y, x + 1, y + 1]));
    for (const channel of output.channels) {
      const [source, result] = [tile.plane(channel), output.plane(channel)];
      tile.read(channel, result, output.box);
      for (const { x, y } of inStrip) {
        const index = (y - tile.box[1]) * tile.width + x - tile.box[0];
        const sorted = neighbours(source, tile.width, index).sort((a, b) => a - b);
        result[(y - output.box[1]) * output.width + x - output.box[0]] = (sorted[3] + sorted[4]) / 2;
      }
    }
  }
});

// src/svg.ts
var rasterise = defineStage({
  async compute({ params: { path }, output, sharp }) {
    const bytes = await (await sharp())(path).ensureAlpha().resize(output.width, output.height, { fit: "contain", background: "transparent" }).flip().raw().toBuffer().catch((error) => Promise.reject(new FileError(path, error.message)));
    channels.RGBA.forEach((channel, offset) => {
      const plane = output.plane(channel);
      for (let index = 0; index < plane.length; index++) plane[index] = bytes[index * 4 + offset] / 255;
    });
  }
});
var fromSrgb = (value) => value.le(0.04045).select(value.div(12.92), value.add(0.055).div(1.055).pow(2.4));
var toLight = ({ in: { r, g, b, a } }) => ({
  r: fromSrgb(r).mul(a),
  g: fromSrgb(g).mul(a),
  b: fromSrgb(b).mul(a)
});
var Svg = defineOp({
  name: "Svg",
  doc: "Draws an SVG file, sharp at any size, as premultiplied light with sRGB's primaries.",
  knobs: {
    file: knob.file("", { doc: "The drawing." }),
    format: knob.format({ doc: "The size that it is fitted into; the comp's by default." })
  },
  samples: [{ file: "logo.svg" }],
  stages: [rasterise],
  describe({ knobs: { file, format }, frame, blank }) {
    if (file === "") throw new OpError('the knob "file" is not set');
    const whole = { box: boxes.ofFormat(format), channels: channels.RGBA, rows: "all" };
    const drawn = blank(format).compute(rasterise, { path: sequence.at(file, frame) }, whole);
    return drawn.map(toLight, void 0);
  }
});

// src/index.ts
var index_default = defineBundle({
  name: "toolbox",
  version: "1.0.0",
  ops: [LensInfo, Falloff, FindHotPixels, FixHotPixels, Svg]
});
export {
  index_default as default
};
//# sourceMappingURL=data:application/json;base64,ewogICJ2ZXJzaW9uIjogMywKICAic291cmNlcyI6IFsiaG9zdDpiaXBhY2svc2RrIiwgInNyYy9sZW5zLWluZm8udHMiLCAic3JjL2ZhbGxvZmYudHMiLCAic3JjL2hvdC1waXhlbHMudHMiLCAic3JjL2ZpbmQtaG90LXBpeGVscy50cyIsICJzcmMvZml4LWhvdC1waXhlbHMudHMiLCAic3JjL3N2Zy50cyIsICJzcmMvaW5kZXgudHMiXSwKICAibWFwcGluZ3MiOiAiOzs7QUFBTyxJQUFNLEVBQUUsU0FBUyxXQUFXLGNBQWMsU0FBUyxPQUFPLGtCQUFrQixNQUFNLE9BQU8sVUFBVSxjQUFjLFlBQVksVUFBVSxhQUFhLFlBQVksTUFBTSxVQUFVLE1BQU0sT0FBTyxhQUFhLFVBQVUsTUFBTSxXQUFXLEVBQUUsSUFBSSxXQUFXLHVCQUFPLElBQUksWUFBWSxDQUFDOzs7QUNFOVEsSUFBTSxPQUFPLFdBQVc7QUFBQSxFQUM3QixJQUFJO0FBQUEsRUFDSixTQUFTO0FBQUEsRUFDVCxLQUFLO0FBQUEsRUFDTCxRQUFRLEVBQUUsT0FBTyxFQUFFLGFBQWEsRUFBRSxPQUFPLEdBQUcsYUFBYSxFQUFFLE9BQU8sRUFBRSxDQUFDO0FBQ3ZFLENBQUM7QUFFTSxJQUFNLFdBQVcsU0FBUztBQUFBLEVBQy9CLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLFFBQVEsRUFBRSxJQUFJLEtBQUssTUFBTSxFQUFFO0FBQUEsRUFDM0IsT0FBTztBQUFBLElBQ0wsY0FBYyxLQUFLLE9BQU8sSUFBSSxFQUFFLEtBQUssR0FBRyxRQUFRLENBQUMsR0FBRyxHQUFHLEdBQUcsS0FBSyxrQkFBa0IsQ0FBQztBQUFBLElBQ2xGLGNBQWMsS0FBSyxPQUFPLElBQUksRUFBRSxLQUFLLEdBQUcsUUFBUSxDQUFDLEdBQUcsRUFBRSxHQUFHLEtBQUsscUNBQXFDLENBQUM7QUFBQSxFQUN0RztBQUFBLEVBQ0EsUUFBUTtBQUFBLElBQ04sTUFBTTtBQUFBLElBQ04sTUFBTSxNQUFNLEVBQUUsU0FBUyxTQUFTLEdBQUc7QUFDakMsWUFBTSxRQUFRLE1BQU0sUUFBUSxTQUFTLEtBQUs7QUFDMUMsYUFBTyxFQUFFLGFBQWEsTUFBTSxjQUFjLGFBQWEsTUFBTSxhQUFhO0FBQUEsSUFDNUU7QUFBQSxFQUNGO0FBQ0YsQ0FBQzs7O0FDckJNLElBQU0sVUFBVSxTQUFTO0FBQUEsRUFDOUIsTUFBTTtBQUFBLEVBQ04sS0FBSztBQUFBLEVBQ0wsUUFBUSxFQUFFLElBQUksS0FBSyxNQUFNLEdBQUcsTUFBTSxLQUFLLEtBQUssTUFBTSxFQUFFLEtBQUssbUJBQW1CLENBQUMsRUFBRTtBQUFBLEVBQy9FLE9BQU87QUFBQSxJQUNMLE1BQU0sS0FBSyxPQUFPLE9BQU8sQ0FBQyxPQUFPLFFBQVEsR0FBRyxFQUFFLEtBQUssMkNBQTJDLENBQUM7QUFBQSxFQUNqRztBQUFBLEVBQ0EsU0FBUyxDQUFDLEVBQUUsTUFBTSxTQUFTLENBQUM7QUFBQSxFQUM1QixPQUFPLEVBQUUsUUFBUSxNQUFNLEdBQUc7QUFDeEIsVUFBTSxFQUFFLE9BQU8sUUFBUSxZQUFZLElBQUksT0FBTyxHQUFHO0FBQ2pELFVBQU0sT0FBTyxPQUFPLEtBQUssY0FBYyxPQUFPLEtBQUssY0FBYztBQUNqRSxXQUFPLEVBQUUsTUFBTSxNQUFNLE1BQU0sU0FBUyxRQUFRLEdBQUcsU0FBUyxTQUFTLEdBQUcsT0FBTyxNQUFNLE9BQU8sT0FBTyxZQUFZO0FBQUEsRUFDN0c7QUFBQSxFQUNBLE1BQU0sRUFBRSxJQUFJLEVBQUUsR0FBRyxHQUFHLEVBQUUsRUFBRSxHQUFHLEVBQUUsTUFBTSxTQUFTLFNBQVMsT0FBTyxNQUFNLEdBQUcsRUFBRSxHQUFHLEVBQUUsR0FBRztBQUM3RSxVQUFNLElBQUksRUFBRSxJQUFJLE9BQU8sRUFBRSxJQUFJLEtBQUs7QUFDbEMsVUFBTSxJQUFJLEVBQUUsSUFBSSxPQUFPLEVBQUUsSUFBSSxLQUFLO0FBQ2xDLFVBQU0sZ0JBQWdCLEVBQUUsSUFBSSxDQUFDLEVBQUUsSUFBSSxFQUFFLElBQUksQ0FBQyxDQUFDLEVBQUUsSUFBSSxDQUFDO0FBQ2xELFVBQU0sT0FBTyxjQUFjLElBQUksYUFBYTtBQUM1QyxVQUFNLE9BQU8sU0FBUyxXQUFXLE9BQU8sTUFBTSxHQUFHLENBQUMsRUFBRSxJQUFJLElBQUk7QUFDNUQsV0FBTyxFQUFFLEdBQUcsRUFBRSxJQUFJLElBQUksR0FBRyxHQUFHLEVBQUUsSUFBSSxJQUFJLEdBQUcsR0FBRyxFQUFFLElBQUksSUFBSSxFQUFFO0FBQUEsRUFDMUQ7QUFDRixDQUFDOzs7QUN0Qk0sSUFBTSxZQUFZLFdBQVc7QUFBQSxFQUNsQyxJQUFJO0FBQUEsRUFDSixTQUFTO0FBQUEsRUFDVCxLQUFLO0FBQUEsRUFDTCxRQUFRLEVBQUUsT0FBTyxFQUFFLFFBQVEsRUFBRSxNQUFNLEVBQUUsT0FBTyxFQUFFLEdBQUcsRUFBRSxJQUFJLEdBQUcsR0FBRyxFQUFFLElBQUksRUFBRSxDQUFDLENBQUMsRUFBRSxDQUFDO0FBQzVFLENBQUM7QUFHTSxTQUFTLFdBQVcsT0FBcUIsT0FBZSxPQUF5QjtBQUN0RixRQUFNLFFBQVEsQ0FBQyxDQUFDLFFBQVEsR0FBRyxDQUFDLE9BQU8sQ0FBQyxRQUFRLEdBQUcsSUFBSSxHQUFHLFFBQVEsR0FBRyxPQUFPLFFBQVEsQ0FBQztBQUNqRixTQUFPLE1BQU0sSUFBSSxDQUFDLFNBQVMsTUFBTSxRQUFRLElBQUksQ0FBRTtBQUNqRDs7O0FDVEEsVUFBVSxTQUFTLE9BQWUsUUFBbUM7QUFDbkUsV0FBUyxJQUFJLEdBQUcsSUFBSSxTQUFTLEdBQUcsSUFBSyxVQUFTLElBQUksR0FBRyxJQUFJLFFBQVEsR0FBRyxJQUFLLE9BQU0sSUFBSSxRQUFRO0FBQzdGO0FBRU8sSUFBTSxnQkFBZ0IsU0FBUztBQUFBLEVBQ3BDLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLFFBQVEsRUFBRSxJQUFJLEtBQUssTUFBTSxFQUFFO0FBQUEsRUFDM0IsT0FBTztBQUFBLElBQ0wsV0FBVyxLQUFLLE9BQU8sS0FBSyxFQUFFLEtBQUssR0FBRyxRQUFRLENBQUMsR0FBRyxDQUFDLEdBQUcsS0FBSyxxQ0FBcUMsQ0FBQztBQUFBLElBQ2pHLE9BQU8sS0FBSyxLQUFLLFdBQVcsRUFBRSxLQUFLLGlCQUFpQixDQUFDO0FBQUEsRUFDdkQ7QUFBQSxFQUNBLE1BQU0sUUFBUSxFQUFFLFFBQVEsT0FBTyxJQUFJLEdBQUc7QUFDcEMsUUFBSTtBQUNKLFFBQUksUUFBUTtBQUNaLHFCQUFpQixFQUFFLE9BQU8sT0FBTyxLQUFLLFFBQVE7QUFDNUMsWUFBTSxFQUFFLE9BQU8sSUFBSSxPQUFPO0FBQzFCLFVBQUksWUFBWSxPQUFPLFVBQVUsTUFBTyxPQUFNLElBQUksUUFBUSw4QkFBOEIsS0FBSyxFQUFFO0FBQy9GLGNBQVEsT0FBTztBQUNmLFlBQU0sU0FBUyxNQUFNLFFBQVEsSUFBSSxDQUFDLEtBQUssS0FBSyxHQUFHLEVBQUUsSUFBSSxDQUFDLFlBQVksT0FBTyxHQUFHLE1BQU0sT0FBTyxDQUFDLENBQUM7QUFDM0YsWUFBTSxZQUFZLENBQUMsT0FBcUIsVUFBMkI7QUFDakUsY0FBTSxRQUFRLE1BQU0sS0FBSyxJQUFLLE1BQU07QUFDcEMsZUFBTyxNQUFNLFFBQVEsQ0FBQyxJQUFLLFNBQVMsV0FBVyxPQUFPLE9BQU8sS0FBSyxFQUFFLE1BQU0sQ0FBQyxVQUFVLFFBQVEsS0FBSztBQUFBLE1BQ3BHO0FBQ0EsWUFBTSxXQUFxQixDQUFDO0FBQzVCLGlCQUFXLFNBQVMsWUFBWSxTQUFTLE9BQU8sT0FBTyxNQUFNLEdBQUc7QUFDOUQsWUFBSSxPQUFPLEtBQUssQ0FBQyxVQUFVLFVBQVUsT0FBTyxLQUFLLENBQUMsRUFBRyxVQUFTLEtBQUssS0FBSztBQUFBLE1BQzFFO0FBQ0EsaUJBQVc7QUFBQSxJQUNiO0FBQ0EsVUFBTSxVQUFVLFlBQVksQ0FBQyxHQUFHLElBQUksQ0FBQyxXQUFXLEVBQUUsR0FBRyxRQUFRLE9BQU8sR0FBRyxLQUFLLE1BQU0sUUFBUSxLQUFLLEVBQUUsRUFBRTtBQUNuRyxRQUFJLEtBQUssZUFBZSxPQUFPLE1BQU0sRUFBRTtBQUN2QyxXQUFPLEVBQUUsT0FBTyxFQUFFLE9BQU8sRUFBRTtBQUFBLEVBQzdCO0FBQ0YsQ0FBQzs7O0FDbkNNLElBQU0sZUFBZSxTQUFTO0FBQUEsRUFDbkMsTUFBTTtBQUFBLEVBQ04sS0FBSztBQUFBLEVBQ0wsTUFBTTtBQUFBLEVBQ04sVUFBVTtBQUFBLEVBQ1YsUUFBUSxFQUFFLElBQUksS0FBSyxNQUFNLEdBQUcsS0FBSyxLQUFLLEtBQUssV0FBVyxFQUFFLEtBQUssd0JBQXdCLENBQUMsRUFBRTtBQUFBLEVBQ3hGLFFBQVEsQ0FBQyxFQUFFLE1BQU0sT0FBTyxFQUFFLE1BQU07QUFBQSxFQUNoQyxPQUFPLENBQUMsRUFBRSxRQUFRLE9BQU8sT0FBTyxFQUFFLElBQUksRUFBRSxLQUFLLE1BQU0sS0FBSyxPQUFPLEtBQUssQ0FBQyxHQUFHLE9BQU8sT0FBTyxNQUFNLEVBQUU7QUFBQSxFQUM5RixRQUFRLEVBQUUsUUFBUSxFQUFFLElBQUksTUFBTSxJQUFJLEdBQUcsT0FBTyxHQUFHO0FBQzdDLFVBQU0sVUFBVSxJQUFJLE9BQU8sT0FBTyxDQUFDLEVBQUUsR0FBRyxFQUFFLE1BQU0sTUFBTSxTQUFTLE9BQU8sS0FBSyxDQUFDLEdBQUcsR0FBRyxJQUFJLEdBQUcsSUFBSSxDQUFDLENBQUMsQ0FBQztBQUNoRyxlQUFXLFdBQVcsT0FBTyxVQUFVO0FBQ3JDLFlBQU0sQ0FBQyxRQUFRLE1BQU0sSUFBSSxDQUFDLEtBQUssTUFBTSxPQUFPLEdBQUcsT0FBTyxNQUFNLE9BQU8sQ0FBQztBQUNwRSxXQUFLLEtBQUssU0FBUyxRQUFRLE9BQU8sR0FBRztBQUNyQyxpQkFBVyxFQUFFLEdBQUcsRUFBRSxLQUFLLFNBQVM7QUFDOUIsY0FBTSxTQUFTLElBQUksS0FBSyxJQUFJLENBQUMsS0FBSyxLQUFLLFFBQVEsSUFBSSxLQUFLLElBQUksQ0FBQztBQUM3RCxjQUFNLFNBQVMsV0FBVyxRQUFRLEtBQUssT0FBTyxLQUFLLEVBQUUsS0FBSyxDQUFDLEdBQUcsTUFBTSxJQUFJLENBQUM7QUFDekUsZ0JBQVEsSUFBSSxPQUFPLElBQUksQ0FBQyxLQUFLLE9BQU8sUUFBUSxJQUFJLE9BQU8sSUFBSSxDQUFDLENBQUMsS0FBSyxPQUFPLENBQUMsSUFBSyxPQUFPLENBQUMsS0FBTTtBQUFBLE1BQy9GO0FBQUEsSUFDRjtBQUFBLEVBQ0Y7QUFDRixDQUFDOzs7QUNWRCxJQUFNLFlBQVksWUFBOEI7QUFBQSxFQUM5QyxNQUFNLFFBQVEsRUFBRSxRQUFRLEVBQUUsS0FBSyxHQUFHLFFBQVEsTUFBTSxHQUFHO0FBQ2pELFVBQU0sUUFBUSxPQUFPLE1BQU0sTUFBTSxHQUFHLElBQUksRUFDckMsWUFBWSxFQUNaLE9BQU8sT0FBTyxPQUFPLE9BQU8sUUFBUSxFQUFFLEtBQUssV0FBVyxZQUFZLGNBQWMsQ0FBQyxFQUNqRixLQUFLLEVBQ0wsSUFBSSxFQUNKLFNBQVMsRUFDVCxNQUFNLENBQUMsVUFBaUIsUUFBUSxPQUFPLElBQUksVUFBVSxNQUFNLE1BQU0sT0FBTyxDQUFDLENBQUM7QUFDN0UsYUFBUyxLQUFLLFFBQVEsQ0FBQyxTQUFTLFdBQVc7QUFDekMsWUFBTSxRQUFRLE9BQU8sTUFBTSxPQUFPO0FBQ2xDLGVBQVMsUUFBUSxHQUFHLFFBQVEsTUFBTSxRQUFRLFFBQVMsT0FBTSxLQUFLLElBQUksTUFBTSxRQUFRLElBQUksTUFBTSxJQUFLO0FBQUEsSUFDakcsQ0FBQztBQUFBLEVBQ0g7QUFDRixDQUFDO0FBRUQsSUFBTSxXQUFXLENBQUMsVUFDaEIsTUFBTSxHQUFHLE9BQU8sRUFBRSxPQUFPLE1BQU0sSUFBSSxLQUFLLEdBQUcsTUFBTSxJQUFJLEtBQUssRUFBRSxJQUFJLEtBQUssRUFBRSxJQUFJLEdBQUcsQ0FBQztBQUVqRixJQUFNLFVBQXlCLENBQUMsRUFBRSxJQUFJLEVBQUUsR0FBRyxHQUFHLEdBQUcsRUFBRSxFQUFFLE9BQU87QUFBQSxFQUMxRCxHQUFHLFNBQVMsQ0FBQyxFQUFFLElBQUksQ0FBQztBQUFBLEVBQ3BCLEdBQUcsU0FBUyxDQUFDLEVBQUUsSUFBSSxDQUFDO0FBQUEsRUFDcEIsR0FBRyxTQUFTLENBQUMsRUFBRSxJQUFJLENBQUM7QUFDdEI7QUFFTyxJQUFNLE1BQU0sU0FBUztBQUFBLEVBQzFCLE1BQU07QUFBQSxFQUNOLEtBQUs7QUFBQSxFQUNMLE9BQU87QUFBQSxJQUNMLE1BQU0sS0FBSyxLQUFLLElBQUksRUFBRSxLQUFLLGVBQWUsQ0FBQztBQUFBLElBQzNDLFFBQVEsS0FBSyxPQUFPLEVBQUUsS0FBSywwREFBMEQsQ0FBQztBQUFBLEVBQ3hGO0FBQUEsRUFDQSxTQUFTLENBQUMsRUFBRSxNQUFNLFdBQVcsQ0FBQztBQUFBLEVBQzlCLFFBQVEsQ0FBQyxTQUFTO0FBQUEsRUFDbEIsU0FBUyxFQUFFLE9BQU8sRUFBRSxNQUFNLE9BQU8sR0FBRyxPQUFPLE1BQU0sR0FBRztBQUNsRCxRQUFJLFNBQVMsR0FBSSxPQUFNLElBQUksUUFBUSw0QkFBNEI7QUFDL0QsVUFBTSxRQUFRLEVBQUUsS0FBSyxNQUFNLFNBQVMsTUFBTSxHQUFHLFVBQVUsU0FBUyxNQUFNLE1BQU0sTUFBTTtBQUNsRixVQUFNLFFBQVEsTUFBTSxNQUFNLEVBQUUsUUFBUSxXQUFXLEVBQUUsTUFBTSxTQUFTLEdBQUcsTUFBTSxLQUFLLEVBQUUsR0FBRyxLQUFLO0FBQ3hGLFdBQU8sTUFBTSxJQUFJLFNBQVMsTUFBUztBQUFBLEVBQ3JDO0FBQ0YsQ0FBQzs7O0FDOUNELElBQU8sZ0JBQVEsYUFBYTtBQUFBLEVBQzFCLE1BQU07QUFBQSxFQUNOLFNBQVM7QUFBQSxFQUNULEtBQUssQ0FBQyxVQUFVLFNBQVMsZUFBZSxjQUFjLEdBQUc7QUFDM0QsQ0FBQzsiLAogICJuYW1lcyI6IFtdCn0K
