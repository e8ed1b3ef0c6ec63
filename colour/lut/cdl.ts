import { extname } from "node:path";
import { XmlElement } from "@rgrove/parse-xml";
import { type Triple, triple } from "../gamut.ts";
import type { Cdl } from "../operations/cdl.ts";
import { numberOf, quoted } from "./lines.ts";
import { loaderOf, Malformed, type Warn } from "./text-file.ts";
import { elementsIn, nameOf, readXml } from "./xml.ts";

export interface Correction {
  readonly id: string;
  readonly grade: Cdl;
}

function childOf(parent: XmlElement, ...names: string[]): XmlElement | undefined {
  const found = elementsIn(parent).filter((child) => names.some((name) => name.toLowerCase() === nameOf(child)));
  if (found.length > 1) throw new Malformed(`a <${parent.name}> has more than one <${names[0]}>`);
  return found[0];
}

function numbersIn(parent: XmlElement, name: string, count: number, least = -Infinity): number[] {
  const text = childOf(parent, name)?.text.trim();
  if (text === undefined) throw new Malformed(`a <${parent.name}> has no <${name}>`);
  const values = text.split(text.includes(",") ? /\s*,\s*/ : /\s+/).map((word) => numberOf(word) ?? NaN);
  if (values.length === count && values.every((value) => value >= least)) return values;
  const wanted = `${count === 1 ? "1 number" : `${count} numbers`}${least === 0 ? " of 0 or more" : ""}`;
  throw new Malformed(`<${name}> must hold ${wanted}, not ${quoted(text)}`);
}

function readCorrection(element: XmlElement): Correction {
  const sop = childOf(element, "SOPNode", "ASC_SOP");
  const sat = childOf(element, "SatNode", "ASC_SAT");
  const perChannel = (name: string, neutral: number, least?: number): Triple => {
    const values = sop && numbersIn(sop, name, 3, least);
    return triple((index) => values?.[index] ?? neutral);
  };
  const grade: Cdl = {
    slope: perChannel("Slope", 1, 0),
    offset: perChannel("Offset", 0),
    power: perChannel("Power", 1, 0),
    saturation: sat ? numbersIn(sat, "Saturation", 1, 0)[0]! : 1,
  };
  return { id: element.attributes.id ?? "", grade };
}

const CONTAINERS = ["colorcorrectioncollection", "colordecisionlist", "colordecision"];

function correctionsIn(element: XmlElement): Correction[] {
  if (nameOf(element) === "colorcorrection") return [readCorrection(element)];
  return CONTAINERS.includes(nameOf(element)) ? elementsIn(element).flatMap(correctionsIn) : [];
}

const descendantsOf = (parent: XmlElement): XmlElement[] =>
  elementsIn(parent).flatMap((child) => [child, ...descendantsOf(child)]);

/** Each of a grade's numbers, and the elements that it must lie in to count. */
const PLACE_OF_NUMBERS = /^colorcorrection ((sopnode|asc_sop) (slope|offset|power)|(satnode|asc_sat) saturation)$/;

function isMisplaced(element: XmlElement): boolean {
  if (!/^(slope|offset|power|saturation)$/.test(nameOf(element))) return false;
  const path = [element.parent?.parent, element.parent, element].filter((node) => node instanceof XmlElement);
  return !PLACE_OF_NUMBERS.test(path.map(nameOf).join(" "));
}

function warnOfUnusedGrades(root: XmlElement, corrections: readonly Correction[], warn: Warn): void {
  const all = [root, ...descendantsOf(root)];
  for (const element of all.filter(isMisplaced))
    warn(`<${element.name}> is ignored, since it is in no <SOPNode> or <SatNode>`);
  for (const { attributes } of all.filter((element) => nameOf(element) === "colorcorrectionref")) {
    if (corrections.some(({ id }) => id === attributes.ref)) continue;
    warn(`its reference to the correction ${quoted(attributes.ref ?? "")}, which is in another file, is ignored`);
  }
  const unread = all.filter((element) => nameOf(element) === "colorcorrection").length - corrections.length;
  if (unread > 0) warn(`${unread} of its corrections lie in elements that the standard lacks, and are ignored`);
}

/** The three types differ only in what surrounds their corrections. */
const parseCdl = (text: string, warn: Warn): Correction[] =>
  readXml(text, (root) => {
    const corrections = correctionsIn(root);
    if (corrections.length === 0) throw new Malformed("it holds no <ColorCorrection>");
    warnOfUnusedGrades(root, corrections, warn);
    return corrections;
  });

export const isCdlFile = (path: string): boolean => /^\.(cc|ccc|cdl)$/i.test(extname(path));

/** Throws a `FileError` for a file that is missing, damaged or of another type. */
export const loadCdl = loaderOf((path) => {
  if (isCdlFile(path)) return parseCdl;
  throw new Malformed("its extension names no type of CDL. The types that are read are .cc, .ccc, .cdl");
});
