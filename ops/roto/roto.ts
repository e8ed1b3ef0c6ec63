import {
  type Box,
  boxes,
  channels as channelNames,
  defineOp,
  type Format,
  type Image,
  knob,
  motionBlur,
  port,
  Shapes,
  type ShapesMoment,
  type TimedData,
} from "bipack/sdk";
import { type Drawing, drawStage } from "./draw.ts";
import { fadesOf } from "./fade.ts";
import { figureOf, reduced, reducedBox } from "./figure.ts";
import { followMotions, type MotionContext, motionPorts, referenceKnobs } from "./motions.ts";
import { portsFollowed, poseOf, stacked, warnOfLifetimes } from "./pose.ts";
import { samples } from "./samples.ts";
import { type Item, MOTIONS, shapesSchema } from "./shapes.ts";

/** Shapes are drawn this far beyond the format, or as far as its longer side if that is more. */
const LEAST_OVERSCAN = 2048;

const windowOf = (format: Format): Box =>
  boxes.grow(boxes.ofFormat(format), Math.max(LEAST_OVERSCAN, format.width, format.height));

function draw(image: Image, drawing: Drawing, channels: readonly string[], box: Box): Image {
  return image.compute(drawStage, drawing, { channels, box });
}

interface PoseContext extends MotionContext {
  readonly inputs: MotionContext["inputs"] & { readonly shapes: TimedData<ShapesMoment> | undefined };
  readonly knobs: MotionContext["knobs"] & { readonly shapes: readonly Item[] };
  knobsAt(time: number): Promise<{ readonly shapes: readonly Item[] }>;
}

/** The shapes that show at the context's frame, as they lie at each of `times`. */
async function posesAt(times: readonly number[], context: PoseContext, format: Format): Promise<ShapesMoment[]> {
  const { inputs, knobs, frame, knobsAt } = context;
  const motionsAt = await followMotions(portsFollowed(knobs.shapes, frame), context);
  async function poseAt(time: number): Promise<ShapesMoment> {
    const { shapes } = time === frame ? knobs : await knobsAt(time);
    const motions = await motionsAt(time);
    const own = poseOf(shapes, { atFrame: knobs.shapes, frame, pixelAspect: format.pixelAspect, motions });
    return inputs.shapes ? stacked(await inputs.shapes.at(time), own) : own;
  }
  return Promise.all(times.map(poseAt));
}

const { motion: _, ...moreMotions } = MOTIONS;

export const Roto = defineOp({
  name: "Roto",
  doc:
    "Draws Béziers and B-splines, closed or as lines, each pixel as the area of it that they cover. " +
    "Shapes can be feathered, coloured, animated, and put in layers that each follow a track.",
  inputs: {
    in: port.image({ optional: true, doc: "The picture to draw on. Its other channels pass through." }),
    ...motionPorts,
    shapes: port.data(Shapes, {
      optional: true,
      timed: true,
      doc: "Shapes from another node, such as a Roto. They are drawn where they are, under this node's own.",
    }),
  },
  knobs: {
    shapes: knob.json([], shapesSchema, { doc: "The shapes and layers, each drawn over those before it." }),
    output: knob.channels("alpha", { doc: "The channels to draw into. A new name makes a new channel." }),
    replace: knob.boolean(true, { doc: "Clears those channels first. When off, the shapes combine with them." }),
    ...referenceKnobs,
    ...motionBlur.knobs,
  },
  handles: [{ kind: "shapes", shapes: "shapes", reference: "reference_frame", version: 2, motions: moreMotions }],
  samples,
  stages: [drawStage],
  derive: {
    type: Shapes,
    // Only the input's pixel aspect counts, and the footage need not last as long as the shapes are wanted.
    frames: ({ settings }) => ({ in: [settings.first] }),
    at: async (context) => (await posesAt([context.frame], context, (context.inputs.in ?? context.blank()).format))[0]!,
  },
  async describe(context) {
    const { inputs, knobs, frame, blank, log } = context;
    const input = inputs.in ?? blank();
    const channels = [
      ...new Set([knobs.output].flat().flatMap((name) => channelNames.find(name, input.channels) ?? [name])),
    ];
    if (channels.length === 0) return input;
    warnOfLifetimes(knobs.shapes, log);

    const poses = await posesAt(motionBlur.times(frame, knobs), context, input.format);
    const isStill = poses.length === 1 || new Set(poses.map((pose) => JSON.stringify(pose))).size === 1;
    const window = boxes.union(windowOf(input.format), input.box);
    const moments = (isStill ? poses.slice(0, 1) : poses).map((pose) => ({
      figures: pose.shapes.map((shape) => figureOf(shape, window, input.format)),
      fades: fadesOf(pose),
    }));
    const figures = moments.flatMap((moment) => moment.figures);

    const isOnInput = !knobs.replace && channels.some((channel) => input.channels.includes(channel));
    const fillsFormat = figures.some(({ isInverted }) => isInverted);
    const base = boxes.union(
      isOnInput || fillsFormat ? input.box : boxes.empty,
      fillsFormat ? boxes.ofFormat(input.format) : boxes.empty,
    );
    const box = figures.reduce((all, figure) => boxes.union(all, figure.box), base);
    const source = isOnInput ? input : blank(input.format);
    const matte = draw(source, { moments, isOnInput }, channels, box).withPreview(source, (small, factor) => {
      const smaller = moments.map((each) => ({ ...each, figures: each.figures.map((one) => reduced(one, factor)) }));
      return draw(small, { moments: smaller, isOnInput }, channels, reducedBox(box, factor));
    });
    const result = input.shuffle(Object.fromEntries(channels.map((channel) => [channel, [matte, channel] as const])));
    return fillsFormat && !inputs.in ? result.with({ edges: "repeat" }) : result;
  },
});
