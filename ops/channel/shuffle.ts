import { boxes, type ChannelSource, channels, defineOp, type Image, knob, OpError, port, z } from "bipack/sdk";

const FROM_A = "A:";

function only(names: readonly string[], given: string): string {
  if (names.length === 1) return names[0]!;
  throw new OpError(`the map takes single channels, but "${given}" means ${names.join(", ") || "no channel"}`);
}

function sourceOf(given: string | number, main: Image, A: Image): ChannelSource {
  if (typeof given === "number") return given;
  const [image, name] = given.startsWith(FROM_A) ? [A, given.slice(FROM_A.length)] : [main, given];
  return [image, only(channels.select(name, image.channels), given)];
}

export const Shuffle = defineOp({
  name: "Shuffle",
  doc: "Rearranges channels. Those that the map does not name pass through.",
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
          'as in `{ "R": "diffuse.R", "A": "A:R", "G": 0 }`.',
      },
    ),
  },
  samples: [{ map: { R: "B", B: "R", A: "A:R", G: 0 } }, { map: { A: 1, "matte.R": "A:A" } }],
  describe({ inputs: { in: main, A }, knobs }) {
    const entries = Object.entries(knobs.map).map(([name, given]): [string, ChannelSource] => [
      only(channels.find(name, main.channels) ?? [name], name),
      sourceOf(given, main, A),
    ]);
    const fillsFormat = entries.some(([, source]) => typeof source === "number" && source !== 0);
    const canvas = fillsFormat ? main.with({ box: boxes.union(main.box, boxes.ofFormat(main.format)) }) : main;
    return canvas.shuffle(Object.fromEntries(entries));
  },
});
