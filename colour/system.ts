import type { Colour } from "bipack/sdk";
import { conversionBetween, convertImage } from "./convert.ts";
import { type ColourContext, DISPLAY_NAMES, toDisplay } from "./display.ts";
import { type Lookup, throughLut } from "./lut/apply.ts";
import { loadLut } from "./lut/index.ts";
import { colourMap } from "./map-colours.ts";
import { COLOUR_SPACES, type ColourSpace, SPACE_NAMES, spaceName } from "./spaces.ts";

const lookedUp = colourMap<Lookup>(throughLut);

const spaceOf = (name: string): ColourSpace => COLOUR_SPACES[spaceName(name)];

/** What the host gives to every op as `colour`, built-in or not. */
export const colourSystem = {
  spaces: SPACE_NAMES,
  displays: DISPLAY_NAMES,
  open: (context: ColourContext): Colour => ({
    spaces: SPACE_NAMES,
    displays: DISPLAY_NAMES,
    convert: (image, from, to, options) =>
      convertImage(image, conversionBetween(spaceOf(from), spaceOf(to), context.settings), options),
    toDisplay: (image, display, options) => toDisplay(image, spaceOf(display), context, options),
    applyLut: (image, path, { interpolation = "tetrahedral", ...options } = {}) =>
      lookedUp(image, { lut: loadLut(path, context.files, context.log), interpolation }, options),
  }),
};
