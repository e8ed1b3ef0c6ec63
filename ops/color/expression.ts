import { applyExpressions, channels, defineOp, type Image, port } from "bipack/sdk";
import { channelIn } from "../../colour/layers.ts";
import { EXPRESSION_KNOBS, resultsOf } from "./expression-knobs.ts";

const { RGBA, layerOf, partOf } = channels;

/** The image with a layer as its R, G, B and A. A layer without alpha keeps the image's. */
function seenAs(layer: string, image: Image): Image {
  const parts = RGBA.filter((part) => part !== "A" || image.channels.includes(channelIn(layer, part)));
  return image.shuffle(Object.fromEntries(parts.map((part) => [part, [image, channelIn(layer, part)] as const])));
}

export const Expression = defineOp({
  name: "Expression",
  doc:
    "Works out R, G, B and A from formulas, in the language of knob expressions. " +
    "They may also use r, g, b and a; other channels by name, as Z or diffuse.R; x and y, which are 0 at the bottom " +
    "left pixel; and a sample elsewhere, as r(x + 1, y). With a layer in `channels`, r, g, b and a are that layer's.",
  kind: "colour",
  channels: "rgba",
  inputs: { in: port.image() },
  knobs: EXPRESSION_KNOBS,
  samples: [
    {
      temps: [["wave", "x + width / 60 * sin(y / height * 30)"]],
      expr0: "r(wave, y)",
      expr1: "g(wave, y)",
      expr2: "lerp(b(wave, y), 0.6, x / width)",
    },
    { expr0: "abs(r - r(x + 1, y - 2))", expr1: "random(x, y, frame)", expr3: "isnan(g) ? 0 : g > b" },
  ],
  describe({ inputs: { in: image }, knobs, channels: chosen, log }) {
    if (chosen.length > 0 && !chosen.some((name) => RGBA.includes(partOf(name)))) {
      log.warn(`it sets only a layer's R, G, B and A, so it leaves ${chosen.join(", ")} alone. Use a Shuffle after it`);
    }
    const taken = [...new Set(chosen.map(layerOf))].flatMap((layer) => {
      const wanted = Object.entries(resultsOf(knobs)).filter(
        ([part, each]) => each && chosen.includes(channelIn(layer, part)),
      );
      const result = applyExpressions(seenAs(layer, image), Object.fromEntries(wanted), { temps: knobs.temps });
      return wanted.map(([part]) => [channelIn(layer, part), [result, part] as const]);
    });
    return image.shuffle(Object.fromEntries(taken));
  },
});
