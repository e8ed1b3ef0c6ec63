import { defineOp, OpError } from "bipack/sdk";
import { findFootage } from "./read/footage.ts";
import { readKnobs } from "./read/knobs.ts";
import { blackPicture, pictureOf } from "./read/picture.ts";

export const Read = defineOp({
  name: "Read",
  doc: "Brings in a still, a numbered sequence of images or a movie, as premultiplied light in the working space.",
  role: "reader",
  knobs: readKnobs,
  clip: { first: "first", last: "last", offset: "offset" },
  async describe(context) {
    if (context.knobs.file === "") throw new OpError('the knob "file" is not set');
    const { file, isBlack, range } = await findFootage(context);
    const picture = isBlack ? blackPicture(file, context) : pictureOf(file, context);
    return picture.with({ range });
  },
});
