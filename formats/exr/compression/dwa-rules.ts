// Each DWA chunk carries rules that say, by a channel's type and the end of its name, how the channel is stored.
import { channels } from "bipack/sdk";
import type { Patch } from "../block.ts";
import { PIXEL_TYPES, type PixelType } from "../layout.ts";
import { badPixels } from "./compression.ts";

const SCHEMES = ["deflate", "lossy", "runs"] as const;
type Scheme = (typeof SCHEMES)[number];

export interface Rule {
  readonly suffix: string;
  readonly anyCase?: boolean;
  readonly type: PixelType;
  readonly scheme: Scheme;
  /** 0, 1 or 2 for the red, green or blue of a layer that is turned into Y'CbCr; otherwise -1. */
  readonly primary: number;
}

const legacy = (suffixes: string, scheme: Scheme, primary: number, types: readonly PixelType[]): Rule[] =>
  suffixes.split(" ").flatMap((suffix) => types.map((type) => ({ suffix, anyCase: true, type, scheme, primary })));

/** For chunks from before version 2, which carry none. */
export const LEGACY_RULES: readonly Rule[] = [
  ...["r red", "g grn green", "b blu blue"].flatMap((names, index) => legacy(names, "lossy", index, ["half", "float"])),
  ...legacy("y by ry", "lossy", -1, ["half", "float"]),
  ...legacy("a", "runs", -1, PIXEL_TYPES),
];

export function readRules(bytes: Buffer): Rule[] {
  const rules: Rule[] = [];
  for (let at = 0; at < bytes.length; ) {
    const end = bytes.indexOf(0, at);
    if (end < 0 || end + 3 > bytes.length) throw badPixels();
    const flags = bytes[end + 1]!;
    const scheme = SCHEMES[(flags >> 2) & 3];
    const type = PIXEL_TYPES[bytes[end + 2]!];
    const primary = (flags >> 4) - 1;
    if (!scheme || !type || primary > 2 || (primary >= 0 && scheme !== "lossy")) throw badPixels();
    rules.push({ suffix: bytes.toString("utf8", at, end), anyCase: (flags & 1) === 1, type, scheme, primary });
    at = end + 3;
  }
  return rules;
}

export function rulesToBytes(rules: readonly Rule[]): Buffer {
  return Buffer.concat(
    rules.flatMap(({ suffix, type, scheme, primary }) => [
      Buffer.from(suffix),
      Buffer.of(0, ((primary + 1) << 4) | (SCHEMES.indexOf(scheme) << 2), PIXEL_TYPES.indexOf(type)),
    ]),
  );
}

/** A chunk's patches, in the order in which each scheme stores them. */
export interface Sorting {
  readonly deflate: readonly Patch[];
  readonly runs: readonly Patch[];
  /** The red, green and blue of each layer that has all three; then the other channels, each by itself. */
  readonly lossy: readonly (readonly Patch[])[];
  /**
   * Some versions of OpenEXR order the layers by their names, others by their channels' names, and a chunk does not
   * say which. These are the patches whose place depends on it.
   */
  readonly disputed: readonly Patch[];
}

const sampledAlike = (a?: Patch, b?: Patch): boolean =>
  !!a && !!b && a.channel.xSampling === b.channel.xSampling && a.channel.ySampling === b.channel.ySampling;

export function sortPatches(patches: readonly Patch[], rules: readonly Rule[]): Sorting {
  const byKey = new Map(
    rules.map((rule) => [`${rule.type} ${rule.anyCase ? rule.suffix.toLowerCase() : rule.suffix}`, rule]),
  );
  const sorted: Record<Scheme, Patch[]> = { deflate: [], lossy: [], runs: [] };
  const layers = new Map<string, Patch[]>();
  for (const patch of patches) {
    const { name, type } = patch.channel;
    const folded = byKey.get(`${type} ${channels.partOf(name).toLowerCase()}`);
    const rule = folded?.anyCase ? folded : byKey.get(`${type} ${channels.partOf(name)}`);
    sorted[rule?.scheme ?? "deflate"].push(patch);
    const layer = layers.get(channels.layerOf(name)) ?? [];
    layers.set(channels.layerOf(name), layer);
    if (rule && rule.primary >= 0) layer[rule.primary] = patch;
  }

  const triples = [...layers].filter(([, [red, green, blue]]) => sampledAlike(red, green) && sampledAlike(red, blue));
  const byName = triples.toSorted(([a], [b]) => Buffer.from(a).compare(Buffer.from(b)));
  const grouped = new Set(triples.flatMap(([, layer]) => layer));
  const singles = sorted.lossy.filter((patch) => !grouped.has(patch)).map((patch) => [patch]);
  return {
    deflate: sorted.deflate,
    runs: sorted.runs,
    lossy: [...triples.map(([, layer]) => layer), ...singles],
    disputed: triples.filter((triple, index) => triple !== byName[index]).flatMap(([, layer]) => layer),
  };
}
