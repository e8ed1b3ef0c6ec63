import type { Box } from "./box.ts";
import type { Files, Log, Settings } from "./context.ts";
import type { Image } from "./image.ts";

/** Which part of an image a change of colour applies to. Layers of data are always left alone. */
export interface ColourOptions {
  /** The channels that may change; all by default. */
  readonly channels?: readonly string[];
  /** The result's box. Without it, the box grows to the format if black changes. */
  readonly box?: Box;
}

export interface ConvertOptions extends ColourOptions {
  /** Divides by alpha first, as for a file with straight alpha. */
  readonly unpremultiply?: boolean;
  /** Multiplies by alpha last, as for what came from such a file. */
  readonly premultiply?: boolean;
}

export interface LutOptions extends ColourOptions {
  /** Between the points of a 3D table; `tetrahedral` by default. */
  readonly interpolation?: "tetrahedral" | "linear";
  /** Goes from the LUT's outputs back to its inputs. */
  readonly invert?: boolean;
}

/** The names that can be given to `Colour`, each list in the order shown. */
export interface ColourNames {
  /** `linear`, which is the working space, is always among them. */
  readonly spaces: readonly string[];
  /** The spaces that monitors have. */
  readonly displays: readonly string[];
}

/**
 * The comp's colour management. Which spaces exist is known only at run time, and an unknown name is an `OpError`.
 * Each call gives a recipe that fuses with the per-pixel work around it.
 */
export interface Colour extends ColourNames {
  /** Converts the curve and the primaries. It gives `image` itself if there is nothing to do. */
  convert(image: Image, from: string, to: string, options?: ConvertOptions): Image;
  /** From the working space to a display's code values, through `settings.view`. They are not clamped. */
  toDisplay(image: Image, display: string, options?: Omit<ConvertOptions, "premultiply">): Image;
  /** Looks colours up in a LUT file, on which the node then depends. */
  applyLut(image: Image, path: string, options?: LutOptions): Image;
}

/** @internal What a node's `Colour` is made from. */
export interface ColourContext {
  readonly settings: Settings;
  readonly files: Files;
  readonly log: Log;
}

/** @internal The built-in bundle holds the code for colour, and the host hands it on to every op. */
export interface ColourSystem extends ColourNames {
  open(context: ColourContext): Colour;
}
