import type { Colour } from "bipack/sdk";
import { conversionBetween } from "./convert.ts";
import { type ColourContext, DISPLAY_NAMES, toDisplay } from "./display.ts";
import { operationsOfLut } from "./lut/index.ts";
import { applyOperations, convertImage } from "./operations/apply.ts";
import { inverted } from "./operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace, SPACE_NAMES, spaceName } from "./spaces.ts";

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
    applyLut: (image, path, { interpolation = "tetrahedral", invert, ...options } = {}) => {
      const lut = operationsOfLut(path, interpolation, context.files, context.log);
      return applyOperations(image, invert ? inverted(lut) : lut, options);
    },
  }),
};
