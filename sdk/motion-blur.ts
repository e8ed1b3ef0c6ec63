import { type KnobValues, knob } from "./knobs.ts";

const knobs = {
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

/** The middles of equal parts of the time that the shutter is open or, with no blur, just the frame. */
function times(frame: number, { motionblur, shutter }: KnobValues<typeof knobs>): number[] {
  if (motionblur <= 1) return [frame];
  return Array.from({ length: motionblur }, (_, index) => frame + shutter * ((index + 0.5) / motionblur - 0.5));
}

/** For an op that blurs by averaging moments: its knobs, and the times that they stand for. */
export const motionBlur = { knobs, times };
