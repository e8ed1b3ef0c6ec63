import { type Curve, defineOp, type FrameContext, type ImageInfo, knob, port, sampleCurve } from "bipack/sdk";
import { blendImages } from "../merge/blend-images.ts";

type Range = NonNullable<ImageInfo["range"]>;

/** Closer than this to a whole frame is rounding, not a blend. */
const TOLERANCE = 1e-6;
const LONGEST_SEARCH = 100_000;

const KNOBS = {
  speed: knob.number(1, {
    min: 0,
    slider: [0, 4],
    doc: "Input frames for each frame of the result: 0.5 is slow motion. For a speed that changes, use `lookup`.",
  }),
  reverse: knob.boolean(false, { doc: "Plays from the input's last frame to its first." }),
  lookup: knob.curve(null, {
    doc: "The input frame for each frame of the result. It takes the place of `speed` and `reverse`.",
  }),
  filter: knob.choice("nearest", ["nearest", "blend", "none"], {
    doc:
      "Between two input frames: the nearer one, or a linear blend of both. " +
      "none asks the input for that very time, so that animation moves smoothly; footage gives its nearest frame.",
  }),
};

/** From the first to the last frame that the curve takes into the input's range. */
function rangeOfLookup(curve: Curve, [first, last]: Range): Range | null {
  const isInside = (frame: number): boolean =>
    Math.abs(sampleCurve(curve, frame) - (first + last) / 2) <= (last - first) / 2 + TOLERANCE;
  const crossings = ({ x, y }: Curve[number], slope: number): number[] =>
    slope === 0 ? [x] : [x, x + (first - y) / slope, x + (last - y) / slope];
  let start = Math.floor(Math.min(...crossings(curve[0]!, curve[0]!.slopeIn)));
  let end = Math.ceil(Math.max(...crossings(curve.at(-1)!, curve.at(-1)!.slopeOut)));
  for (let steps = 0; steps < LONGEST_SEARCH && !isInside(start); steps++) start++;
  for (let steps = 0; steps < LONGEST_SEARCH && !isInside(end); steps++) end--;
  return start <= end ? [start, end] : null;
}

const rangeAtSpeed = (speed: number, [first, last]: Range): Range | null =>
  speed === 0 ? null : [first, first + Math.floor((last - first) / speed + TOLERANCE)];

interface Timing {
  /** One input frame, or two to blend. */
  readonly frames: readonly number[];
  /** The input time that they stand for. */
  readonly time: number;
  readonly amount: number;
  readonly range: Range | null;
}

async function timingOf({ knobs, frame, settings, rangesOf }: FrameContext<typeof KNOBS>): Promise<Timing> {
  const { speed, reverse, lookup, filter } = knobs;
  const [own = null] = await rangesOf("in");
  const [first, last] = own ?? [settings.first, settings.last];
  const played = (frame - first) * speed;
  const time = lookup ? sampleCurve(lookup, frame) : reverse ? last - played : first + played;
  const range = own && (lookup ? rangeOfLookup(lookup, own) : rangeAtSpeed(speed, own));
  const [nearest, before] = [Math.round(time), Math.floor(time)];
  const isWhole = filter === "nearest" || Math.abs(time - nearest) <= TOLERANCE;
  if (isWhole) return { frames: [nearest], time: nearest, amount: 0, range };
  return { frames: filter === "blend" ? [before, before + 1] : [time], time, amount: time - before, range };
}

export const Retime = defineOp({
  name: "Retime",
  doc:
    "Speeds a clip up, slows it down or reverses it. Frame f shows the input's first + (f − first) × speed, " +
    "or in reverse last − (f − first) × speed, or else lookup(f). " +
    "First and last are the input's range, or for a generator the comp's.",
  inputs: { in: port.image() },
  knobs: KNOBS,
  clip: { speed: "speed", overriddenBy: "lookup" },
  // biome-ignore format: a curve to a line
  samples: [{ speed: 0.5, reverse: true, filter: "blend" }, { lookup: [[1, 1.5], [3, 9]], filter: "blend" }, { speed: 0.3, filter: "none" }],
  frames: async (context) => ({ in: (await timingOf(context)).frames }),
  inputTime: async (context) => (await timingOf(context)).time,
  params: timingOf,
  describe({ inputs, params: { frames, amount, range } }) {
    const [from, to] = frames.map((frame) => inputs.in.at(frame));
    return (to ? blendImages(from!, to, amount) : from!).with({ range });
  },
});
