import { type Box, boxes, defineStage, type Need, type OutputTile } from "bipack/sdk";
import type { Easel } from "./easel.ts";
import { loops } from "./loops.ts";
import { INPUT, type Mark, roundedOut } from "./mark.ts";
import { type Work, workFor } from "./needs.ts";
import { ROW_PADDING, Scratch } from "./scratch.ts";
import { drawMark } from "./tools.ts";

/** The name of the stage's input that holds what earlier stages painted. */
export const PAINTED = "painted";

/** A heal works on this many channels at once, one in each lane. */
const LANES = 4;
/** Needs are rounded out to this, so that a growing stroke finds its inputs in the cache. */
const NEED_STEP = 64;

export interface Drawing {
  readonly marks: readonly Mark[];
  readonly bounds: Box;
  /** Within this, the picture so far is the input `PAINTED`. Elsewhere it is the input itself. */
  readonly painted: Box;
  readonly colours: readonly string[];
  readonly matte: string | undefined;
}

/** The canvas's rows are read whole, with their padding, so that they need no second copy. */
const padded = ([left, bottom, right, top]: Box): Box => [left, bottom, right + ROW_PADDING, top];

function load({ canvas, channels, inputs, scratch }: Easel, { rows }: Work, painted: Box): void {
  for (const row of rows) {
    const isPainted = boxes.contains(painted, row);
    const whole = padded([canvas.box[0], row[1], canvas.box[2], row[3]]);
    for (const [plane, channel] of channels.entries())
      inputs[isPainted ? PAINTED : INPUT]!.read(channel, scratch.rows(canvas, plane, row[1]), whole);
    const part = boxes.intersect(painted, row);
    if (isPainted || boxes.isEmpty(part)) continue;
    scratch.briefly(() => {
      loops().copy(canvas.at, scratch.pieces([part]).at, scratch.read(inputs[PAINTED]!, part, channels).at, 0, 0);
    });
  }
}

function store({ canvas, channels, scratch }: Easel, { rows }: Work, output: OutputTile): void {
  for (const box of rows.map((row) => boxes.intersect(row, output.box))) {
    if (boxes.isEmpty(box)) continue;
    scratch.briefly(() => {
      const packed = scratch.sheet(box, channels.length, 0);
      loops().copy(packed.at, scratch.pieces([box]).at, canvas.at, 0, 0);
      for (const [plane, channel] of channels.entries()) output.write(channel, scratch.rows(packed, plane), box);
    });
  }
}

/** The channels in the groups that are drawn together. */
function passesOf(channels: readonly string[], matte: string | undefined): string[][] {
  const others = channels.filter((channel) => channel !== matte);
  const passes = Array.from({ length: Math.ceil(others.length / LANES) }, (_, pass) =>
    others.slice(pass * LANES, (pass + 1) * LANES),
  );
  return others.length < channels.length ? [...passes, [matte!]] : passes;
}

/** Draws a run of marks, in order, on the picture so far. */
export const drawStage = defineStage<Drawing>({
  needs({ params: { marks, bounds, painted }, output }) {
    const { box, sources } = workFor(marks, output.box, bounds);
    const boxesByInput = new Map(sources).set(PAINTED, padded(box));
    if (!boxes.contains(painted, box))
      boxesByInput.set(INPUT, boxes.union(padded(box), sources.get(INPUT) ?? boxes.empty));
    return Object.fromEntries(
      [...boxesByInput].map(([name, needed]): [string, Need] => [name, { box: roundedOut(needed, NEED_STEP) }]),
    );
  },

  compute({ params: { marks, bounds, painted, colours, matte }, inputs, output, checkCancelled }) {
    const work = workFor(marks, output.box, bounds);
    for (const channels of passesOf(output.channels, matte)) {
      const scratch = new Scratch();
      const canvas = scratch.sheet(work.box, channels.length);
      const easel = { canvas, channels, colours, isMatte: channels[0] === matte, inputs, scratch, checkCancelled };
      load(easel, work, painted);
      for (const { mark, pieces } of work.marks) scratch.briefly(() => drawMark(mark, pieces, easel));
      store(easel, work, output);
    }
  },
});
