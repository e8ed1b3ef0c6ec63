import { defineOp, knob, matrices, port } from "bipack/sdk";
import { channelsOfAll, rangeOfAll } from "./blend-images.ts";
import { gridFor, gridKnobs, paste, pasteCells, placeOf, scaleToFill } from "./grid.ts";

export const ContactSheet = defineOp({
  name: "ContactSheet",
  doc:
    "Lays its inputs out in a grid, from the top left, row by row. Each is scaled to fit its cell and keeps its shape. " +
    "Inputs that the grid has no room for are not evaluated.",
  inputs: { in: port.images({ doc: "The pictures. An unplugged one leaves its cell empty." }) },
  knobs: {
    ...gridKnobs,
    gap: knob.integer(0, { min: 0, slider: [0, 100], doc: "The pixels between cells, and around the grid." }),
    format: knob.format({ doc: "The size of the sheet; the comp's by default." }),
  },
  samples: [
    { rows: 2, columns: 2, gap: 4 },
    { columns: 1, format: [20, 30, 2] },
  ],
  stages: [paste],
  frames: ({ knobs: { rows, columns }, frame }) => ({
    in: (index: number) => (index < (rows ?? Infinity) * (columns ?? Infinity) ? [frame] : []),
  }),
  moves:
    ({ inputs, knobs }) =>
    (index) => {
      const { format } = inputs.in[index]!;
      const place = placeOf(index, format, gridFor(inputs.in.length, knobs), knobs.gap, knobs.format);
      return matrices.chain(scaleToFill(place, format), matrices.move(place[0], place[1]));
    },
  describe({ inputs, knobs, frame, blank }) {
    const { gap, format } = knobs;
    const grid = gridFor(inputs.in.length, knobs);
    const cells = inputs.in.slice(0, grid.rows * grid.columns).flatMap((input, index) => {
      const image = input?.at(frame);
      return image ? [{ image, place: placeOf(index, image.format, grid, gap, format) }] : [];
    });
    const images = cells.map(({ image }) => image);
    const sheet = blank(format).with({ metadata: images[0]?.metadata, range: rangeOfAll(images) });
    return pasteCells(sheet, cells, channelsOfAll(images));
  },
});
