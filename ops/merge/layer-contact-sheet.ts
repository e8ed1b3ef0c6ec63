import { type Box, boxes, channels, defineOp, type Image, knob, type PixelFunction, port } from "bipack/sdk";
import { fillGlyphs, inkOf, type Page } from "../draw/text/ink.ts";
import { loadTypesetter } from "../draw/text.ts";
import { layerPicture } from "../viewer/layer.ts";
import { gridFor, gridKnobs, paste, pasteCells, placeOf } from "./grid.ts";

/** A label's strip, under its picture, as a share of that picture's height. */
const LABEL_HEIGHT = 0.12;
/** About how many ems a character takes. */
const CHARACTER_WIDTH = 0.62;

/** "" for R, G, B and A, then the other bare channels, such as Z, and then the layers. */
function layersOf(names: readonly string[]): string[] {
  const bare = names.filter((name) => channels.layerOf(name) === "");
  return [...new Set([...bare.map((name) => (channels.RGBA.includes(name) ? "" : name)), ...channels.layers(names)])];
}

/** Each name is set in its strip, smaller if it would not fit. */
async function labelsOf(labels: readonly { text: string; strip: Box }[], pixelAspect: number): Promise<Page[]> {
  const { typeset } = await loadTypesetter();
  const pages: Page[] = [];
  for (const { text, strip: box } of labels) {
    const size = Math.min(0.7 * boxes.height(box), (boxes.width(box) * pixelAspect) / (CHARACTER_WIDTH * text.length));
    const style = { font: undefined, weight: 400, leading: 0, xjustify: "center", yjustify: "center" } as const;
    if (size > 0) pages.push((await typeset(text, { ...style, size, box, pixelAspect })).page);
  }
  return pages;
}

const withInk: PixelFunction<undefined, "in" | "ink"> = ({ in: { r, g, b }, ink: { a } }) => ({
  r: r.lerp(1, a),
  g: g.lerp(1, a),
  b: b.lerp(1, a),
});

export const LayerContactSheet = defineOp({
  name: "LayerContactSheet",
  doc:
    "Shows every layer of a picture in a grid, as R, G and B, each above its name. " +
    "Values are not rescaled, so turn the viewer's exposure down to read depth and positions.",
  inputs: { in: port.image() },
  knobs: {
    ...gridKnobs,
    gap: knob.integer(4, { min: 0, slider: [0, 100], doc: "The pixels between cells, and around the grid." }),
    labels: knob.boolean(true, { doc: "Writes each layer's name under it." }),
    format: knob.format({ doc: "The size of the sheet; the comp's by default." }),
  },
  samples: [{}, { columns: 1, gap: 0, labels: false, format: [20, 30, 2] }],
  stages: [paste, fillGlyphs],
  moves: () => null,
  async describe({ inputs: { in: image }, knobs, blank, log }) {
    const layers = layersOf(image.channels);
    const grid = gridFor(layers.length, knobs);
    const room = grid.rows * grid.columns;
    if (layers.length > room)
      log.warn(`its grid has room for ${room} of ${layers.length} layers. Clear rows or columns`);
    const stripShare = knobs.labels ? LABEL_HEIGHT : 0;
    const labelled = { ...image.format, height: image.format.height * (1 + stripShare) };
    const cells = layers.slice(0, room).map((layer, index) => {
      const [x, y, r, t] = placeOf(index, labelled, grid, knobs.gap, knobs.format);
      const divide = Math.round(y + ((t - y) * stripShare) / (1 + stripShare));
      const [place, strip]: [Box, Box] = [
        [x, divide, r, t],
        [x, y, r, divide],
      ];
      return { image: layerPicture(image, layer).image, place, strip, text: layer || "rgba" };
    });

    const canvas = blank(knobs.format).with({ metadata: image.metadata, range: image.range });
    const sheet = pasteCells(canvas, cells, ["R", "G", "B"]).with({ roles: { R: "colour", G: "colour", B: "colour" } });
    const pages = knobs.labels ? await labelsOf(cells, knobs.format.pixelAspect) : [];
    return pages.reduce<Image>((sofar, page) => {
      const ink = canvas.compute(fillGlyphs, { page, pixelSize: 1 }, { box: inkOf(page, 1), channels: ["A"] });
      return sofar.map(withInk, undefined, { inputs: { ink }, box: sheet.box });
    }, sheet);
  },
});
