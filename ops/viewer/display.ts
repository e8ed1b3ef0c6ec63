import { boxes, defineOp, type Image, knob, port, z } from "bipack/sdk";
import { layerChoices, layerPicture } from "./layer.ts";
import { bend, difference, expose, mark, overCheckerboard, tintMatte } from "./pixels.ts";
import { listMetadata, soundOfRange } from "./queries.ts";
import { asColours, withArrows } from "./vectors.ts";

/** The viewer reaches one format's length beyond the format at most. An image's box may be endless. */
function cutToView(image: Image, overscan: boolean): Image {
  const { width, height } = image.format;
  const reach = boxes.grow(boxes.ofFormat(image.format), overscan ? width : 0, overscan ? height : 0);
  const cut = image.with({ box: boxes.intersect(image.box, reach), metadata: {} });
  // A file cannot be without channels.
  return cut.channels.length > 0 ? cut : cut.shuffle({ A: 0 });
}

export const ViewerDisplay = defineOp({
  name: "ViewerDisplay",
  doc: "Turns an image into the code values that the viewer shows. The metadata describes the input.",
  role: "display",
  inputs: {
    in: port.image(),
    against: port.image({ optional: true, doc: "With this, the absolute difference of the two is shown." }),
  },
  knobs: {
    layer: knob.text("", { doc: "A layer, one channel such as Z, or nothing for RGBA." }),
    channel: knob.choice("RGB", ["RGB", "R", "G", "B", "A", "Luma", "Matte"], { doc: "Matte tints by alpha." }),
    exposure: knob.number(0, { doc: "In stops, before the view." }),
    gamma: knob.number(1, { min: 0.01, doc: "After the display's curve." }),
    display: knob.display({ also: ["Raw"], doc: "By default, the comp's. Raw converts nothing." }),
    looks: knob.look({ doc: "The config's looks, in place of the view's own." }),
    checker: knob.number(0, { min: 0, doc: "The size of the squares under alpha, in pixels. 0 draws none." }),
    markBroken: knob.boolean(false, { doc: "Paints NaN magenta, and infinity cyan." }),
    markClipped: knob.boolean(false, { doc: "Paints what is too bright red, and what is negative blue." }),
    vectors: knob.choice("values", ["values", "colours", "arrows"], { doc: "How a layer of vectors is drawn." }),
    spacing: knob.number(32, { min: 1, doc: "The distance between arrows, in pixels." }),
    overscan: knob.boolean(false, { doc: "Keeps the pixels outside the format." }),
    untouched: knob.boolean(false, {
      doc: "Gives the input's own channels, as far as they can be seen: for a snapshot.",
    }),
    audio: knob.file("", { doc: "The sound that the editor plays." }),
    audio_offset: knob.number(0, { doc: "The sound starts this many frames after the comp's first." }),
  },
  queries: {
    metadata: { argument: z.null(), answer: ({ inputs }) => listMetadata(inputs.in.metadata) },
    sound: { argument: z.string().optional(), answer: soundOfRange },
  },
  describe({ inputs, knobs, settings, colour }) {
    const { layer, channel, display, looks } = knobs;
    const box = boxes.union(boxes.ofFormat(inputs.in.format), knobs.overscan ? inputs.in.box : boxes.empty);
    if (knobs.untouched) return cutToView(inputs.in, knobs.overscan);
    const { image, isData, isVectors, shown: sources } = layerPicture(inputs.in, layer);
    const against = inputs.against && layerPicture(inputs.against, layer).image;
    const source = against ? image.map(difference, undefined, { inputs: { against }, box }) : image;

    const gain = 2 ** knobs.exposure;
    const light = source.map(expose, { channel, luma: settings.luma, gain }, { box });
    const hasChecker = knobs.checker > 0 && channel !== "A";
    let shown = hasChecker ? light.map(overCheckerboard, { size: knobs.checker }, { box }) : light;
    // As in a Write, mattes and data are not light, so they get no curve.
    if (display !== "Raw" && !isData && channel !== "A") shown = colour.toDisplay(shown, display, { looks });
    if (isVectors && knobs.vectors === "colours") shown = source.map(asColours, { gain }, { box });
    if (isVectors && knobs.vectors === "arrows") {
      const picture = layerPicture(inputs.in, "").image;
      const under = display === "Raw" ? picture : colour.toDisplay(picture, display, { looks });
      shown = withArrows(under, source, { gain, spacing: knobs.spacing }, box);
    }
    if (knobs.gamma !== 1) shown = shown.map(bend, { power: 1 / knobs.gamma }, { box });
    if (channel === "Matte") shown = shown.map(tintMatte, undefined, { box });
    if (knobs.markBroken || knobs.markClipped) {
      shown = shown.map(mark, { broken: knobs.markBroken, clipped: knobs.markClipped }, { inputs: { light }, box });
    }
    const { channels } = inputs.in;
    return shown.with({
      metadata: { source: { box: inputs.in.box, channels, layers: layerChoices(channels), shown: sources, isVectors } },
    });
  },
});
