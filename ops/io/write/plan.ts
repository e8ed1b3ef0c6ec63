import {
  type Box,
  boxes,
  FileError,
  type Files,
  type Image,
  type LoadedFileType,
  type Metadata,
  type ScanPlan,
} from "bipack/sdk";
import { without, withoutColourTags } from "../../../colour/tags.ts";
import type { EncodeRequest, SampleType } from "../../../formats/codec.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import { sizeFault } from "../../../formats/size-limits.ts";
import { keepKeys } from "../../metadata/entries.ts";
import { FILE_SPACE_KEY } from "../file-rules.ts";
import { contentsOf, isAll } from "./contents.ts";
import { type ColourContext, type FileSpace, type FileToWrite, fileSpaceOf, lacksLight } from "./file-space.ts";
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

interface PlanContext extends ColourContext {
  readonly files: Files;
  readonly fileTypes: readonly LoadedFileType[];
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

function metadataOf(input: Image, space: FileSpace | undefined, file: FileToWrite, knobs: WriteKnobs): Metadata {
  const { tagMetadata } = file.type;
  const kept = without(keepKeys(input.metadata, knobs.metadata), [FILE_SPACE_KEY]);
  if (!space || !tagMetadata) return kept;
  const { tags, interopId } = space;
  return {
    ...(tags ? tagMetadata(kept, tags, file.isData || lacksLight(file.image)) : withoutColourTags(kept)),
    ...(interopId && { colorInteropID: interopId }),
  };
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

  const toWrite = { image, type, datatype, isData };
  const space = fileSpaceOf(toWrite, context);
  const request: EncodeRequest = {
    format: input.format,
    box,
    channels: names.map((name) => ({
      name,
      type: type.layered ? sampleTypeOf(name, image, datatype, knobs) : datatype,
    })),
    metadata: metadataOf(input, space, toWrite, knobs),
    colourSpace: space?.tags?.name ?? space?.name,
    colour: space?.tags,
    compression,
    quality,
    parts: knobs.parts,
  };
  const straight = type.alpha === "straight" && datatype !== "float";
  const picture = space?.convert?.(straight) ?? image;
  const encoded = type.fromRgb?.(picture, request) ?? picture;

  for (const loss of knownLosses(type, request, contents, knobs)) context.log.warn(`${file}: ${loss}`);
  const holdsIntegers = datatype !== "half" && datatype !== "float";
  // DPX and some movies have room for alpha, but get it only when it is asked for.
  const dropsAlpha = isAll(knobs.channels) && type.alpha !== "none" && contents.leftOut.includes("A");
  const { image: scanned, watches } = withWatches(encoded, [
    ...(holdsIntegers ? watchClipping(contents, type) : []),
    ...(dropsAlpha ? [watchUnsavedAlpha(input.with({ box }))] : []),
    ...(space?.convert && straight && names.includes("A") ? [watchUncoveredLight(image, type)] : []),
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
