import {
  boxes,
  type ChannelSelection,
  channels as channelNames,
  defineOp,
  followMotion,
  type Image,
  knob,
  type Log,
  Motion,
  matrices,
  OpError,
  port,
} from "bipack/sdk";
import { drawStage } from "./draw.ts";
import { boundsOf, type Feed, feedOf, marksOf, nameOfFeed } from "./marks.ts";
import type { Origin } from "./place.ts";
import { samples } from "./samples.ts";
import { paint } from "./stack.ts";
import { isAlive, nameOf, type Stroke, strokesSchema } from "./strokes.ts";

const shownAt = (strokes: readonly Stroke[], frame: number): Stroke[] =>
  strokes.filter((stroke) => !stroke.hidden && isAlive(stroke, Math.round(frame)));

/** All that these strokes copy from, each once. */
function feedsOf(strokes: readonly Stroke[], frame: number): Feed[] {
  const feeds = new Map<string, Feed>();
  for (const stroke of strokes) {
    const feed = feedOf(stroke, frame);
    if (feed) feeds.set(nameOfFeed(feed), feed);
  }
  return [...feeds.values()];
}

const lacksAlpha = ({ channels }: Image): boolean => channels.length > 0 && !channels.includes("A");

/** The channels that are painted. Ids are left alone, since any mix of two would be a third. */
function channelsToPaint(output: ChannelSelection, input: Image, matte: string | undefined): string[] {
  const named = [...new Set([output].flat().flatMap((name) => channelNames.find(name, input.channels) ?? [name]))];
  // A picture without alpha is solid, and would turn clear all round the paint if it were given one.
  const keepsSolid = lacksAlpha(input) && named.includes("R");
  return named.filter((name) => name !== matte && input.roles[name] !== "id" && !(name === "A" && keepsSolid));
}

function matteChannelOf(name: string, input: Image): string | undefined {
  const found = name === "" ? [] : (channelNames.find(name, input.channels) ?? [name]);
  if (found.length > 1)
    throw new OpError(`"${name}" is several channels, and the matte needs one`, { knob: "output_mask" });
  return found[0];
}

function warnOfUnseen(strokes: readonly Stroke[], hasSource: boolean, log: Log): void {
  const reversed = strokes.findIndex(
    ({ lifetime }) => lifetime && (lifetime[1] ?? Infinity) < (lifetime[0] ?? -Infinity),
  );
  if (reversed >= 0) {
    const [first, last] = strokes[reversed]!.lifetime!;
    log.warn(
      `${nameOf(strokes[reversed]!, reversed)} never shows: its lifetime ends at ${last}, before it starts at ${first}`,
    );
  }
  const reveal = hasSource ? -1 : strokes.findIndex(({ tool, hidden }) => tool === "reveal" && !hidden);
  if (reveal >= 0) log.warn(`${nameOf(strokes[reveal]!, reveal)} has nothing to reveal: wire a picture to source`);
}

export const RotoPaint = defineOp({
  name: "RotoPaint",
  doc:
    "Paints, clones, heals, blurs, smears, dodges and burns with brush strokes. " +
    "Strokes can be changed later, live for some frames only, and be carried along by a track.",
  kind: "merge",
  inputs: {
    in: port.image({ doc: "The picture to paint on." }),
    source: port.image({ optional: true, doc: "The picture that reveal strokes show." }),
    motion: port.data(Motion, {
      optional: true,
      timed: true,
      doc: "Moves every stroke, as a Tracker or a Transform does, and lines up what is cloned from other frames.",
    }),
  },
  knobs: {
    strokes: knob.json([], strokesSchema, { byItem: true, doc: "The strokes, each drawn over those before it." }),
    output: knob.channels("rgba", { doc: "The channels to paint. A new name makes a new channel." }),
    output_mask: knob.channel("", { label: "output mask", doc: "A channel to fill with a matte of all the paint." }),
    reference_frame: knob.number(null, {
      label: "reference",
      referenceFor: "motion",
      doc: "The frame at which the motion leaves the strokes where they are. By default, the motion's first.",
    }),
  },
  samples,
  stages: [drawStage],

  frames({ knobs, frame }) {
    const feeds = feedsOf(shownAt(knobs.strokes, frame), frame);
    const framesOf = (name: Feed["port"]): number[] =>
      feeds.filter(({ port }) => port === name).map((feed) => feed.frame);
    return { in: [frame, ...framesOf("in")], source: framesOf("source") };
  },

  async describe({ inputs, knobs, frame, log }) {
    const matte = matteChannelOf(knobs.output_mask, inputs.in);
    const painted = channelsToPaint(knobs.output, inputs.in, matte);
    const channels = matte === undefined ? painted : [...painted, matte];
    const input = matte === undefined ? inputs.in : inputs.in.shuffle({ [matte]: 0 });
    const strokes = shownAt(knobs.strokes, frame);
    warnOfUnseen(knobs.strokes, inputs.source !== undefined, log);
    if (channels.length === 0 || strokes.length === 0) return input;

    const matrixAt = async (time: number) =>
      inputs.motion
        ? (await followMotion(inputs.motion, knobs.reference_frame, { frame: time, log }))(time)
        : matrices.identity;
    const sources = new Map<string, Image>();
    const origins = new Map<string, Origin>();
    for (const feed of feedsOf(strokes, frame)) {
      const [name, image] = [nameOfFeed(feed), inputs[feed.port]?.at(feed.frame)];
      if (!image) continue;
      sources.set(name, lacksAlpha(image) ? image.shuffle({ A: 1 }) : image);
      origins.set(name, { name, matrix: await matrixAt(feed.frame), bounds: boundsOf(image) });
    }
    const setting = { frame, matrix: await matrixAt(frame), origins };

    const { roles } = input.shuffle(
      Object.fromEntries(painted.filter((name) => !input.roles[name]).map((name) => [name, 0])),
    );
    const colours = painted.filter((name) => roles[name] === "colour");
    const draw = (image: Image, factor: number): Image =>
      paint(image, {
        marks: marksOf(strokes, image, setting, factor),
        bounds: boundsOf(image),
        channels,
        colours,
        matte,
        sources,
      });
    const result = draw(input, 1).withPreview(input, draw).with({ roles });
    return boxes.contains(input.box, result.box) ? result : result.with({ edges: "black" });
  },
});
