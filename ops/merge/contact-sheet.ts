import {
  type Box,
  boxes,
  defineOp,
  defineStage,
  type Format,
  type Image,
  knob,
  type Matrix,
  matrices,
  port,
  warp,
} from "bipack/sdk";
import { channelsOfAll, rangeOfAll } from "./blend-images.ts";

interface Grid {
  readonly rows: number;
  readonly columns: number;
}

function gridFor(count: number, { rows, columns }: Readonly<Record<keyof Grid, number | null>>): Grid {
  const across = columns ?? Math.max(1, Math.ceil(rows === null ? Math.sqrt(count) : count / rows));
  return { columns: across, rows: rows ?? Math.max(1, Math.ceil(count / across)) };
}

/** The whole pixels that a picture of this shape fills, in the middle of its cell. */
function placeOf(index: number, picture: Format, { rows, columns }: Grid, gap: number, sheet: Format): Box {
  const cellWidth = (sheet.width - gap * (columns + 1)) / columns;
  const cellHeight = (sheet.height - gap * (rows + 1)) / rows;
  const aspect = (picture.width * picture.pixelAspect) / (picture.height * sheet.pixelAspect);
  const width = Math.min(cellWidth, cellHeight * aspect);
  const height = width / aspect;
  const x = gap + (index % columns) * (cellWidth + gap) + (cellWidth - width) / 2;
  const y = gap + (rows - 1 - Math.floor(index / columns)) * (cellHeight + gap) + (cellHeight - height) / 2;
  return [Math.round(x), Math.round(y), Math.round(x + width), Math.round(y + height)];
}

const scaleToFill = (place: Box, { width, height }: Format): Matrix =>
  matrices.scale(boxes.width(place) / width, boxes.height(place) / height);

/** The image's format, scaled to the size of `place` and left at the origin. */
function thumbnailOf(image: Image, place: Box): Image {
  const format = { width: boxes.width(place), height: boxes.height(place), pixelAspect: 1 };
  const scale = scaleToFill(place, image.format);
  return warp(image.with({ box: boxes.ofFormat(image.format) }), { matrices: [scale], edges: "repeat", format });
}

/** Copies each thumbnail to its place, so the cost does not grow with their number. */
const paste = defineStage<Readonly<Record<string, Box>>>({
  needs: ({ params: places, output }) =>
    Object.fromEntries(
      Object.entries(places).map(([name, place]) => [
        name,
        { box: boxes.move(boxes.intersect(place, output.box), -place[0], -place[1]) },
      ]),
    ),
  compute({ params: places, inputs, output }) {
    for (const [name, place] of Object.entries(places)) {
      const part = boxes.intersect(place, output.box);
      if (boxes.isEmpty(part)) continue;
      for (const channel of output.channels) output.write(channel, inputs[name]!.plane(channel), part);
    }
  },
});

export const ContactSheet = defineOp({
  name: "ContactSheet",
  doc:
    "Lays its inputs out in a grid, from the top left, row by row. Each is scaled to fit its cell and keeps its shape. " +
    "Inputs that the grid has no room for are not evaluated.",
  inputs: { in: port.images({ doc: "The pictures. An unplugged one leaves its cell empty." }) },
  knobs: {
    rows: knob.integer(null, { min: 1, slider: [1, 10], doc: "How many rows; by default, enough for all inputs." }),
    columns: knob.integer(null, {
      min: 1,
      slider: [1, 10],
      doc: "How many columns; by default, enough for all inputs.",
    }),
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
      return image ? [{ name: `in${index}`, image, place: placeOf(index, image.format, grid, gap, format) }] : [];
    });
    const images = cells.map(({ image }) => image);
    const shown = cells.filter(({ place }) => !boxes.isEmpty(place));
    return blank(format)
      .with({ metadata: images[0]?.metadata, range: rangeOfAll(images) })
      .compute(paste, Object.fromEntries(shown.map(({ name, place }) => [name, place])), {
        inputs: Object.fromEntries(shown.map(({ name, image, place }) => [name, thumbnailOf(image, place)])),
        box: boxes.ofFormat(format),
        channels: channelsOfAll(images),
      });
  },
});
