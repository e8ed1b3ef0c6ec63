import {
  type Box,
  boxes,
  type Colour,
  FileError,
  type Files,
  type Image,
  type LoadedFileType,
  type Log,
  type ScanPlan,
  type Settings,
} from "bipack/sdk";
import { holdsData, lightAndMattes } from "../../../colour/layers.ts";
import { namedSpace, spaceName } from "../../../colour/spaces.ts";
import type { EncodeRequest, SampleType } from "../../../formats/codec.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import { sizeFault } from "../../../formats/size-limits.ts";
import { keepKeys } from "../../metadata/entries.ts";
import { contentsOf, isAll } from "./contents.ts";
import type { WriteKnobs } from "./knobs.ts";
import { knownLosses } from "./losses.ts";
import { allowed, findWriter, outputTypeOf } from "./output-type.ts";
import { isStMap, sampleTypeOf } from "./sample-types.ts";
import { planSound, type SoundPlan } from "./sound.ts";
import { type Watch, watchClipping, watchUncoveredLight, watchUnsavedAlpha, withWatches } from "./watches.ts";

export interface WriteJob {
  /** With its frame marks. */
  readonly file: string;
  readonly codec: string;
  readonly datatype: SampleType;
  readonly sound: SoundPlan | undefined;
  readonly request: EncodeRequest;
  readonly watches: readonly Watch[];
}

interface PlanContext {
  readonly knobs: WriteKnobs;
  readonly settings: Settings;
  readonly colour: Colour;
  readonly files: Files;
  readonly fileTypes: readonly LoadedFileType[];
  readonly log: Log;
}

/** A file cannot have an empty window, so it gets one black pixel. */
const SMALLEST_BOX: Box = [0, 0, 1, 1];

function boxToWrite({ format, box }: Image, type: OutputType, file: string): Box {
  const formatFault = sizeFault(format.width, format.height, type.longestSide);
  if (formatFault) throw new FileError(file, `the format is too large to write: ${formatFault}`);
  if (!type.layered) return boxes.ofFormat(format);
  const boxFault = sizeFault(boxes.width(box), boxes.height(box), type.longestSide);
  if (boxFault) throw new FileError(file, `the bounding box is too large to write: ${boxFault}. Crop it first`);
  return boxes.isEmpty(box) ? SMALLEST_BOX : box;
}

/** What the file holds. Of raw values, that is known only if the knob says. */
function spaceOf(
  { knobs, colour }: PlanContext,
  type: OutputType,
  datatype: SampleType,
  isData: boolean,
): string | undefined {
  if (knobs.raw) return knobs.colorspace === "auto" ? undefined : knobs.colorspace;
  if (isData) return "linear";
  if (knobs.colorspace !== "auto") return knobs.colorspace;
  if (knobs.view) return colour.displays.find((name) => name === type.colourSpace) ?? "sRGB";
  return datatype === "half" || datatype === "float" ? "linear" : (type.colourSpace ?? "sRGB");
}

/** An alpha alone is a picture's, but beside measurements it does not make them one. */
const lacksLight = (image: Image): boolean =>
  image.channels.some((name) => holdsData(image, name)) && !Object.values(image.roles).includes("colour");

function inFileSpace(image: Image, space: string, unpremultiply: boolean, { knobs, colour }: PlanContext): Image {
  const { box } = image;
  if (knobs.view) return colour.toDisplay(image, space, { unpremultiply }).with({ box });
  return colour.convert(image, "linear", space, { unpremultiply, channels: lightAndMattes(image), box });
}

/** Settles all that is known of a file before its pixels, and refuses whatever cannot be written. */
export function planFile(input: Image, context: PlanContext): ScanPlan<WriteJob> {
  const { knobs } = context;
  const { file, codec, quality } = knobs;
  const fileType = findWriter(file, context.fileTypes, context.log);
  const type = outputTypeOf(knobs, fileType);
  const datatype = allowed(type.name, "datatype", knobs.datatype, type.datatypes);
  const compression = type.compressions
    ? allowed(type.name, "compression", knobs.compression, type.compressions)
    : "auto";
  const box = boxToWrite(input, type, file);
  const contents = contentsOf(input.with({ box }), knobs.channels, type);
  const { image, names } = contents;
  const isData = contents.isData || (isStMap(input) && knobs.colorspace === "auto" && !knobs.view && !type.lossy);

  const colourSpace = spaceOf(context, type, datatype, isData);
  const space = colourSpace === undefined ? undefined : namedSpace(spaceName(colourSpace), context.settings);
  const converts = space && !knobs.raw && !isData;
  const metadata = keepKeys(input.metadata, knobs.metadata);
  const request: EncodeRequest = {
    format: input.format,
    box,
    channels: names.map((name) => ({
      name,
      type: type.layered ? sampleTypeOf(name, image, datatype, knobs) : datatype,
    })),
    metadata: space && type.tagMetadata ? type.tagMetadata(metadata, space, isData || lacksLight(image)) : metadata,
    colourSpace: space?.name,
    colour: space,
    compression,
    quality,
    parts: knobs.parts,
  };
  const straight = type.alpha === "straight" && datatype !== "float";
  const picture = converts ? inFileSpace(image, space.name, straight, context) : image;
  const encoded = type.fromRgb?.(picture, request) ?? picture;

  for (const loss of knownLosses(type, request, contents, knobs)) context.log.warn(`${file}: ${loss}`);
  const holdsIntegers = datatype !== "half" && datatype !== "float";
  // DPX and some movies have room for alpha, but get it only when it is asked for.
  const dropsAlpha = isAll(knobs.channels) && type.alpha !== "none" && contents.leftOut.includes("A");
  const { image: scanned, watches } = withWatches(encoded, [
    ...(holdsIntegers ? watchClipping(contents, type) : []),
    ...(dropsAlpha ? [watchUnsavedAlpha(input.with({ box }))] : []),
    ...(converts && straight && names.includes("A") ? [watchUncoveredLight(image, type)] : []),
  ]);
  return {
    image: scanned,
    box,
    channels: [...names, ...watches.map(({ channel }) => channel)],
    rows: type.rows?.(request),
    fileType,
    job: { file, codec, datatype, sound: planSound(type, context), request, watches },
  };
}
