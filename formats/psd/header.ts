import { boxes, type ChannelSource, channels, IMAGE_LIMITS, type Image, type Metadata } from "bipack/sdk";
import { LINEAR_CURVE } from "../../colour/curve.ts";
import type { ColourTag, ImageHeader } from "../codec.ts";
import { readProfile } from "../icc/read.ts";
import { plausibleAspect } from "../pixel-aspect.ts";
import { canvasBox, type Document } from "./document.ts";
import {
  type Decode,
  drawLayer,
  drawNothing,
  drawPaint,
  drawPiece,
  flatten,
  offWhite,
  type Piece,
  SAMPLES,
} from "./draw.ts";
import { doubtOf, obstacleIn, type PaintedLayer, paintedLayers } from "./layers.ts";

/** It leaves room for the composite and for all the spare channels that a file can have. */
const MOST_LAYERS = (IMAGE_LIMITS.channels - 64) / 4;

function colourOf({ canvas, resources: { iccProfile } }: Document): ColourTag<never> | undefined {
  if (!iccProfile) return undefined;
  const meaning = readProfile(Buffer.from(iccProfile), canvas.colours === 1 ? "GRAY" : "RGB");
  if ("tables" in meaning) return { fault: "its ICC profile is made of lookup tables, which are not supported here" };
  // At 32 bits the values are linear whatever curve the profile has, but its primaries still hold.
  return "space" in meaning && canvas.bits === 32 ? { space: { ...meaning.space, curve: LINEAR_CURVE } } : meaning;
}

/** What it takes to stack the layers again. */
function metadataOf(layers: readonly PaintedLayer[]): Metadata {
  const lines = layers.map(({ sheet, groups, bases }) => {
    const isHidden = [sheet, ...groups, ...bases].some((each) => each.isHidden);
    const notes = [sheet.blend !== "normal" && sheet.blend, isHidden && "hidden"].filter(Boolean);
    return notes.length > 0 ? `${sheet.name} (${notes.join(", ")})` : sheet.name;
  });
  return lines.length > 0 ? { "psd:layers": lines.join("; ") } : {};
}

function drawComposite(decode: Decode, { canvas, composite, sheets }: Document): Image {
  const box = canvasBox(canvas);
  if (composite) {
    const picture = drawPaint(decode, composite);
    return composite.isOverWhite ? picture.map(offWhite, { isFloat: canvas.bits === 32 }, { box }) : picture;
  }
  const obstacle = obstacleIn(sheets);
  if (!obstacle) return flatten(decode, sheets).with({ box });
  const error =
    `it was saved without Maximize Compatibility, so it holds no composite, and only Photoshop can draw ${obstacle}. ` +
    'Save it with that option, or set "layer" to read one of its layers';
  return drawNothing(decode, { error }, box);
}

function drawLayers(decode: Decode, layers: readonly PaintedLayer[], document: Document): [string, ChannelSource][] {
  return layers.flatMap((layer) => {
    const warning = doubtOf(layer);
    const picture = layer.sheet.undrawn.includes("contents")
      ? drawNothing(decode, { warning }, canvasBox(document.canvas))
      : drawLayer(decode, layer, warning);
    return channels.RGBA.map((part): [string, ChannelSource] => [`${layer.sheet.name}.${part}`, [picture, part]]);
  });
}

export function headerOf(document: Document): ImageHeader<Piece> {
  const { canvas, composite, mattes, resources, layersFault } = document;
  const all = paintedLayers(document.sheets);
  const layers = all.slice(0, MOST_LAYERS);
  const frame = canvasBox(canvas);
  const box = layers.reduce((union, { sheet }) => boxes.union(union, sheet.paint?.colours[0]?.box ?? frame), frame);
  // An alpha that Read added would cover the whole box, and not only the canvas.
  const hasAlpha = !composite || composite.alpha !== undefined || !boxes.contains(frame, box);
  const aspect = resources.pixelAspectRatio?.aspect ?? 1;
  const painted = layers.flatMap(({ sheet }) => channels.RGBA.map((part) => `${sheet.name}.${part}`));
  const names = [...(hasAlpha ? "RGBA" : "RGB"), ...painted, ...mattes.map(({ name }) => `${name}.matte`)];
  return {
    format: { width: canvas.width, height: canvas.height, pixelAspect: plausibleAspect(aspect) ?? 1 },
    box,
    channels: channels.sort(names),
    // Paint is colour, though the artist calls it "depth" or "mist".
    roles: Object.fromEntries(names.map((name) => [name, /(^|\.)[RGB]$/.test(name) ? "colour" : "matte"])),
    metadata: metadataOf(layers),
    warnings: [
      ...(layersFault ? [`its layers cannot be read (${layersFault}), so only its composite is`] : []),
      ...(all.length > MOST_LAYERS ? [`only the lowest ${MOST_LAYERS} of its ${all.length} layers are read`] : []),
    ],
    samples: canvas.bits === 32 ? "float" : "integer",
    alpha: "straight",
    colour: colourOf(document),
    rows: "all",
    layout: {},
    assemble: (decode) =>
      drawComposite(decode, document).shuffle(
        Object.fromEntries([
          ...(hasAlpha ? [] : [["A", null]]),
          ...drawLayers(decode, layers, document),
          ...mattes.map(({ name, plane }) => [`${name}.matte`, [drawPiece(decode, { plane }), SAMPLES]]),
        ]),
      ),
  };
}
