import { type Box, boxes, channels as channelNames, OpError } from "bipack/sdk";
import { blurInto } from "./blur.ts";
import { coverageOf } from "./cover.ts";
import type { Easel } from "./easel.ts";
import { loops } from "./loops.ts";
import { type Mark, SO_FAR, type Source, sourceBoxOf } from "./mark.ts";
import type { Pieces, Sheet } from "./scratch.ts";
import { smearInto } from "./smear.ts";

/** The loops hold each coordinate of a heal in 16 bits. */
const LONGEST_HEAL = 65_535;

/** Fills these pieces of `result` from a source. With a `coverage`, it may leave out the pixels where that is 0. */
function copyInto(result: Sheet, pieces: Pieces, source: Source, easel: Easel, coverage: Sheet | undefined): void {
  const { scratch, inputs, channels } = easel;
  const { name, shift, matrix } = source;
  function fill({ at }: Pieces, from: Sheet): void {
    if (shift) loops().copy(result.at, at, from.at, shift[0], shift[1]);
    else loops().sample(result.at, at, from.at, scratch.putDoubles(matrix), coverage?.at ?? 0);
  }
  if (name === SO_FAR) fill(pieces, easel.canvas);
  else {
    for (const piece of pieces.boxes)
      scratch.briefly(() =>
        fill(scratch.pieces([piece]), scratch.read(inputs[name]!, sourceBoxOf(source, piece), channels)),
      );
  }
}

/** Matches the tone of `copied` to the canvas around the covered pixels. The pieces must be all of the mark's. */
function matchTone(copied: Sheet, pieces: Pieces, coverage: Sheet, { canvas, scratch }: Easel): void {
  if (Math.max(boxes.width(copied.box), boxes.height(copied.box)) > LONGEST_HEAL)
    throw new OpError(`a heal may span ${LONGEST_HEAL} pixels at most`, { knob: "strokes" });
  loops().heal(copied.at, pieces.at, canvas.at, coverage.at, scratch.take(16 * boxes.area(boxes.grow(copied.box, 4))));
}

/** For a tool that takes each pixel of a channel to itself times a gain, plus a value: those two. */
function gainAndValue({ tool, color, strength }: Mark, channel: string, easel: Easel): [number, number] {
  if (easel.isMatte) return [0, tool === "erase" ? 0 : 1];
  if (tool === "paint") return [0, color[Math.max(0, channelNames.RGBA.indexOf(channelNames.partOf(channel)))]!];
  return [easel.colours.includes(channel) ? 2 ** (tool === "dodge" ? strength : -strength) : 1, 0];
}

/** Draws these pieces of a mark. All that it reads is read before any pixel changes, so it never copies itself. */
export function drawMark(mark: Mark, parts: readonly Box[], easel: Easel): void {
  const { canvas, scratch } = easel;
  const { tool, source } = mark;
  const pieces = scratch.pieces(parts);
  const coverage = coverageOf(mark, pieces, easel);

  if (easel.isMatte || tool === "paint" || tool === "dodge" || tool === "burn") {
    const changes = easel.channels.flatMap((channel) => gainAndValue(mark, channel, easel));
    loops().layAffine(canvas.at, pieces.at, coverage.at, scratch.putFloats(changes));
    return;
  }
  const result = scratch.sheet(coverage.box, canvas.count);
  if (source) copyInto(result, pieces, source, easel, tool === "heal" ? undefined : coverage);
  if (tool === "heal") matchTone(result, pieces, coverage, easel);
  if (tool === "blur") blurInto(result, pieces, mark, easel);
  if (tool === "smear") smearInto(result, pieces, mark, easel);
  loops().lay(canvas.at, pieces.at, coverage.at, result.at);
}
