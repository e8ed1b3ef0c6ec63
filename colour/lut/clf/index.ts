// The Academy's Common LUT Format, and Autodesk's Color Transform Format, which has more elements.

import { OpError } from "bipack/sdk";
import { quoted } from "../lines.ts";
import type { Steps } from "../reference.ts";
import { Malformed, type Warn } from "../text-file.ts";
import { readXml } from "../xml.ts";
import { readExponent, readLog } from "./curves.ts";
import { Document, Element } from "./element.ts";
import { readFixedFunction } from "./fixed-functions.ts";
import { readCdl, readExposureContrast } from "./grades.ts";
import { GRADING_READERS } from "./grading.ts";
import { readMatrix, readRange } from "./linear.ts";
import type { ElementContext, ElementReader } from "./reader.ts";
import { TABLE_READERS } from "./tables.ts";

const MOST_ELEMENTS = 200;

const readReference: ElementReader = (element) => {
  const [path, alias] = [element.attribute("path"), element.attribute("alias")];
  const isInverse = element.flag("inverted");
  if (!alias) return [{ reference: path || element.lacks("path"), isInverse }];
  const cause = `only Autodesk's programs know what the alias ${quoted(alias)} stands for`;
  // OpenColorIO passes over the other aliases, which stand for a viewer's own settings.
  if (path || alias.toLowerCase() === "currentmonitor") throw element.fault(cause);
  element.warn(`it is ignored, since ${cause}`);
  return [];
};

const READERS: Readonly<Record<string, ElementReader>> = {
  ...TABLE_READERS,
  Matrix: readMatrix,
  Range: readRange,
  ASC_CDL: readCdl,
  Log: readLog,
  Exponent: readExponent,
  Gamma: readExponent,
  ExposureContrast: readExposureContrast,
  ...GRADING_READERS,
  FixedFunction: readFixedFunction,
  ACES: readFixedFunction,
  Function: readFixedFunction,
  Reference: readReference,
};

const SCALES = { "8i": 255, "10i": 1023, "12i": 4095, "16i": 65_535, "16f": 1, "32f": 1 };
type Depth = keyof typeof SCALES;

const depthOf = (element: Element, name: string): Depth =>
  element.choice(name, Object.keys(SCALES) as Depth[]) ?? element.lacks(name);

function versionOf(list: Element): number {
  function stated(name: string, latest: number): number | undefined {
    const text = list.attribute(name);
    if (text === undefined) return undefined;
    // SMPTE's standard is CLF 3 under another name.
    const version = text === "ST2136-1:2024" ? 3 : Number(/^(\d+(\.\d)?)(\.\d+)?$/.exec(text)?.[1]);
    if (version <= latest) return version;
    throw list.fault(`${name} ${quoted(text)} is not supported. The latest that is read is ${latest}`);
  }
  const [clf, ctf] = [stated("compCLFversion", 3), stated("version", 2.5)];
  if (clf !== undefined) return clf > 2 ? 2 : 1.7;
  return ctf ?? (list.attribute("xmlns")?.includes("2136-1") ? 2 : 1.2);
}

function stepsOf(element: Element, context: ElementContext): Steps {
  const read = Object.entries(READERS).find(([name]) => name.toLowerCase() === element.name)?.[1];
  if (!read) throw element.fault("this type of operator is not known");
  try {
    return read(element, context);
  } catch (error) {
    const lacksLine = error instanceof OpError || (error instanceof Malformed && !error.message.startsWith("line "));
    throw lacksLine ? element.fault(error.message) : error;
  }
}

function readProcessList(list: Element): Steps {
  if (list.name !== "processlist") throw list.fault("expected <ProcessList>");
  const version = versionOf(list);
  // An element of another name is an operator if it has a bit depth. Any other is left unread, which warns.
  const elements = list.childrenWith("inBitDepth", Object.keys(READERS));
  if (elements.length === 0) list.lacks("operator, such as <Matrix> or <LUT3D>");
  if (elements.length > MOST_ELEMENTS)
    throw list.fault(`it has ${elements.length} operators, and the limit is ${MOST_ELEMENTS}`);
  const steps = elements.flatMap((element, index) => {
    const [depth, before] = [depthOf(element, "inBitDepth"), elements[index - 1]];
    if (before && depthOf(before, "outBitDepth") !== depth)
      throw element.fault(`it takes ${depth}, but the operator before it gives ${depthOf(before, "outBitDepth")}`);
    if (element.flag("bypass")) element.warn("it is applied in spite of its bypass, as in OpenColorIO");
    return stepsOf(element, { inScale: SCALES[depth], outScale: SCALES[depthOf(element, "outBitDepth")], version });
  });
  list.warnOfUnread();
  return steps;
}

export const parseClf = (text: string, warn: Warn): Steps =>
  readXml(text, (root) => readProcessList(new Element(root, new Document(text, warn))));
