import { type ConvertOptions, FileError, type Files, type Image, type Log, type Settings } from "bipack/sdk";
import { acesTone, renderAces } from "./aces-view.ts";
import { type Conversion, conversionBetween, convert, unpremultiplied } from "./convert.ts";
import { type Lookup, throughLut } from "./lut/apply.ts";
import { loadLut } from "./lut/index.ts";
import type { Curves, Lut } from "./lut/lut.ts";
import { colourMap } from "./map-colours.ts";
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

type Look =
  | { readonly kind: "none" }
  | { readonly kind: "aces"; readonly tone: Curves; readonly toScreen: Conversion }
  | ({ readonly kind: "lut" } & Lookup);

interface Viewing {
  readonly straight: boolean;
  /** From the working space to what the look takes. */
  readonly conversion: Conversion;
  readonly look: Look;
}

const show = colourMap<Viewing>((rgb, { straight, conversion, look }, alpha) => {
  const converted = convert(straight ? unpremultiplied(rgb, alpha) : rgb, conversion);
  if (look.kind === "aces") return convert(renderAces(converted, look.tone), look.toScreen);
  return look.kind === "lut" ? throughLut(converted, look) : converted;
});

/** What a node's colour depends on. */
export interface ColourContext {
  readonly settings: Settings;
  readonly files: Files;
  readonly log: Log;
}

function loadShowLut(path: string, { files, log }: ColourContext): Lut {
  const variable = /\$\{[^}]*\}?/.exec(path)?.[0];
  try {
    return loadLut(path, files, log);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const reason = variable && !files.identify(path) ? `the variable ${variable} is not set` : error.reason;
    throw new FileError(path, `${reason} (this is the LUT of settings.view)`);
  }
}

function viewOn(display: ColourSpace, context: ColourContext): Omit<Viewing, "straight"> {
  const { settings } = context;
  const { view } = settings;
  const into = (space: ColourSpace): Conversion => conversionBetween(COLOUR_SPACES.linear, space, settings);
  if (view === "none") return { conversion: into(display), look: { kind: "none" } };
  if (view === "ACES 1.0 SDR") {
    const toScreen = conversionBetween(COLOUR_SPACES.ACEScg, display, settings);
    return { conversion: into(COLOUR_SPACES["ACES2065-1"]), look: { kind: "aces", tone: acesTone(), toScreen } };
  }
  const look: Look = { kind: "lut", lut: loadShowLut(view.lut, context), interpolation: "tetrahedral" };
  return { conversion: into(COLOUR_SPACES[spaceName(view.space)]), look };
}

/** `Colour.toDisplay`. A show LUT is made for its display, so what it gives is not converted again. */
export function toDisplay(
  image: Image,
  display: ColourSpace,
  context: ColourContext,
  options: ConvertOptions = {},
): Image {
  const straight = options.unpremultiply === true && image.channels.includes("A");
  return show(image, { ...viewOn(display, context), straight }, options);
}
