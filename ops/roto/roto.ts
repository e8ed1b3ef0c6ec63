import {
  type Box,
  boxes,
  channels as channelNames,
  defineOp,
  type Format,
  followMotion,
  type Image,
  knob,
  Motion,
  matrices,
  motionBlur,
  port,
  z,
} from "bipack/sdk";
import { type Drawing, drawStage } from "./draw.ts";
import { figureOf, reduced, reducedBox } from "./figure.ts";
import { samples } from "./samples.ts";
import { isAlive, shapeSchema } from "./shapes.ts";

/** Shapes are drawn this far beyond the format, or as far as its longer side if that is more. */
const LEAST_OVERSCAN = 2048;

const windowOf = (format: Format): Box =>
  boxes.grow(boxes.ofFormat(format), Math.max(LEAST_OVERSCAN, format.width, format.height));

function draw(image: Image, drawing: Drawing, channels: readonly string[], box: Box): Image {
  return image.compute(drawStage, drawing, { channels, box });
}

export const Roto = defineOp({
  name: "Roto",
  doc:
    "Draws closed Bézier shapes, each pixel as the area of it that they cover. " +
    "Shapes can be feathered, animated and carried along by a track.",
  inputs: {
    in: port.image({ optional: true, doc: "The picture to draw on. Its other channels pass through." }),
    motion: port.data(Motion, {
      optional: true,
      timed: true,
      doc: "Moves every shape, as a Tracker or a Transform does.",
    }),
  },
  knobs: {
    shapes: knob.json([], z.array(shapeSchema), { doc: "The shapes, each drawn over those before it." }),
    output: knob.channels("alpha", { doc: "The channels to draw into. A new name makes a new channel." }),
    replace: knob.boolean(true, { doc: "Clears those channels first. When off, the shapes combine with them." }),
    reference_frame: knob.number(null, {
      label: "reference",
      referenceFor: "motion",
      doc: "The frame at which the motion leaves the shapes where they are. By default, the motion's first.",
    }),
    ...motionBlur.knobs,
  },
  handles: [{ kind: "shapes", shapes: "shapes", reference: "reference_frame" }],
  samples,
  stages: [drawStage],
  async describe({ inputs, knobs, frame, knobsAt, blank, log }) {
    const input = inputs.in ?? blank();
    const channels = [
      ...new Set([knobs.output].flat().flatMap((name) => channelNames.find(name, input.channels) ?? [name])),
    ];
    if (channels.length === 0) return input;
    for (const [at, { name, lifetime: [first, last] = [0, 0] }] of knobs.shapes.entries()) {
      if (last < first)
        log.warn(`${name || `Shape${at + 1}`} never shows: its lifetime ends at ${last}, before it starts at ${first}`);
    }

    const matrixAt = inputs.motion && (await followMotion(inputs.motion, knobs.reference_frame, { frame, log }));
    const poseAt = async (time: number) => ({
      // A shape lives for the whole of a frame's shutter, or not at all.
      shapes: (time === frame ? knobs : await knobsAt(time)).shapes.filter((_, at) =>
        isAlive(knobs.shapes[at]!, Math.round(frame)),
      ),
      matrix: matrixAt ? await matrixAt(time) : matrices.identity,
    });
    const poses = await Promise.all(motionBlur.times(frame, knobs).map(poseAt));
    const isStill = poses.length === 1 || new Set(poses.map((pose) => JSON.stringify(pose))).size === 1;
    const window = boxes.union(windowOf(input.format), input.box);
    const figures = (isStill ? poses.slice(0, 1) : poses).map(({ shapes, matrix }) =>
      shapes.map((shape) => figureOf(shape, matrix, window, input.format)),
    );

    const isOnInput = !knobs.replace && channels.some((channel) => input.channels.includes(channel));
    const fillsFormat = figures.flat().some(({ isInverted }) => isInverted);
    const base = boxes.union(
      isOnInput || fillsFormat ? input.box : boxes.empty,
      fillsFormat ? boxes.ofFormat(input.format) : boxes.empty,
    );
    const box = figures.flat().reduce((all, figure) => boxes.union(all, figure.box), base);
    const source = isOnInput ? input : blank(input.format);
    const matte = draw(source, { moments: figures, isOnInput }, channels, box).withPreview(source, (small, factor) => {
      const smaller = figures.map((moment) => moment.map((figure) => reduced(figure, factor)));
      return draw(small, { moments: smaller, isOnInput }, channels, reducedBox(box, factor));
    });
    const result = input.shuffle(Object.fromEntries(channels.map((channel) => [channel, [matte, channel] as const])));
    return fillsFormat && !inputs.in ? result.with({ edges: "repeat" }) : result;
  },
});
