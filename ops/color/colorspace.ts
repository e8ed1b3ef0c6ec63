import { defineOp, knob, port } from "bipack/sdk";
import { type Conversion, changesNothing, conversionBetween, convert } from "../../colour/convert.ts";
import { colourMap } from "../../colour/map-colours.ts";
import { COLOUR_SPACES, SPACE_NAMES } from "../../colour/spaces.ts";
import { withoutColourTags } from "../../formats/exr/colour-tags.ts";

const converted = colourMap<Conversion>(convert);

export const Colorspace = defineOp({
  name: "Colorspace",
  doc: "Converts colours from one space to another: the curve and the primaries. Data layers are left alone.",
  kind: "colour",
  inputs: { in: port.image() },
  knobs: {
    from: knob.choice("linear", SPACE_NAMES, { doc: "What the input holds. Linear is the working space." }),
    to: knob.choice("linear", SPACE_NAMES, { doc: "What the result holds. Linear is the working space." }),
  },
  samples: [{ to: "ACEScct" }, { from: "sRGB", to: "Linear Rec.2020", channels: "all" }],
  describe({ inputs, knobs, settings, channels }) {
    const conversion = conversionBetween(COLOUR_SPACES[knobs.from], COLOUR_SPACES[knobs.to], settings);
    if (changesNothing(conversion)) return inputs.in;
    return converted(inputs.in, conversion, { channels }).with({ metadata: withoutColourTags(inputs.in.metadata) });
  },
});
