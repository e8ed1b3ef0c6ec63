import { boxes } from "../../sdk/box.ts";
import { channels } from "../../sdk/channels.ts";
import type { ChannelSource } from "../../sdk/image.ts";
import { getOrMake } from "../base/recent.ts";
import type { Recipe } from "../graph/image.ts";
import { rolesOfPicture } from "../graph/roles.ts";
import type { Channel } from "../graph/steps.ts";

const { RGBA, layerOf, partOf } = channels;

/** From R, G, B or A, as the pixel function sees them, to the channel that plays that part. */
type Casting = ReadonlyMap<string, string>;

/** Channels named R, G, B and A keep their parts. Others, such as X, Y and Z, fill in as colours, three at a time. */
function castingsOf(layer: string, names: readonly string[]): Casting[] {
  const isColour = (name: string): boolean => RGBA.includes(partOf(name));
  const colours = layer === "" ? RGBA : names.filter(isColour);
  const others = channels.sort(names.filter((name) => !isColour(name)));
  const castings = [new Map(colours.map((name) => [partOf(name), name]))];
  const size = layer === "" ? 1 : 3;
  for (let start = 0; start < others.length; start += size) {
    const group = others.slice(start, start + size);
    // A lone channel, such as depth, is seen as a grey.
    const parts = group.length === 1 ? [group[0]!, group[0]!, group[0]!] : group;
    castings.push(new Map(parts.map((name, index) => [RGBA[index]!, name])));
  }
  return castings;
}

/** Runs a colour op once for each layer that has a chosen channel, with that layer as its R, G, B and A. */
export function applyToLayers(input: Recipe, chosen: readonly string[], apply: (image: Recipe) => Recipe): Recipe {
  const wanted = new Set(chosen);
  const layers = new Map(chosen.map((name): [string, string[]] => [layerOf(name), []]));
  for (const name of new Set([...input.channels, ...chosen])) {
    if (layers.has(layerOf(name))) getOrMake(layers, layerOf(name), () => []).push(name);
  }

  const changes = new Map<string, Channel>();
  for (const casting of [...layers].flatMap(([layer, names]) => castingsOf(layer, names))) {
    if (![...casting.values()].some((name) => wanted.has(name))) continue;
    const isMain = casting.get("R") === "R";
    const sourceOf = (part: string): ChannelSource =>
      casting.has(part) || part === "A" ? [input, casting.get(part) ?? "A"] : 0;
    const seen = isMain ? input : input.shuffle(Object.fromEntries(RGBA.map((part) => [part, sourceOf(part)])));
    for (const [part, channel] of apply(seen).sources) {
      const name = casting.get(part) ?? (isMain && !input.sources.has(part) ? part : undefined);
      const isKept = name !== undefined && (wanted.has(name) || !casting.has(part));
      if (isKept && channel !== seen.sources.get(part) && !changes.has(name)) changes.set(name, channel);
    }
  }
  const box = [...changes.values()].reduce((all, channel) => boxes.union(all, channel.box), input.box);
  return input.replacing(changes, box).with({ roles: rolesOfPicture(changes) });
}
