import { defineOp, knob, port, Value } from "bipack/sdk";
import { lumaOf } from "../color/measures.ts";
import { balanceKnob, eachOfRgb, spillOf, strongestOf } from "./spill.ts";

export const Despill = defineOp({
  name: "Despill",
  doc:
    "Takes a screen's light off the foreground. The spill is amount × max(0, the screen's channel − the balance " +
    "blend of the other two). It leaves that channel, and restore × its luma × tint is added to R, G and B.",
  inputs: { in: port.image() },
  knobs: {
    screen_type: knob.choice("green", ["green", "blue"], { doc: "The channel that is limited." }),
    amount: knob.number(1, { min: 0, slider: [0, 1], doc: "How much of the spill is removed." }),
    balance: balanceKnob,
    restore: knob.number(0, {
      min: 0,
      slider: [0, 1],
      section: "Brightness",
      doc: "How much of the lost brightness is put back. At 1, with a white tint, luma is unchanged.",
    }),
    tint: knob.color(1, {
      slider: [0, 2],
      section: "Brightness",
      doc: "The colour of what is put back, such as that of the new background.",
    }),
  },
  samples: [{ restore: 1 }, { screen_type: "blue", amount: 0.7, balance: 1, restore: 0.5, tint: [1.2, 1, 0.6] }],
  params: ({ knobs: { screen_type, amount, balance, restore, tint }, settings }) => ({
    isBlue: screen_type === "blue",
    amount,
    balance,
    gains: { r: restore * tint[0], g: restore * tint[1], b: restore * tint[2] },
    weights: settings.luma,
  }),
  pixel({ in: pixel }, { isBlue, amount, balance, gains, weights }) {
    const screen = eachOfRgb((part) => Value.of(Number(part === (isBlue ? "b" : "g"))));
    const spill = spillOf(pixel, strongestOf(screen), balance, amount);
    const lost = lumaOf(spill, weights);
    return eachOfRgb((part) => pixel[part].sub(spill[part]).add(lost.mul(gains[part])));
  },
});
