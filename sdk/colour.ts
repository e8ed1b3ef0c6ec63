import type { Box } from "./box.ts";
import type { ConfigMenus } from "./colour-menus.ts";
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

export interface DisplayOptions extends Omit<ConvertOptions, "premultiply"> {
  /** One of the display's views, or a built-in one. Without it, or with "", it is `settings.view`. */
  readonly view?: string;
  /** The config's looks to apply, in place of the view's own. */
  readonly looks?: string;
  /** Goes from the display's code values back to the working space. */
  readonly invert?: boolean;
}

export interface LookOptions extends ColourOptions {
  readonly invert?: boolean;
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
  /** The config's displays or, without one, the spaces that monitors have. The first is the default. */
  readonly displays: readonly string[];
}

/**
 * The comp's colour management. Which spaces exist is known only at run time, and an unknown name is an `OpError`.
 * Under a config the names are its own, and a built-in name that it lacks still works if its primaries can be told.
 * Each call gives a recipe that fuses with the per-pixel work around it.
 */
export interface Colour extends ColourNames {
  /** Converts the curve and the primaries. It gives `image` itself if there is nothing to do. */
  convert(image: Image, from: string, to: string, options?: ConvertOptions): Image;
  /** From the working space to a display's code values, which are not clamped. "" is the comp's own display. */
  toDisplay(image: Image, display: string, options?: DisplayOptions): Image;
  /** The views that a display offers. The first is its default. */
  viewsOf(display: string): readonly string[];
  /** Applies the config's looks, such as "grade, -neutral", to light in the working space. */
  applyLooks(image: Image, looks: string, options?: LookOptions): Image;
  /** Looks colours up in a LUT file, on which the node then depends. */
  applyLut(image: Image, path: string, options?: LutOptions): Image;
}

/** @internal What an OpenColorIO config needs from outside. */
export interface ConfigSources {
  readonly files: Files;
  readonly log: Log;
  /** A context variable's value, if the comp sets it or, where that may be used, the environment does. */
  variable(name: string, mayUseEnvironment: boolean): string | undefined;
}

/** @internal How one node reaches `settings.ocio`. */
export interface NodeConfig extends ConfigSources {
  /** It throws if the config or the working space cannot be used. */
  menus(): ConfigMenus;
  /** Tells what a knob's `auto` has come to. That may rest on a file's path, which digests and collections ignore. */
  chooses(knob: string, space: string): void;
}

/** @internal What a node's `Colour` is made from. */
export interface ColourContext {
  readonly settings: Settings;
  readonly files: Files;
  readonly log: Log;
  readonly names: ColourNames;
  readonly config?: NodeConfig;
}

/** @internal What a comp takes from its config. */
export interface ConfigSummary {
  /** The same object for as long as it holds the same. */
  readonly menus: ConfigMenus;
  readonly luma: Settings["luma"];
  /** Why the working space cannot be used. The menus then name a stand-in. */
  readonly workingSpaceFault?: string;
}

/** @internal The built-in bundle holds the code for colour, and the host hands it on to every op. */
export interface ColourSystem extends ColourNames {
  /** It throws an `OpError` for a config that is missing or damaged. */
  summarise(path: string, workingSpace: string, sources: ConfigSources): ConfigSummary;
  open(context: ColourContext): Colour;
}
