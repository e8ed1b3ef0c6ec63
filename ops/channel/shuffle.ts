import { boxes, type ChannelSource, channels, defineOp, type Image, knob, OpError, port, z } from "bipack/sdk";
import { asPicture } from "../../colour/layers.ts";

const FROM_A = "A:";

type Entry = readonly [channel: string, source: ChannelSource];

/** Which of these channels are shown as R, G, B and A. */
function slotsOf(names: readonly string[]): (string | undefined)[] {
  return asPicture(names, channels.layerOf(names[0] ?? ""));
}

/** By name where the source has the same parts, and otherwise as a picture: X, Y and Z go with R, G and B. */
function pairLayers(targets: readonly string[], image: Image, sources: readonly string[]): Entry[] {
  const namesake = (target: string): string | undefined =>
    sources.find((source) => channels.partOf(source) === channels.partOf(target));
  const isAlpha = (name: string): boolean => channels.partOf(name).toUpperCase() === "A";
  const hasSameParts = targets.every((target) => isAlpha(target) || namesake(target));
  const [from, to] = [slotsOf(sources), slotsOf(targets)];
  return targets.flatMap((target): Entry[] => {
    const source = hasSameParts ? namesake(target) : from[to.indexOf(target)];
    if (source !== undefined) return [[target, [image, source]]];
    return isAlpha(target) ? [] : [[target, 0]];
  });
}

function entriesOf(name: string, given: string | number, main: Image, A: Image): Entry[] {
  const known = channels.find(name, main.channels);
  if (typeof given === "number") return (known ?? [name]).map((target) => [target, given]);
  const [image, from] = given.startsWith(FROM_A) ? [A, given.slice(FROM_A.length)] : [main, given];
  const sources = channels.select(from, image.channels);
  const targets = known ?? (sources.length === 1 ? [name] : sources.map((each) => `${name}.${channels.partOf(each)}`));
  if (targets.length === 1 && sources.length === 1) return [[targets[0]!, [image, sources[0]!]]];

  const isLayer = (text: string, names: readonly string[]): boolean =>
    names.length > 0 && names.every((each) => channels.layerOf(each) === (/^rgba?$/i.test(text) ? "" : text));
  if (isLayer(from, sources) && isLayer(name, targets)) return pairLayers(targets, image, sources);
  const [text, names] = sources.length === 1 ? [name, targets] : [given, sources];
  const meaning = `"${text}" means ${names.join(", ") || "no channel"}`;
  throw new OpError(`the map pairs layers with layers and single channels with single channels, but ${meaning}`);
}

export const Shuffle = defineOp({
  name: "Shuffle",
  doc: "Rearranges channels and whole layers. Those that the map does not name pass through.",
  inputs: {
    in: port.image(),
    A: port.image({ doc: "A second image to take channels from." }),
  },
  knobs: {
    map: knob.json(
      {},
      z.record(z.string(), z.union([z.string(), z.number()], "expected the name of a channel, or a number")),
      {
        doc:
          "What each output channel takes: a channel of `in`, one of input A, or a number, " +
          'as in `{ "R": "diffuse.R", "A": "A:R", "G": 0 }`. A layer takes a whole layer, as in `{ "rgb": "diffuse" }`.',
      },
    ),
  },
  samples: [
    { map: { R: "B", B: "R", A: "A:R", G: 0 } },
    { map: { A: 1, "matte.R": "A:A" } },
    { map: { kept: "rgba", rgb: "A:rgb" } },
  ],
  describe({ inputs: { in: main, A }, knobs }) {
    // A single channel's entry comes later, so that it overrides its layer's.
    const entries = Object.entries(knobs.map)
      .map(([name, given]) => entriesOf(name, given, main, A))
      .sort((a, b) => b.length - a.length)
      .flat();
    const fillsFormat = entries.some(([, source]) => typeof source === "number" && source !== 0);
    const canvas = fillsFormat ? main.with({ box: boxes.union(main.box, boxes.ofFormat(main.format)) }) : main;
    return canvas.shuffle(Object.fromEntries(entries));
  },
});
