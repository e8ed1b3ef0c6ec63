import { type Format, type Image, type KnobValues, knob, type Matrix, warp } from "bipack/sdk";
import { filterKnob } from "./filter-knob.ts";

/** The knobs of every op that moves an image by a matrix. */
export const moveKnobs = {
  filter: filterKnob,
  black_outside: knob.boolean(true, { doc: "When off, the edge pixels repeat to fill the format." }),
  motionblur: knob.integer(0, {
    min: 0,
    max: 1024,
    slider: [0, 32],
    doc: "How many moments of the shutter's time are averaged. 0 turns motion blur off.",
  }),
  shutter: knob.number(0.5, {
    min: 0,
    slider: [0, 2],
    doc: "How many frames the shutter stays open, centred on the frame.",
  }),
};

type MoveKnobs = KnobValues<typeof moveKnobs>;

interface MoveContext<Knobs> {
  readonly inputs: { readonly in: Image };
  readonly knobs: Knobs;
  readonly frame: number;
  knobsAt(frame: number): Promise<Knobs>;
}

/** The middles of equal parts of the time that the shutter is open. */
export function moments(frame: number, { motionblur, shutter }: Pick<MoveKnobs, "motionblur" | "shutter">): number[] {
  return Array.from({ length: motionblur }, (_, index) => frame + shutter * ((index + 0.5) / motionblur - 0.5));
}

/** The input, moved by the matrix for each time, with motion blur. */
export async function moveOverTime(
  { inputs, knobs, frame }: MoveContext<MoveKnobs>,
  matrixAt: (time: number) => Matrix | Promise<Matrix>,
): Promise<Image> {
  const times = knobs.motionblur > 1 ? moments(frame, knobs) : [frame];
  return warp(inputs.in, {
    matrices: await Promise.all(times.map((time) => matrixAt(time))),
    filter: knobs.filter,
    edges: knobs.black_outside ? "black" : "repeat",
  });
}

/** The input, moved by the matrix that the knobs give, with motion blur. */
export function move<Knobs extends MoveKnobs>(
  context: MoveContext<Knobs>,
  matrixOf: (knobs: Knobs, format: Format) => Matrix,
): Promise<Image> {
  const { inputs, knobs, frame, knobsAt } = context;
  return moveOverTime(context, async (time) =>
    matrixOf(time === frame ? knobs : await knobsAt(time), inputs.in.format),
  );
}
