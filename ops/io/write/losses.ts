// What a file will lack that the picture held or the artist asked for. No warning names a frame's own values, so that a
// render gives each of them once.
import { channels } from "bipack/sdk";
import type { EncodeRequest, Fact } from "../../../formats/codec.ts";
import { commonMetadata } from "../../../formats/common-metadata.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import { type Contents, isAll } from "./contents.ts";
import type { WriteKnobs } from "./knobs.ts";

const list = (items: readonly string[]): string =>
  items.length < 2 ? items.join() : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** What a program takes an untagged file to hold, so that nothing is lost. */
const ASSUMED_SPACE = "sRGB";

function factsOf({ metadata, format, colour }: EncodeRequest): [Fact, string | false | undefined][] {
  const { timecode, reel, fps } = commonMetadata(metadata);
  return [
    ["timecode", timecode && "the time code"],
    ["reel", reel && "the reel name"],
    ["fps", fps !== undefined && "the frame rate"],
    ["pixelAspect", format.pixelAspect !== 1 && `the pixel aspect of ${format.pixelAspect}`],
    ["colourSpace", colour && colour.name !== ASSUMED_SPACE && `the colour space ${colour.name}`],
  ];
}

function lostFacts(type: OutputType, request: EncodeRequest): string[] {
  const held = factsOf(request).filter(([, words]) => words);
  const kept = held.length > 0 ? (type.keeps?.(request) ?? []) : [];
  const lost = held.filter(([fact]) => !kept.includes(fact)).map(([, words]) => words as string);
  const them = lost.length > 1 ? "them" : "it";
  return lost.length === 0
    ? []
    : [`${type.name} has no standard field for ${list(lost)}, so other programs may not find ${them}`];
}

/** `all` asks only for what the type can hold. */
function lostChannels(type: OutputType, { leftOut }: Contents, knobs: WriteKnobs): string[] {
  if (isAll(knobs.channels)) return [];
  const names = new Set(leftOut.map((name) => (name === "A" ? "alpha" : channels.layerOf(name) || name)));
  return names.size === 0 ? [] : [`${type.name} cannot hold ${list([...names])}, which "channels" asks for`];
}

/** Nobody expects the knob of a lossy type, whose compression is its own. */
function ignoredCompression({ name, compressions, lossy }: OutputType, { compression }: WriteKnobs): string[] {
  if (compressions || lossy || compression === "auto") return [];
  return [`"compression" is ${compression}, but it is for OpenEXR, and ${name} ignores it`];
}

const ignoredParts = ({ name, hasParts }: OutputType, { parts }: WriteKnobs): string[] =>
  parts && !hasParts ? [`"parts" is on, but it is for OpenEXR, and ${name} ignores it`] : [];

/** Those that are known before any pixel is. `watches.ts` has the others. */
export function knownLosses(type: OutputType, request: EncodeRequest, contents: Contents, knobs: WriteKnobs): string[] {
  return [
    ...lostFacts(type, request),
    ...lostChannels(type, contents, knobs),
    ...ignoredCompression(type, knobs),
    ...ignoredParts(type, knobs),
  ];
}
