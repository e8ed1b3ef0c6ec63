import { type ConvertOptions, FileError, type Files, type Image, type Log, type Settings } from "bipack/sdk";
import { videoRendering } from "./aces1/rendering.ts";
import { conversionBetween } from "./convert.ts";
import { operationsOfLut } from "./lut/index.ts";
import { applyOperations } from "./operations/apply.ts";
import type { Operations } from "./operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace, type SpaceName, spaceName } from "./spaces.ts";

/** The spaces that monitors have. The first is the default. */
export const DISPLAY_NAMES = [
  "sRGB",
  "Rec.1886",
  "rec709",
  "Display P3",
  "Rec.2100 PQ",
  "Rec.2100 HLG",
] as const satisfies readonly SpaceName[];

/** What a node's colour depends on. */
export interface ColourContext {
  readonly settings: Settings;
  readonly files: Files;
  readonly log: Log;
}

function loadShowLut(path: string, { files, log }: ColourContext): Operations {
  const variable = /\$\{[^}]*\}?/.exec(path)?.[0];
  try {
    return operationsOfLut(path, "tetrahedral", files, log);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const reason = variable && !files.identify(path) ? `the variable ${variable} is not set` : error.reason;
    throw new FileError(path, `${reason} (this is the LUT of settings.view)`);
  }
}

function viewOn(display: ColourSpace, context: ColourContext): Operations {
  const { settings } = context;
  const { view } = settings;
  const into = (space: ColourSpace): Operations => conversionBetween(COLOUR_SPACES.linear, space, settings);
  if (view === "none") return into(display);
  if (view === "ACES 1.0 SDR") {
    const toScreen = conversionBetween(COLOUR_SPACES.ACEScg, display, settings);
    return [...into(COLOUR_SPACES["ACES2065-1"]), ...videoRendering(), ...toScreen];
  }
  const lut = loadShowLut(view.lut, context);
  return [...into(COLOUR_SPACES[spaceName(view.space)]), ...lut];
}

/** `Colour.toDisplay`. A show LUT is made for its display, so what it gives is not converted again. */
export function toDisplay(
  image: Image,
  display: ColourSpace,
  context: ColourContext,
  options: ConvertOptions = {},
): Image {
  const unpremultiply = options.unpremultiply === true && image.channels.includes("A");
  return applyOperations(image, viewOn(display, context), { ...options, unpremultiply });
}
