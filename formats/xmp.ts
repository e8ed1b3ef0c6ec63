// Time code, reel, rate and pixel aspect as XMP's Dynamic Media properties, which Adobe defines.

import { parseXml, XmlElement } from "@rgrove/parse-xml";
import type { EncodeRequest } from "./codec.ts";
import { type CommonMetadata, commonMetadata, exactRate } from "./common-metadata.ts";
import { aspectToStore } from "./kept-facts.ts";
import { aspectAsRatio, plausibleAspect } from "./pixel-aspect.ts";

const elementsIn = (parent: XmlElement): XmlElement[] => parent.children.filter((child) => child instanceof XmlElement);

const NAMESPACE = "http://ns.adobe.com/xmp/1.0/DynamicMedia/";

/** The rates that a time code's format can name. */
const RATES: Readonly<Record<string, number>> = {
  "23976": 24_000 / 1001,
  "24": 24,
  "25": 25,
  "2997": 30_000 / 1001,
  "30": 30,
  "50": 50,
  "5994": 60_000 / 1001,
  "60": 60,
};
const NAMED_RATES: Readonly<Record<string, number>> = { NTSC: 30_000 / 1001, PAL: 25 };

/** XML cannot hold control characters, and a JPEG's packet must fit in one segment. */
const STORABLE_REEL = /^[^\p{Cc}\p{Cs}\ufffe\uffff]{1,1000}$/u;

/** What `writeXmp` stores of a request's metadata. */
export function metadataInXmp({ metadata }: EncodeRequest): CommonMetadata {
  const { reel, ...rest } = commonMetadata(metadata);
  return reel && STORABLE_REEL.test(reel) ? { ...rest, reel } : rest;
}

function attributes(values: Readonly<Record<string, string | undefined>>): string {
  const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` xmpDM:${name}="${escaped(value)}"`))
    .join("");
}

function timecodeElement(timecode: string, fps: number | undefined): string {
  const isDropFrame = timecode.includes(";");
  const rate = Object.keys(RATES).find((name) => fps && RATES[name] === exactRate(fps));
  const counting = rate === "2997" || rate === "5994" ? (isDropFrame ? "Drop" : "NonDrop") : "";
  return `<xmpDM:startTimecode${attributes({
    timeFormat: rate && `${rate}${counting}Timecode`,
    timeValue: isDropFrame ? timecode.replaceAll(":", ";") : timecode,
  })}/>`;
}

/** A packet, or undefined if there is nothing to say. `withAspect` is for the types that have no field for it. */
export function writeXmp(request: EncodeRequest, { withAspect = false } = {}): string | undefined {
  const { timecode, reel, fps } = metadataInXmp(request);
  const aspect = (withAspect && aspectToStore(request)) || 1;
  const simple = attributes({
    tapeName: reel,
    videoFrameRate: fps === undefined ? undefined : String(Number(fps.toFixed(6))),
    videoPixelAspectRatio: aspect === 1 ? undefined : aspectAsRatio(aspect).join("/"),
  });
  if (!simple && !timecode) return undefined;
  return [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    `<rdf:Description rdf:about="" xmlns:xmpDM="${NAMESPACE}"${simple}>`,
    timecode ? timecodeElement(timecode, fps) : "",
    '</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="r"?>',
  ].join("");
}

/** RDF lets a property be an attribute or an element, and lets a Description stand between it and its owner. */
function propertyOf(owner: XmlElement | string | undefined, name: string): XmlElement | string | undefined {
  if (!(owner instanceof XmlElement)) return undefined;
  const holders = [owner, ...elementsIn(owner).filter((child) => child.name === "rdf:Description")];
  return holders
    .map((holder) => holder.attributes[name] ?? elementsIn(holder).find((child) => child.name === name))
    .find((found) => found !== undefined);
}

function quotientOf(text = ""): number {
  const [above, below = "1"] = text.split("/");
  return Number(above) / Number(below);
}

export interface XmpFacts {
  readonly metadata: CommonMetadata;
  readonly pixelAspect?: number | undefined;
  readonly warning?: string;
}

function factsIn(root: XmlElement, prefix: string): XmpFacts {
  const textOf = (name: string, owner: XmlElement | string | undefined): string | undefined => {
    const property = propertyOf(owner, `${prefix}:${name}`);
    return (property instanceof XmlElement ? property.text : property)?.trim();
  };
  // The alternative is one that an editor has set in place of the camera's.
  const start = propertyOf(root, `${prefix}:altTimecode`) ?? propertyOf(root, `${prefix}:startTimecode`);
  const [, formatRate = "", counting] = /^(\d+)(Drop)?/.exec(textOf("timeFormat", start) ?? "") ?? [];
  const value = textOf("timeValue", start) ?? "";
  const rate = textOf("videoFrameRate", root) ?? "";
  return {
    metadata: commonMetadata({
      timecode: counting ? value.replaceAll(":", ";") : value,
      reel: textOf("tapeName", root) ?? textOf("altTapeName", root) ?? "",
      fps: exactRate(quotientOf(rate) || (NAMED_RATES[rate] ?? RATES[formatRate] ?? 0)),
    }),
    pixelAspect: plausibleAspect(quotientOf(textOf("videoPixelAspectRatio", root))),
  };
}

/** Most packets say nothing of time, and are not parsed. */
export function readXmp(packet: Buffer | undefined): XmpFacts {
  const text = packet?.includes(NAMESPACE) ? packet.toString() : "";
  const prefix = new RegExp(`xmlns:([\\w.-]+)\\s*=\\s*["']${NAMESPACE}["']`).exec(text)?.[1];
  if (!prefix) return { metadata: {} };
  const end = "</rdf:RDF>";
  try {
    return factsIn(parseXml(text.slice(text.indexOf("<rdf:RDF"), text.lastIndexOf(end) + end.length)).root!, prefix);
  } catch {
    return { metadata: {}, warning: "its XMP is damaged, so any time code, reel or rate in it is lost" };
  }
}
