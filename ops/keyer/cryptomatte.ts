import { boxes, defineOp, knob, type Log, type PixelFunction, port, z } from "bipack/sdk";
import { idOfFloat } from "./cryptomatte/ids.ts";
import { findLayer } from "./cryptomatte/layers.ts";
import { type Manifest, manifestOf } from "./cryptomatte/manifest.ts";
import { type Entry, membersOf, parseList, toggle } from "./cryptomatte/matte-list.ts";
import { coloursStage, matteStage } from "./cryptomatte/stages.ts";
import { eachOfRgb } from "./spill.ts";

const HIGHLIGHT = { r: 0.6, g: 0.6, b: 0.25 };

const highlight: PixelFunction = ({ in: pixel }) => eachOfRgb((part) => pixel[part].add(pixel.a.mul(HIGHLIGHT[part])));

/** In rising order. What the manifest lacks is only a warning, since objects come and go from frame to frame. */
function idsOf(entries: readonly Entry[], manifest: Manifest, log: Log): Uint32Array {
  const ids = entries.flatMap((entry) => {
    const members = membersOf(entry, manifest);
    const name = members[0]?.name;
    if (members.length === 0) log.warn(`nothing in the manifest matches ${entry.text}`);
    else if (name !== undefined && !manifest.ids.has(name)) {
      log.warn(`${manifest.fault ?? `the manifest lacks ${entry.text}`}, so names are matched by their hashes`);
    }
    return members.map(({ id }) => id);
  });
  return Uint32Array.from(new Set(ids)).sort();
}

export const Cryptomatte = defineOp({
  name: "Cryptomatte",
  doc:
    "Makes alpha from the objects that a render's Cryptomatte names: the sum of their coverage over all ranks. " +
    "The rest passes through. Click objects in the viewer to add or remove them.",
  inputs: { in: port.image({ doc: "With its Cryptomatte layers as they were read: neither resized nor filtered." }) },
  knobs: {
    layer: knob.text("", { doc: "Which Cryptomatte, such as crypto_object. Empty takes the first." }),
    matteList: knob.text("", {
      label: "matte list",
      multiline: true,
      doc: "Names, parted by commas. * stands for any text. Put a name with a comma in double quotes; \\* is a star.",
    }),
    preview: knob.boolean(false, {
      doc: "Replaces R, G and B with a colour for each object, and lights up the chosen ones. Alpha is the same.",
    }),
  },
  handles: [{ kind: "cryptomatte", layer: "layer", list: "matteList", preview: "preview" }],
  queries: {
    /** The list with the object that covers most of a pixel added or removed. Null where there is none. */
    pickObject: {
      argument: z.object({ at: z.tuple([z.int(), z.int()]).readonly(), layer: z.string(), list: z.string() }),
      async answer({ inputs: { in: image }, plane, files, log }, { at: [x, y], layer: name, list }) {
        const layer = findLayer(image, name.trim());
        const [id] = await plane(image, layer.ranks[0]![0], [x, y, x + 1, y + 1]);
        if (!id || !Number.isFinite(id)) return null;
        return toggle(list, idOfFloat(id), manifestOf(layer, image.metadata, files, log));
      },
    },
  },
  samples: [{ matteList: "ball*", preview: true }, { matteList: "floor, ball2" }],
  stages: [matteStage, coloursStage],
  describe({ inputs: { in: image }, knobs, files, log }) {
    // It is unplugged, or a frame that its Read left black.
    if (boxes.isEmpty(image.box)) return image.shuffle({ A: 0 });
    const layer = findLayer(image, knobs.layer.trim());
    const { ranks } = layer;
    const entries = parseList(knobs.matteList);
    const ids = entries.length > 0 ? idsOf(entries, manifestOf(layer, image.metadata, files, log), log) : undefined;
    const keyed = ids?.length
      ? image.compute(matteStage, { ranks, ids }, { channels: ["A"] })
      : image.shuffle({ A: 0 });
    if (!knobs.preview) return keyed;
    log.warn('"preview" is on, so R, G and B are the objects\' colours, in renders too');
    const colours = image.compute(coloursStage, { ranks }, { channels: ["R", "G", "B"] });
    return colours.shuffle({ A: [keyed, "A"] }).map(highlight, undefined);
  },
});
