const PUT_BACK = "Drag its corners into place where it shows, and track again";

/** Why a plane can be lost, and what to do about each. */
export const LOSSES = {
  changed: { why: "too little of it looks as it did. It may be covered, blurred or not flat", advice: PUT_BACK },
  outside: { why: "it has left the frame", advice: "Add a shape on a part of the same plane that stays in view" },
  matte: { why: "the matte covers it", advice: "Add a shape on a part of the same plane that stays in view" },
  ambiguous: { why: "several places look like it", advice: PUT_BACK },
  blank: {
    why: "its shapes hold no detail at the reference frame",
    advice: "They may be too small, outside the picture, under the matte, or on flat colour",
  },
  plain: {
    why: "what shows of it has too little detail to fix its motion",
    advice: "Draw a larger shape that takes in corners, or choose a simpler model",
  },
} as const;

export type Loss = keyof typeof LOSSES;
