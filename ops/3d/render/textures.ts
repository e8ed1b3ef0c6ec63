import { type Box, boxes, type Image, type Mesh } from "bipack/sdk";
import { levelsOf } from "./levels.ts";

/** A projection that is not cropped shows its image this many formats beyond each side, at most. */
const MOST_OVERHANG = 1;

/** The texels of a mesh's image that can show. Beyond them, the nearest one holds. */
export function textureBox({ image, projection }: Mesh): Box {
  const frame = boxes.ofFormat(image.format);
  if (!projection || projection.crop) return frame;
  const most = boxes.grow(frame, MOST_OVERHANG * image.format.width, MOST_OVERHANG * image.format.height);
  return boxes.union(frame, boxes.intersect(most, image.box));
}

/** Three channels of the meshes' images at a time, as R, G and B beside A. Meshes that share an image share its levels. */
export class Textures {
  private readonly made = new Map<Image, Map<string, readonly Image[]>>();

  constructor(
    private readonly blank: Image,
    readonly channels: readonly string[],
  ) {}

  levelsFor(mesh: Mesh): readonly Image[] {
    const { image } = mesh;
    const box = textureBox(mesh);
    const byBox = this.made.get(image) ?? new Map<string, readonly Image[]>();
    const levels = byBox.get(box.join()) ?? levelsOf(this.finest(image, box));
    this.made.set(image, byBox.set(box.join(), levels));
    return levels;
  }

  /** A picture without alpha is solid. */
  private finest(image: Image, box: Box): Image {
    const colours = this.channels.map((name, index) => ["RGB"[index], [image, name]]);
    const alpha = image.channels.includes("A") ? ([image, "A"] as const) : 1;
    return this.blank
      .with({ box })
      .shuffle({ R: 0, G: 0, B: 0, ...Object.fromEntries(colours), A: alpha })
      .with({ box });
  }
}
