import {
  type ConvertOptions,
  type DisplayOptions,
  FileError,
  type Files,
  type Image,
  type Log,
  OpError,
  type Settings,
} from "bipack/sdk";
import { CINEMA_TO_VIDEO, cinemaRendering } from "./aces1/rendering.ts";
import { aces2View } from "./aces2/rendering.ts";
import { conversionBetween } from "./convert.ts";
import { operationsOfLut } from "./lut/index.ts";
import { applyOperations } from "./operations/apply.ts";
import { inverted, type Operations } from "./operations/operation.ts";
import { PRIMARIES } from "./primaries.ts";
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

export type View = Settings["view"];
type ViewName = Extract<View, string>;

/** What `Colour.toDisplay` may be told besides the display. */
export type ViewChoice = Pick<DisplayOptions, "view" | "looks" | "invert">;

export function loadShowLut(path: string, { files, log }: ColourContext): Operations {
  const variable = /\$\{[^}]*\}?/.exec(path)?.[0];
  try {
    return operationsOfLut(path, "tetrahedral", files, log);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const reason = variable && !files.identify(path) ? `the variable ${variable} is not set` : error.reason;
    throw new FileError(path, `${reason} (this is the LUT of settings.view)`);
  }
}

const into = (space: ColourSpace, settings: Settings): Operations =>
  conversionBetween(COLOUR_SPACES.linear, space, settings);

/** Each goes from the working space to a display. */
export const VIEWS: Readonly<Record<ViewName, (display: ColourSpace, settings: Settings) => Operations>> = {
  none: into,
  "ACES 1.0 SDR": (display, settings) => [
    ...into(COLOUR_SPACES["ACES2065-1"], settings),
    ...cinemaRendering({ isRefitted: false }),
    ...CINEMA_TO_VIDEO,
    ...conversionBetween(COLOUR_SPACES.ACEScg, display, settings),
  ],
  "ACES 2.0 SDR": aces2View({ nits: 100, primaries: PRIMARIES.rec709 }),
  "ACES 2.0 HDR 1000": aces2View({ nits: 1000, primaries: PRIMARIES.p3 }),
};

export const builtInView = (name: string): ViewName | undefined =>
  (Object.keys(VIEWS) as ViewName[]).find((each) => each.toLowerCase() === name.toLowerCase());

export const noLooks = (looks: string): OpError =>
  new OpError(`the look "${looks}" needs an OpenColorIO config, and settings.ocio names none`);

/** For a comp without a config. A show LUT is made for its display, so what it gives is not converted again. */
export function toDisplay(display: string, choice: ViewChoice, context: ColourContext): Operations {
  const { settings } = context;
  if (choice.looks) throw noLooks(choice.looks);
  const screen = COLOUR_SPACES[spaceName(display || DISPLAY_NAMES[0])];
  const view = choice.view ? builtInView(choice.view) : settings.view;
  if (!view)
    throw new OpError(`there is no view named "${choice.view}". The views are ${Object.keys(VIEWS).join(", ")}`);
  const shown =
    typeof view === "string"
      ? VIEWS[view](screen, settings)
      : [...into(COLOUR_SPACES[spaceName(view.space!)], settings), ...loadShowLut(view.lut!, context)];
  return choice.invert ? inverted(shown) : shown;
}

/** Puts an image through a view's operations. Only its own alpha is divided by, and no layer's. */
export function onDisplay(image: Image, operations: Operations, options: ConvertOptions): Image {
  const unpremultiply = options.unpremultiply === true && image.channels.includes("A");
  return applyOperations(image, operations, { ...options, unpremultiply });
}
