import { defineOp, type FrameContext, knob, port } from "bipack/sdk";
import { blendImages } from "../merge/blend-images.ts";

const KNOBS = {
  dissolve: knob.integer(0, {
    min: 0,
    slider: [0, 50],
    doc: "How many frames each clip overlaps the next, fading into it. A short clip overlaps by what it has.",
  }),
  firstFrame: knob.integer(null, {
    label: "first frame",
    slider: [1, 100],
    doc: "The frame that the result starts at; by default, the first clip's own first frame.",
  }),
};

/** An input on the result's timeline, where it fades in over its first `overlap` frames. */
interface Clip {
  readonly input: number;
  readonly start: number;
  readonly end: number;
  readonly overlap: number;
  /** From a frame of the result to the input's. */
  readonly shift: number;
}

async function layOut({ knobs, settings, rangesOf }: FrameContext<typeof KNOBS>): Promise<Clip[]> {
  const clips: Clip[] = [];
  for (const [input, range] of (await rangesOf("in")).entries()) {
    if (range === undefined) continue;
    const [first, last] = range ?? [settings.first, settings.last];
    const before = clips.at(-1);
    const spare = before ? before.end - before.start + 1 - before.overlap : 0;
    const overlap = Math.min(knobs.dissolve, spare, last - first + 1);
    const start = before ? before.end + 1 - overlap : (knobs.firstFrame ?? first);
    clips.push({ input, start, end: start + last - first, overlap, shift: first - start });
  }
  return clips;
}

/** The clip that shows at a frame, after the one that it is fading in over, if any. */
function showing(clips: readonly Clip[], frame: number): Clip[] {
  const at = Math.max(
    0,
    clips.findLastIndex(({ start }) => start <= Math.round(frame)),
  );
  const isFading = at > 0 && frame < clips[at]!.start + clips[at]!.overlap;
  return clips.slice(isFading ? at - 1 : at, at + 1);
}

const frameOf = ({ start, end, shift }: Clip, frame: number): number => Math.min(Math.max(frame, start), end) + shift;

/** Of a clip that is fading in. */
const weightOf = ({ start, overlap }: Clip, frame: number): number => (frame - start + 1) / (overlap + 1);

export const AppendClip = defineOp({
  name: "AppendClip",
  doc:
    "Plays its inputs one after another, each for its own range of frames. A still or a generator lasts the comp's " +
    "range, unless a FrameRange trims it. In the kth frame of a dissolve, the new clip weighs k / (dissolve + 1). " +
    "Only the clips that show are computed, but all must be readable, since their lengths make up the result's range.",
  inputs: { in: port.images({ doc: "The clips, in order. An unplugged one is skipped." }) },
  knobs: KNOBS,
  samples: [{ dissolve: 3 }, { firstFrame: -3 }],
  async frames(context) {
    const clips = showing(await layOut(context), context.frame);
    return {
      in: (index: number) => clips.filter(({ input }) => input === index).map((clip) => frameOf(clip, context.frame)),
    };
  },
  // In a dissolve, the data is that of the clip that weighs more.
  async inputTime(context) {
    const { frame } = context;
    const [from, to] = showing(await layOut(context), frame);
    const clip = to && weightOf(to, frame) >= 0.5 ? to : from;
    return clip ? { index: clip.input, frame: frameOf(clip, frame) } : frame;
  },
  params: layOut,
  describe({ inputs, params: clips, frame, blank }) {
    const shown = showing(clips, frame);
    const [from, to] = shown.map((clip) => inputs.in[clip.input]!.at(frameOf(clip, frame)));
    if (!from) return blank();
    const image = to ? blendImages(from, to, weightOf(shown[1]!, frame)) : from;
    return image.with({ range: [clips[0]!.start, clips.at(-1)!.end] });
  },
});
