import {
  boxes,
  Camera,
  type CameraMoment,
  cameras,
  defineOp,
  type Format,
  knob,
  OpError,
  type PixelFunction,
  port,
  Value,
  type XYZ,
} from "bipack/sdk";
import { cameraAt } from "./camera-at.ts";

/** A vector that changes evenly over the picture: its value at pixel 0, 0, and its change for a pixel across and up. */
type Field = readonly [atCorner: XYZ, across: XYZ, up: XYZ];

interface Rays {
  readonly depth: string;
  readonly math: "depth" | "1/z" | "distance";
  readonly results: readonly string[];
  /** Where each pixel's ray starts, and how far it goes for one unit of depth. */
  readonly start: Field;
  readonly step: Field;
}

const minus = (a: XYZ, b: XYZ): XYZ => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

function fieldOf(at: (x: number, y: number) => XYZ): Field {
  return [at(0, 0), minus(at(1, 0), at(0, 0)), minus(at(0, 1), at(0, 0))];
}

function raysOf(camera: CameraMoment, format: Format): Pick<Rays, "start" | "step"> {
  const point = (x: number, y: number, depth: number): XYZ => cameras.unproject(camera, format, [x, y, depth]);
  return { start: fieldOf((x, y) => point(x, y, 0)), step: fieldOf((x, y) => minus(point(x, y, 1), point(x, y, 0))) };
}

const position: PixelFunction<Rays> = (inputs, { depth, math, results, start, step }, { x, y }) => {
  const here = ([atCorner, across, up]: typeof start): Value[] =>
    atCorner.map((part, axis) => part.add(x.mul(across[axis]!)).add(y.mul(up[axis]!)));
  const [from, along, stored] = [here(start), here(step), inputs.in.channel(depth)];
  const length = (): Value => along.reduce((sum, part) => sum.add(part.mul(part)), Value.of(0)).sqrt();
  const z = math === "depth" ? stored : math === "1/z" ? Value.of(1).div(stored) : stored.div(length());
  const isSurface = z.gt(0).and(z.lt(Infinity));
  return Object.fromEntries(
    results.map((channel, axis) => [channel, isSurface.select(from[axis]!.add(z.mul(along[axis]!)), 0)]),
  );
};

export const DepthToPosition = defineOp({
  name: "DepthToPosition",
  doc: "Works out where in the world each pixel lies, from its depth and the camera. Where the depth is 0 or endless, the position is 0.",
  inputs: {
    in: port.image(),
    cam: port.data(Camera, { timed: true, doc: "The camera that the depth was rendered from." }),
  },
  knobs: {
    depth: knob.channel("Z", { doc: "The channel that holds the depth." }),
    math: knob.choice("depth", ["depth", "1/z", "distance"], {
      doc: "What that channel holds: the depth along the camera's axis, one over that as in Nuke, or the straight distance from the camera.",
    }),
    output: knob.text("rgb", { doc: "Where x, y and z go: rgb, or a layer's name, such as P for P.X, P.Y and P.Z." }),
  },
  samples: [{}, { depth: "G", math: "distance", output: "P" }],
  async describe(context) {
    const { depth, math, output } = context.knobs;
    const image = context.inputs.in;
    if (boxes.isEmpty(image.box)) return image;
    if (!image.channels.includes(depth)) throw new OpError(`the input has no channel ${depth}`, { knob: "depth" });
    const results = /^(rgba?)?$/i.test(output) ? ["R", "G", "B"] : [..."XYZ"].map((part) => `${output}.${part}`);
    const rays: Rays = { depth, math, results, ...raysOf(await cameraAt(context), image.format) };
    const roles = Object.fromEntries(results.map((channel) => [channel, "data" as const]));
    return image.map(position, rays, { box: image.box }).with({ roles });
  },
});
