import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { Malformed } from "./text-file.ts";

export const elementsIn = (parent: XmlElement): XmlElement[] =>
  parent.children.filter((child) => child instanceof XmlElement);

/** Programs differ in letter case, and some add a namespace's prefix. */
export const nameOf = (element: XmlElement): string => element.name.slice(element.name.indexOf(":") + 1).toLowerCase();

/** Gives what `read` makes of a text's outermost element. Offsets count from the text's first mark. */
export function readXml<T>(text: string, read: (root: XmlElement) => T): T {
  try {
    return read(parseXml(text.trimStart(), { ignoreUndefinedEntities: true, includeOffsets: true }).root!);
  } catch (error) {
    if (error instanceof XmlError)
      throw new Malformed(`its XML is cut off or damaged: ${error.message.split("\n")[0]}`);
    throw error instanceof RangeError ? new Malformed("its XML is nested too deeply") : error;
  }
}
