// Which space a file is written in, and what it can say of that.
import { type Colour, type Image, type Log, type Settings, sequence } from "bipack/sdk";
import { type AnySpace, type ConfigSpaces, isOwn } from "../../../colour/configured/spaces.ts";
import { tagsOf } from "../../../colour/configured/tags.ts";
import { onDisplay } from "../../../colour/display.ts";
import { holdsData, lightAndMattes } from "../../../colour/layers.ts";
import { convertImage } from "../../../colour/operations/apply.ts";
import type { Operations } from "../../../colour/operations/operation.ts";
import { COLOUR_SPACES, type NamedSpace, namedSpace, spaceName } from "../../../colour/spaces.ts";
import { type Configured, configOf } from "../../../colour/system.ts";
import type { SampleType } from "../../../formats/codec.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import { doubtLinearIntegers, ruling } from "../file-rules.ts";
import type { WriteKnobs } from "./knobs.ts";

export interface ColourContext {
  readonly knobs: WriteKnobs;
  readonly settings: Settings;
  readonly colour: Colour;
  readonly log: Log;
}

export interface FileToWrite {
  readonly image: Image;
  readonly type: OutputType;
  readonly datatype: SampleType;
  /** Whatever is in R, G and B is data. */
  readonly isData: boolean;
}

export interface FileSpace {
  readonly name: string;
  /** Absent where the curve or the primaries are not known. */
  readonly tags?: NamedSpace;
  /** For a type that can hold one, in place of the id of `tags`. */
  readonly interopId?: string;
  /** Absent for raw values and data, which are not unpremultiplied either. */
  convert?(unpremultiply: boolean): Image;
}

/** An alpha alone is a picture's, but beside measurements it does not make them one. */
export const lacksLight = (image: Image): boolean =>
  image.channels.some((name) => holdsData(image, name)) && !Object.values(image.roles).includes("colour");

const holdsFloats = ({ datatype }: FileToWrite): boolean => datatype === "half" || datatype === "float";

const usualSpaceOf = (file: FileToWrite): string => (holdsFloats(file) ? "linear" : (file.type.colourSpace ?? "sRGB"));

function builtInName(file: FileToWrite, { knobs, colour }: ColourContext): string {
  if (file.isData && !knobs.raw) return "linear";
  if (knobs.view && !knobs.raw && knobs.display !== "") return knobs.display;
  if (knobs.colorspace !== "auto") return knobs.colorspace;
  if (knobs.view) return colour.displays.find((name) => name === file.type.colourSpace) ?? "sRGB";
  return usualSpaceOf(file);
}

function withoutConfig(file: FileToWrite, context: ColourContext): FileSpace {
  const { knobs, colour, settings } = context;
  const { image } = file;
  const tags = namedSpace(spaceName(builtInName(file, context)), settings);
  const { name } = tags;
  function convert(unpremultiply: boolean): Image {
    const { box } = image;
    if (knobs.view) return colour.toDisplay(image, name, { unpremultiply, view: knobs.display_view }).with({ box });
    return colour.convert(image, "linear", name, { unpremultiply, channels: lightAndMattes(image), box });
  }
  return knobs.raw || file.isData ? { name, tags } : { name, tags, convert };
}

function described(space: AnySpace, spaces: ConfigSpaces): FileSpace {
  const name = space.name!;
  if (isOwn(space) && space.isData) return { name, interopId: "data" };
  const stated = spaces.stated(space);
  const interopId = (isOwn(space) && space.interopId) || undefined;
  // A curve alone lies on the working space's primaries.
  const gamut = stated?.gamut ?? spaces.stated(spaces.working)?.gamut;
  const tags = stated && tagsOf({ curve: stated.curve, gamut }, interopId ?? name);
  return { name, interopId, tags: tags && !stated?.gamut ? { ...tags, name } : tags };
}

/** Measurements are stated to be linear on the working primaries, which no Read then changes. */
function dataSpace(spaces: ConfigSpaces): FileSpace {
  const gamut = spaces.stated(spaces.working)?.gamut;
  const tags = tagsOf({ ...COLOUR_SPACES.linear, gamut }, "linear");
  return { name: "linear", interopId: "data", tags: tags && { ...tags, name: "linear" } };
}

function underConfig(file: FileToWrite, { spaces, views, chooses }: Configured, context: ColourContext): FileSpace {
  const { knobs, settings, log } = context;
  const { image, type } = file;
  const named = knobs.colorspace === "auto" ? undefined : spaces.named(knobs.colorspace);
  if (knobs.raw) return described(named!, spaces);
  if (file.isData || (!named && !knobs.view && lacksLight(image))) return dataSpace(spaces);

  const ruled = ruling(spaces, sequence.at(knobs.file, settings.first), usualSpaceOf(file));
  const choice = { view: knobs.display_view };
  const shown = !knobs.view
    ? undefined
    : named && knobs.display === ""
      ? views.showIn(named, choice)
      : views.show(knobs.display, choice);
  const space = shown?.space ?? named ?? ruled.space;
  const result = described(space, spaces);
  if (!shown && !named) {
    chooses("colorspace", result.name);
    if (!holdsFloats(file)) doubtLinearIntegers(ruled, knobs.file, log);
  }
  const isStated = result.tags || result.interopId === "data" || (result.interopId && type.tagMetadata);
  if (!isStated && ruled.space.name !== result.name) {
    const misreading = `the config's rules would read it as ${ruled.space.name}`;
    log.warn(`${knobs.file}: nothing in it can state that it holds ${result.name}, and ${misreading}`);
  }

  const { box } = image;
  if (shown)
    return {
      ...result,
      convert: (unpremultiply) => onDisplay(image, shown.operations, { unpremultiply }).with({ box }),
    };
  if (isOwn(space) && space.isData) return result;
  const operations: Operations = spaces.between(spaces.working, space);
  const options = { channels: lightAndMattes(image), box };
  return { ...result, convert: (unpremultiply) => convertImage(image, operations, { ...options, unpremultiply }) };
}

/** Of raw values, the space is known only if the knob says. */
export function fileSpaceOf(file: FileToWrite, context: ColourContext): FileSpace | undefined {
  const { knobs, colour } = context;
  if (knobs.raw && knobs.colorspace === "auto") return undefined;
  const configured = configOf(colour);
  return configured ? underConfig(file, configured, context) : withoutConfig(file, context);
}
