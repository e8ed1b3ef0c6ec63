import { type Knob, type KnobValues, knob, type PixelExpression } from "bipack/sdk";

const resultKnob = (label: string): Knob<PixelExpression | null> =>
  knob.expression("", { label, doc: `The new ${label}. Empty, it passes through.` });

/** What Expression and MergeExpression share. */
export const EXPRESSION_KNOBS = {
  expr0: resultKnob("red"),
  expr1: resultKnob("green"),
  expr2: resultKnob("blue"),
  expr3: resultKnob("alpha"),
  temps: knob.expressions({
    doc: 'Named values for the four expressions, such as [["mean", "(r + g + b) / 3"]]. Each may use those before it.',
  }),
};

export function resultsOf(knobs: KnobValues<typeof EXPRESSION_KNOBS>): Record<string, PixelExpression | null> {
  return { R: knobs.expr0, G: knobs.expr1, B: knobs.expr2, A: knobs.expr3 };
}
