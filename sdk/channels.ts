import { OpError } from "./errors.ts";
import { nearestName } from "./nearest.ts";

const RGBA: readonly string[] = Object.freeze(["R", "G", "B", "A"]);

/** A layer's name ends at the last dot. Bare channels have the layer "". */
const layerOf = (channel: string): string => channel.slice(0, Math.max(0, channel.lastIndexOf(".")));

/** `R` for both `R` and `diffuse.R`. */
const partOf = (channel: string): string => channel.slice(channel.lastIndexOf(".") + 1);

const layers = (names: readonly string[]): string[] => [...new Set(names.map(layerOf))].filter((layer) => layer !== "");

const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function rank(channel: string): number {
  const index = RGBA.indexOf(partOf(channel));
  return index < 0 ? RGBA.length : index;
}

/** Bare channels first, then layer by layer; R, G, B and A lead within each. */
function sort(names: Iterable<string>): string[] {
  return [...names].sort((a, b) => compareText(layerOf(a), layerOf(b)) || rank(a) - rank(b) || compareText(a, b));
}

const KEYWORDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["none", []],
  ["rgb", ["R", "G", "B"]],
  ["rgba", RGBA],
  ["alpha", ["A"]],
  ["red", ["R"]],
  ["green", ["G"]],
  ["blue", ["B"]],
  ...[...RGBA, "Z"].map((channel): [string, string[]] => [channel.toLowerCase(), [channel]]),
]);

/** @internal By its `selection`, the host finds the knob to name. */
export class UnknownLayerError extends OpError {
  constructor(
    message: string,
    readonly selection: ChannelSelection,
  ) {
    super(message);
  }
}

function selectOne(name: string, available: readonly string[], selection: ChannelSelection): readonly string[] {
  if (available.includes(name)) return [name];
  const inLayer = available.filter((channel) => name !== "" && layerOf(channel) === name);
  if (inLayer.length > 0) return inLayer;
  if (name.toLowerCase() === "all") return available;
  const meant = KEYWORDS.get(name.toLowerCase());
  if (meant) return meant;

  const known = layers(available);
  if (known.includes(layerOf(name))) return [name];
  const offer = known.length > 0 ? `Its layers are ${known.join(", ")}` : "It has no layers";
  const bare = available.filter((channel) => layerOf(channel) === "").join(", ") || "none";
  const lacked = layerOf(name) || name;
  const nearest = nearestName(lacked, layerOf(name) === "" ? [...known, "all", ...KEYWORDS.keys()] : known);
  const hint = nearest === undefined ? "" : `. Did you mean "${nearest}"?`;
  const message = `the image has no layer "${lacked}". ${offer}; its bare channels: ${bare}${hint}`;
  throw new UnknownLayerError(message, selection);
}

/** What a `channels` knob holds: `all`, `none`, `rgb`, `rgba`, `alpha`, a layer, a channel, or a list of these. */
export type ChannelSelection = string | readonly string[];

/**
 * The channels that a selection names in an image with the `available` ones. R, G, B, A and Z may be named
 * though missing, and read as 0. An unknown layer throws an error that lists the known ones.
 */
function select(selection: ChannelSelection, available: readonly string[]): string[] {
  const names = typeof selection === "string" ? [selection] : selection;
  return [...new Set(names.flatMap((name) => selectOne(name, available, selection)))];
}

/** The channels that a destination's name already means among the `available` ones, or undefined if it is a new name. */
function find(name: string, available: readonly string[]): string[] | undefined {
  if (partOf(name).trim() === "") throw new OpError(`"${name}" is not a name for a channel or a layer`);
  try {
    return select(name, available);
  } catch (error) {
    if (error instanceof UnknownLayerError) return undefined;
    throw error;
  }
}

export const channels = { RGBA, layerOf, partOf, layers, sort, select, find };
