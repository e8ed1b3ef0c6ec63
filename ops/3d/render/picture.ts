// Puts a whole render together: every channel of the meshes' images, averaged over the shutter, over a background.
import { channels, type Image, type PixelFunction } from "bipack/sdk";
import { blendImages, channelsOfAll, idsOfAll, withChannelsOf } from "../../merge/blend-images.ts";
import { counterparts, type Moment } from "./data-passes.ts";
import type { TextureFilter } from "./layout.ts";
import type { Pass } from "./passes.ts";
import { Renderer } from "./renderer.ts";
import { Textures } from "./textures.ts";
import { reduced } from "./view.ts";

const inThrees = (names: readonly string[]): string[][] =>
  Array.from({ length: Math.ceil(names.length / 3) }, (_, index) => names.slice(3 * index, 3 * index + 3));

/** Adds the three channels that were drawn as R, G and B, under their own names. */
const withDrawn = (image: Image, drawn: Image, names: readonly string[]): Image =>
  image.shuffle(Object.fromEntries(names.map((name, index) => [name, [drawn, "RGB"[index]!]])));

/** The shutter sees the meshes move, but their images are those of the frame. */
function withImagesOf(now: Moment, { meshes, view }: Moment): Moment {
  const current = counterparts(meshes, now.meshes);
  return { view, meshes: meshes.map((mesh, index) => ({ ...mesh, image: (current[index] ?? mesh).image })) };
}

interface Options {
  readonly filter: TextureFilter;
  readonly passes: readonly Pass[];
}

export interface Rendered {
  readonly image: Image;
  /** The channels that are mixed by coverage, and those that each pixel takes from one surface. */
  readonly mixed: readonly string[];
  readonly picked: readonly string[];
}

/** Passes and ids are those of `now`, with no blur. */
function renderAll(blank: Image, now: Moment, shutter: readonly Moment[], { filter, passes }: Options): Rendered {
  const images = now.meshes.map(({ image }) => image);
  const data = passes.flatMap((pass) => pass.channels);
  const others = channels.sort(channelsOfAll(images)).filter((name) => ![...channels.RGBA, ...data].includes(name));
  const ids = idsOfAll(images).filter((name) => others.includes(name));
  const layers = others.filter((name) => !ids.includes(name));
  const colour = new Textures(blank, ["R", "G", "B"]);
  const more = inThrees(layers).map((names) => new Textures(blank, names));

  const withLayers = (image: Image, renderer: Renderer): Image =>
    more.reduce((all, textures) => withDrawn(all, renderer.draw(textures, { filter }), textures.channels), image);
  function blurred(): Image {
    const renderers = shutter
      .map((each) => withImagesOf(now, each))
      .map((each) => new Renderer(blank, each.meshes, each.view));
    const pictures = renderers.map((renderer) => withLayers(renderer.draw(colour, { filter }), renderer));
    return pictures.reduce((mean, next, index) => blendImages(mean, next, 1 / (index + 1)));
  }

  const sharp = new Renderer(blank, now.meshes, now.view);
  const main = sharp.draw(colour, { filter, passes });
  const mixed = shutter.length === 0 ? withLayers(main, sharp) : withChannelsOf(blurred(), main, data);
  const image = inThrees(ids).reduce(
    (all, names) =>
      withDrawn(all, sharp.draw(new Textures(blank, names), { filter: "impulse", isPicked: true }), names),
    mixed,
  );
  const roles = others.map((name) => [name, images.find((each) => each.channels.includes(name))!.roles[name]]);
  return {
    image: image.with({ roles: { ...Object.fromEntries(roles), R: "colour", G: "colour", B: "colour", A: "matte" } }),
    mixed: [...channels.RGBA, ...layers],
    picked: [...data, ...ids],
  };
}

/** `shutter` lists the moments to average, or none for no blur. A zoomed-out viewer gets a smaller render. */
export function render(blank: Image, now: Moment, shutter: readonly Moment[], options: Options): Rendered {
  const rendered = renderAll(blank, now, shutter, options);
  const image = rendered.image.withPreview(blank, (small, factor) => {
    const smaller = ({ meshes, view }: Moment): Moment => ({ meshes, view: reduced(view, factor) });
    return renderAll(small, smaller(now), shutter.map(smaller), options).image;
  });
  return { ...rendered, image };
}

const overBackground: PixelFunction<Omit<Rendered, "image">, "in" | "front"> = ({ in: back, front }, names) => {
  const isCovered = front.channel("Z").ne(0);
  const through = front.a.neg().add(1);
  const over = (name: string) => [
    name,
    front.channel(name).add(through.eq(0).select(0, back.channel(name).mul(through))),
  ];
  const inFront = (name: string) => [name, isCovered.select(front.channel(name), back.channel(name))];
  return Object.fromEntries([...names.mixed.map(over), ...names.picked.map(inFront)]);
};

/** The channels that only the background has pass through. */
export function over(background: Image, { image: front, mixed, picked }: Rendered): Image {
  const laid = background.map(overBackground, { mixed, picked }, { inputs: { front } });
  // What the background lacks needs no work.
  return withChannelsOf(
    laid,
    front,
    [...mixed, ...picked].filter((name) => !background.channels.includes(name)),
  );
}
