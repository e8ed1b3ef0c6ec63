import type { Bundle, Colour } from "bipack/sdk";
import { ConfigSpaces } from "./configured/spaces.ts";
import { summarise } from "./configured/summary.ts";
import { ConfigViews } from "./configured/views.ts";
import { conversionBetween } from "./convert.ts";
import { DISPLAY_NAMES, noLooks, onDisplay, toDisplay, VIEWS, type ViewChoice } from "./display.ts";
import { operationsOfLut } from "./lut/index.ts";
import { openConfig } from "./ocio/index.ts";
import { applyOperations, convertImage } from "./operations/apply.ts";
import { inverted, type Operations } from "./operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace, SPACE_NAMES, spaceName } from "./spaces.ts";

type ColourSystem = NonNullable<Bundle["colour"]>;
type ColourContext = Parameters<ColourSystem["open"]>[0];
type NodeConfig = NonNullable<ColourContext["config"]>;

/** A comp's config, as one node sees it. */
export interface Configured extends Pick<NodeConfig, "chooses"> {
  readonly spaces: ConfigSpaces;
  readonly views: ConfigViews;
}

/** Where a comp's operations come from: the built-in spaces, or its config. */
interface Conversions {
  between(from: string, to: string): Operations;
  toDisplay(display: string, choice: ViewChoice): Operations;
  viewsOf(display: string): readonly string[];
  throughLooks(looks: string, isInverse: boolean): Operations;
}

const spaceOf = (name: string): ColourSpace => COLOUR_SPACES[spaceName(name)];

const builtInConversions = (context: ColourContext): Conversions => ({
  between: (from, to) => conversionBetween(spaceOf(from), spaceOf(to), context.settings),
  toDisplay: (display, choice) => toDisplay(display, choice, context),
  viewsOf: () => Object.keys(VIEWS),
  throughLooks(looks): never {
    throw noLooks(looks);
  },
});

const configConversions = (open: () => Configured): Conversions => ({
  between(from, to) {
    const { spaces } = open();
    return spaces.between(spaces.named(from), spaces.named(to));
  },
  toDisplay: (display, choice) => open().views.show(display, choice).operations,
  viewsOf: (display) => open().views.viewsOf(display),
  throughLooks(looks, isInverse) {
    const { config, working } = open().spaces;
    return config.throughLooks(working.name, looks, isInverse);
  },
});

/** The config is opened on first use, so that only the nodes which convert colours depend on it. */
function openerOf(context: ColourContext, sources: NodeConfig): () => Configured {
  let opened: Configured | undefined;
  return () => {
    if (opened) return opened;
    const menus = sources.menus();
    // What the config itself warns of, the comp has told already.
    let isOpen = false;
    const log: typeof sources.log = { ...sources.log, warn: (...words) => isOpen && sources.log.warn(...words) };
    const spaces = new ConfigSpaces(openConfig(context.settings.ocio!, { ...sources, log }), menus);
    isOpen = true;
    opened = { spaces, views: new ConfigViews(spaces, context), chooses: sources.chooses };
    return opened;
  };
}

const openers = new WeakMap<Colour, () => Configured>();

/** For Read and Write, which deal in what files state as well as in names. Undefined for a comp without a config. */
export const configOf = (colour: Colour): Configured | undefined => openers.get(colour)?.();

function open(context: ColourContext): Colour {
  const opener = context.config && openerOf(context, context.config);
  const conversions = opener ? configConversions(opener) : builtInConversions(context);
  const colour: Colour = {
    spaces: context.names.spaces,
    displays: context.names.displays,
    convert: (image, from, to, options) => convertImage(image, conversions.between(from, to), options),
    toDisplay: (image, display, { view, looks, invert, ...options } = {}) =>
      onDisplay(image, conversions.toDisplay(display, { view, looks, invert }), options),
    viewsOf: conversions.viewsOf,
    applyLooks: (image, looks, { invert = false, ...options } = {}) =>
      looks.trim() === "" ? image : applyOperations(image, conversions.throughLooks(looks, invert), options),
    applyLut: (image, path, { interpolation = "tetrahedral", invert, ...options } = {}) => {
      const lut = operationsOfLut(path, interpolation, context.files, context.log);
      return applyOperations(image, invert ? inverted(lut) : lut, options);
    },
  };
  if (opener) openers.set(colour, opener);
  return colour;
}

/** What the host gives to every op as `colour`, built-in or not. */
export const colourSystem: ColourSystem = {
  spaces: SPACE_NAMES,
  displays: DISPLAY_NAMES,
  summarise: (path, workingSpace, sources) => summarise(openConfig(path, sources), workingSpace),
  open,
};
