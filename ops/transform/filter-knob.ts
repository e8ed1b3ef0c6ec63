import { FILTERS, knob } from "bipack/sdk";

export const filterKnob = knob.choice("cubic", FILTERS, {
  doc:
    "How pixels are sampled, from impulse (the nearest one) to lanczos6 (the sharpest). " +
    "Shrinking widens every filter but impulse, so nothing aliases.",
});
