import { type Box, boxes, channels as channelNames, type InputTile } from "bipack/sdk";
import { blurInto } from "./blur.ts";
import { cover } from "./cover.ts";
import { matchTone } from "./heal.ts";
import { loops } from "./loops.ts";
import { type Mark, SO_FAR, type Source, sourceBoxOf } from "./mark.ts";
import { copy, originOf, type Scratch, type Sheet } from "./sheets.ts";
import { smearInto } from "./smear.ts";

/** Up to four channels of the picture so far, and all that a tool needs to work on them. */
export interface Easel {
  readonly canvas: Sheet;
  readonly channels: readonly string[];
  /** The channels that hold light, which alone are dodged and burnt. */
  readonly colours: readonly string[];
  /** The canvas is the matte of the paint. */
  readonly isMatte: boolean;
  readonly inputs: Readonly<Record<string, InputTile | undefined>>;
  readonly scratch: Scratch;
  checkCancelled(): void;
}

/** A box of some channels of a tile. */
export function sheetOf(tile: InputTile, box: Box, channels: readonly string[], scratch: Scratch): Sheet {
  const sheet = scratch.sheet(box, channels.length, 0);
  for (const [plane, channel] of channels.entries()) tile.read(channel, scratch.packed(sheet, plane), box);
  return sheet;
}

/** Fills these pieces of `result` from a source. With a `coverage`, it may leave out the pixels where that is 0. */
function copyInto(result: Sheet, pieces: readonly Box[], source: Source, easel: Easel, coverage?: Sheet): void {
  const { scratch } = easel;
  const matrix = source.shift ? 0 : scratch.put(Float64Array.from(source.matrix));
  for (const piece of pieces) {
    scratch.briefly(() => {
      const from =
        source.name === SO_FAR
          ? easel.canvas
          : sheetOf(easel.inputs[source.name]!, sourceBoxOf(source, piece), easel.channels, scratch);
      if (source.shift) return copy(result, piece, from, ...source.shift);
      const planes = [result.count, result.step, from.step] as const;
      const skip = [coverage?.origin ?? 0, coverage !== undefined] as const;
      loops().sample(
        result.origin,
        result.stride,
        ...piece,
        from.origin,
        from.stride,
        ...from.box,
        matrix,
        ...planes,
        ...skip,
      );
    });
  }
}

/** For a tool that takes each pixel to itself times a gain, plus a value: those two, or undefined to leave it alone. */
function gainAndValue({ tool, color, strength }: Mark, channel: string, easel: Easel): [number, number] | undefined {
  if (easel.isMatte) return [0, tool === "erase" ? 0 : 1];
  if (tool === "paint") return [0, color[Math.max(0, channelNames.RGBA.indexOf(channelNames.partOf(channel)))]!];
  return easel.colours.includes(channel) ? [2 ** (tool === "dodge" ? strength : -strength), 0] : undefined;
}

/** Draws these pieces of a mark. All that it reads is read before any pixel changes, so it never copies itself. */
export function drawMark(mark: Mark, pieces: readonly Box[], easel: Easel): void {
  const { canvas, scratch } = easel;
  const { tool, source } = mark;
  const box = pieces.reduce(boxes.union);
  const coverage = scratch.sheet(box, 1);
  cover(coverage, pieces, mark, scratch, easel.checkCancelled);

  if (easel.isMatte || tool === "paint" || tool === "dodge" || tool === "burn") {
    for (const [plane, channel] of easel.channels.entries()) {
      const change = gainAndValue(mark, channel, easel);
      if (!change) continue;
      for (const piece of pieces)
        loops().layAffine(
          originOf(canvas, plane),
          canvas.stride,
          ...piece,
          coverage.origin,
          coverage.stride,
          ...change,
        );
    }
    return;
  }

  const result = scratch.sheet(box, canvas.count);
  if (source) copyInto(result, pieces, source, easel, tool === "heal" ? undefined : coverage);
  if (tool === "heal") matchTone(result, pieces, canvas, coverage, scratch);
  if (tool === "blur") blurInto(result, pieces, canvas, mark, scratch, easel.checkCancelled);
  if (tool === "smear") smearInto(result, pieces, canvas, mark, scratch, easel.checkCancelled);
  for (let plane = 0; plane < canvas.count; plane++) {
    const [under, over] = [originOf(canvas, plane), originOf(result, plane)];
    for (const piece of pieces)
      loops().layPlane(under, canvas.stride, ...piece, coverage.origin, coverage.stride, over);
  }
}
