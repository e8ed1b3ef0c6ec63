// Which space a file is read as.
import { type AnySpace, type ConfigSpaces, isOwn } from "../../../colour/configured/spaces.ts";
import { builtInNameOf, isAlike } from "../../../colour/configured/stated.ts";
import { conversionBetween } from "../../../colour/convert.ts";
import { spaceOfId } from "../../../colour/interop-ids.ts";
import type { Operations } from "../../../colour/operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace, spaceName } from "../../../colour/spaces.ts";
import { type Configured, configOf } from "../../../colour/system.ts";
import type { ImageHeader } from "../../../formats/codec.ts";
import { interopIdOf } from "../../../formats/exr/colour-tags.ts";
import { doubtLinearIntegers, ruling } from "../file-rules.ts";
import type { ReadContext } from "./knobs.ts";
import type { SourceFile } from "./source-file.ts";

export interface Interpretation {
  /** To decode with. */
  readonly layout: unknown;
  /** From the decoded values to the working space. Raw values and data have none, and are not premultiplied. */
  readonly toLight?: Operations;
  /** Under a config, the space's name. */
  readonly name?: string;
}

type Doubt = (clause: string) => void;

function withoutConfig({ header }: SourceFile, { knobs, settings, log }: ReadContext, doubt: Doubt): Interpretation {
  const { layout, colour, samples } = header;
  const from = (space: ColourSpace): Operations => conversionBetween(space, COLOUR_SPACES.linear, settings);
  const named = knobs.colorspace === "auto" ? header.colourSpace : knobs.colorspace;
  if (named !== undefined) return { layout, toLight: from(COLOUR_SPACES[spaceName(named)]) };
  if (colour && "space" in colour) {
    if (colour.doubt) doubt(colour.doubt);
    return { layout: colour.layout ?? layout, toLight: from(colour.space) };
  }
  const assumed = samples === "float" ? "linear" : "sRGB";
  if (colour) log.warn(`${knobs.file}: ${colour.fault}. It is read as ${assumed}; set "colorspace" to say what it is`);
  return { layout, toLight: from(COLOUR_SPACES[assumed]) };
}

const nameOf = (space: AnySpace): string => space.name ?? "the space of its own tags";

/** The config's space of that built-in name, if there is one, and else the curve and primaries themselves. */
function asNamed(space: ColourSpace, spaces: ConfigSpaces): AnySpace {
  const name = builtInNameOf(space);
  const own = name && spaces.find(name);
  return own && isOwn(own) ? own : { ...space, name };
}

function spaceOfOwnId(id: string, spaces: ConfigSpaces): AnySpace | undefined {
  const own = spaces.config.spaceOfInteropId(id);
  const stated = own ? undefined : spaceOfId(id);
  return own ?? (stated && { ...stated, name: builtInNameOf(stated) ?? id });
}

/** What a profile, chromaticities or a movie's tags state. Plain linear is what many programs write of anything. */
function statedBy({ colour, colourSpace }: ImageHeader, spaces: ConfigSpaces): AnySpace | undefined {
  if (colourSpace !== undefined) return spaces.named(colourSpace);
  if (!colour || !("space" in colour) || colour.isAssumed) return undefined;
  return isAlike(colour.space, COLOUR_SPACES.linear) ? undefined : asNamed(colour.space, spaces);
}

function usualSpaceOf({ colour, samples }: ImageHeader): string {
  return (colour && "space" in colour && builtInNameOf(colour.space)) || (samples === "float" ? "linear" : "sRGB");
}

/** Cameras tag log as if it were video, so a rule that says log is not doubted. */
function contradicts(stated: AnySpace, ruled: AnySpace, spaces: ConfigSpaces): boolean {
  const [ofFile, ofRule] = [spaces.stated(stated), spaces.stated(ruled)];
  if (!ofFile || !ofRule || (isOwn(ruled) && ruled.encoding === "log")) return false;
  return !isAlike({ gamut: ofRule.gamut, ...ofFile }, ofRule);
}

/** Its own id, then a rule that singles it out, then its other tags, and last the rule that takes any file. */
function chooseSpace({ path, header }: SourceFile, spaces: ConfigSpaces, context: ReadContext, doubt: Doubt): AnySpace {
  const { colour, metadata, samples } = header;
  const id = interopIdOf(metadata);
  const identified = id === undefined ? undefined : spaceOfOwnId(id, spaces);
  if (identified && spaces.canReach(identified)) return identified;

  const ruled = ruling(spaces, path, usualSpaceOf(header));
  const stated = statedBy(header, spaces);
  // The decoder itself has converted inks, or a profile of tables.
  const isDecodedToSrgb = colour && "space" in colour && Object(colour.layout).toSrgb === true;
  const followsTags = stated && spaces.canReach(stated) && (ruled.isDefault || isDecodedToSrgb);
  const space = followsTags ? stated : ruled.space;
  const outcome = `it is read as ${nameOf(space)}`;
  if (id !== undefined) doubt(`the config has no space for its colorInteropID, "${id.slice(0, 80)}", so ${outcome}`);
  else if (colour && "fault" in colour && ruled.isDefault) doubt(`${colour.fault}, so ${outcome}`);
  else if (followsTags && colour && "doubt" in colour && colour.doubt) doubt(colour.doubt);
  else if (stated && !followsTags && ruled.isDefault)
    doubt(`the config has no way to ${stated.name ?? "the space"} that its tags state, so ${outcome}`);
  else if (stated && !followsTags && contradicts(stated, space, spaces))
    doubt(`${outcome}, by the config's file rules, although its tags state ${stated.name ?? "another space"}`);
  else if (!followsTags && samples === "integer") doubtLinearIntegers(ruled, context.knobs.file, context.log);
  return space;
}

function underConfig(
  file: SourceFile,
  { spaces, chooses }: Configured,
  context: ReadContext,
  doubt: Doubt,
): Interpretation {
  const { colour, metadata, layout } = file.header;
  const isAuto = context.knobs.colorspace === "auto";
  if (isAuto && interopIdOf(metadata) === "data") return { layout, name: "data" };
  const space = isAuto ? chooseSpace(file, spaces, context, doubt) : spaces.named(context.knobs.colorspace);
  if (isAuto && space.name !== undefined) chooses("colorspace", space.name);
  return {
    layout: (isAuto && colour && "space" in colour && colour.layout) || layout,
    toLight: isOwn(space) && space.isData ? undefined : spaces.between(space, spaces.working),
    name: nameOf(space),
  };
}

export function interpret(file: SourceFile, context: ReadContext): Interpretation {
  const { knobs, colour, log } = context;
  if (knobs.raw) return { layout: file.header.layout };
  const doubt: Doubt = (clause) => log.warn(`${knobs.file}: ${clause}. Set "colorspace" to say what it is`);
  const configured = configOf(colour);
  return configured ? underConfig(file, configured, context, doubt) : withoutConfig(file, context, doubt);
}
