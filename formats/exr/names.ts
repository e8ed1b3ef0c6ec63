import { channels } from "bipack/sdk";
import type { Origin } from "./layout.ts";

export interface PartNames {
  readonly name?: string;
  readonly view?: string;
  readonly channels: readonly string[];
}

const COLOURS: ReadonlyMap<string, string> = new Map(
  ["red", "green", "blue", "alpha"].flatMap((word, index): [string, string][] => [
    [word, channels.RGBA[index]!],
    [word[0]!, channels.RGBA[index]!],
  ]),
);

const join = (...pieces: (string | undefined)[]): string => pieces.filter(Boolean).join(".");

/** `red` and `r` mean `R`. Nuke's `rgba` layer and its `depth.Z` are the bare channels. */
function respell(name: string): string {
  const layer = channels.layerOf(name);
  const last = channels.partOf(name);
  const colour = COLOURS.get(last.toLowerCase());
  if (colour) return layer === "rgba" || layer === "rgb" ? colour : join(layer, colour);
  return name === "depth.Z" ? "Z" : name;
}

/** A channel's name among those of all the parts. Views other than the first go just before the last dot. */
function qualify(channel: string, part: PartNames, index: number, firstView: string | undefined): string {
  if (index === 0) return channel;
  const layer = channels.layerOf(channel);
  const view = part.view === firstView ? undefined : part.view;
  if (layer !== "")
    return view && !layer.split(".").includes(view) ? join(layer, view, channels.partOf(channel)) : channel;
  const name = part.name || `part${index}`;
  // Nuke calls its parts "layer.view", even when there is just one view.
  return join(firstView && name.endsWith(`.${firstView}`) ? channels.layerOf(name) : name, channel);
}

/** Gives each channel of each part a name of its own, in our order. Grey without colour also fills R, G and B. */
export function nameChannels(parts: readonly PartNames[]): Origin[] {
  const found = parts.flatMap((part, index) =>
    part.channels.map((channel, place) => ({ name: qualify(channel, part, index, parts[0]!.view), index, place })),
  );
  const origins = new Map<string, Origin>();
  const spelt = new Set(found.map(({ name }) => name));
  for (const { name, index, place } of found) {
    // A name that the file really has is never taken by another channel's new spelling.
    let unique = spelt.has(respell(name)) || origins.has(respell(name)) ? name : respell(name);
    if (origins.has(unique)) unique = join(parts[index]!.name, name);
    for (let copy = index; origins.has(unique) || (unique !== name && spelt.has(unique)); copy++) {
      unique = join(`part${copy}`, name);
    }
    origins.set(unique, [unique, index, place]);
  }

  const grey = origins.get("Y");
  if (grey && !["R", "G", "B", "X"].some((name) => origins.has(name))) {
    origins.delete("Y");
    for (const name of ["R", "G", "B"]) origins.set(name, [name, grey[1], grey[2]]);
  }
  return channels.sort(origins.keys()).map((name) => origins.get(name)!);
}
