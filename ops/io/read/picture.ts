import { boxes, type Image } from "bipack/sdk";
import { lightAndMattes } from "../../../colour/layers.ts";
import { convertImage } from "../../../colour/operations/apply.ts";
import { withoutColourTags } from "../../../colour/tags.ts";
import type { DecodePiece } from "../../../formats/codec.ts";
import { withSidecarFolder } from "../../../formats/exr/sidecar.ts";
import { FILE_SPACE_KEY } from "../file-rules.ts";
import { notingWholeNumbers } from "../whole-numbers.ts";
import { interpret } from "./file-space.ts";
import type { ReadContext } from "./knobs.ts";
import { showLayer, withSolidAlpha } from "./layers.ts";
import { doubtfulLayers, withRolesOfFile } from "./roles.ts";
import type { SourceFile } from "./source-file.ts";

export function pictureOf(file: SourceFile, context: ReadContext): Image {
  const { knobs } = context;
  const { path, stamp, type, header } = file;
  const { format, box, channels, rows } = header;
  const { layout, toLight, name } = interpret(file, context);
  for (const warning of header.warnings ?? []) context.log.warn(`${knobs.file}: ${warning}`);

  const place = header.clip?.placeOf(file.index ?? 0);
  const lane = type.read!.release && path;
  const decode: DecodePiece<unknown> = (piece, extent) => {
    // `stamp` is here only to be hashed, so that a file that changes is decoded again.
    const params = { path, stamp, layout: header.clip ? { place, ...(piece as object) } : piece };
    return context.blank(format).compute(type.decodeStage, params, { lane, ...extent });
  };
  const decoded = header.assemble?.(decode) ?? decode(layout, { box, channels, rows });
  const named = header.toRgb?.(decoded) ?? decoded;
  const stored = withRolesOfFile(named, header, knobs.roles);
  const options = { premultiply: header.alpha === "straight", channels: lightAndMattes(stored), box: stored.box };
  const linear = toLight ? convertImage(stored, toLight, options) : stored;
  for (const layer of linear === stored ? [] : doubtfulLayers(named, stored, header, knobs.roles)) {
    context.log.warn(
      `${knobs.file}: the layer "${layer}" is float beside a half picture, so it is taken for data and its colours are ` +
        'not converted. Set "roles" to say what it is',
    );
  }
  // After the conversion, so that a data layer reaches R, G and B untouched.
  const shown = showLayer(linear, knobs.layer, path);
  const stated = { ...header.metadata, ...header.clip?.metadataOf?.(file.index ?? 0) };
  const metadata = {
    ...(linear === stored ? stated : withoutColourTags(stated)),
    ...(name && { [FILE_SPACE_KEY]: name }),
  };
  const edges = boxes.contains(box, boxes.ofFormat(format)) ? "repeat" : "black";
  return (knobs.auto_alpha ? withSolidAlpha(shown) : shown).with({
    edges,
    metadata: notingWholeNumbers(withSidecarFolder(metadata, path), header),
  });
}

/** It keeps the format and channels of `like`, so that the nodes below find what they expect. */
export function blackPicture(like: SourceFile | undefined, context: ReadContext): Image {
  const picture = like ? pictureOf(like, context) : context.blank().shuffle({ R: 0, G: 0, B: 0, A: 0 });
  return picture.with({ box: boxes.empty, edges: "black" });
}
