import type { XmlElement } from "@rgrove/parse-xml";
import type { Operations } from "../../operations/operation.ts";
import { quoted } from "../lines.ts";
import { LARGEST_CUBE, unitAxes } from "../lut.ts";
import { cubeOperation } from "../operations.ts";
import { Malformed } from "../text-file.ts";
import { elementsIn, nameOf, readXml } from "../xml.ts";

const childOf = (parent: XmlElement, name: string): XmlElement | undefined =>
  elementsIn(parent).find((child) => nameOf(child) === name);

/** Values are in quotes, and long ones are broken over lines. */
const textIn = (parent: XmlElement, name: string): string => childOf(parent, name)?.text.replace(/["'\s]+/g, "") ?? "";

/** From hexadecimal digits, which spell each float from its lowest byte up. */
function floatsOf(digits: string, count: number): Float32Array {
  if (/[^\da-f]/i.test(digits)) throw new Malformed("its <data> must hold only hexadecimal digits");
  if (digits.length !== 8 * count)
    throw new Malformed(
      `the file is cut off or damaged: its <data> has ${digits.length} digits, and needs ${8 * count}`,
    );
  const bytes = Buffer.from(digits, "hex");
  const floats = new Float32Array(count).map((_, index) => bytes.readFloatLE(4 * index));
  if (!floats.every(Number.isFinite)) throw new Malformed("its <data> holds NaN or infinity");
  return floats;
}

function readLook(look: XmlElement): Operations {
  const lut = nameOf(look) === "look" ? childOf(look, "lut") : undefined;
  if (!lut) throw new Malformed("it has no <LUT> in a <look>. Save it from SpeedGrade with its LUT");
  const mask = childOf(look, "mask");
  if (mask && elementsIn(mask).length > 0) throw new Malformed("it has a mask, which its LUT cannot hold");
  const size = textIn(lut, "size");
  const side = /^\d+$/.test(size) ? Number(size) : 0;
  if (side < 2 || side > LARGEST_CUBE)
    throw new Malformed(`its <size> must be a whole number from 2 to ${LARGEST_CUBE}, not ${quoted(size)}`);
  return [cubeOperation({ cube: { axes: unitAxes(side), table: floatsOf(textIn(lut, "data"), 3 * side ** 3) } })];
}

/** SpeedGrade's .look. It lists a grade's settings, and holds a 3D table of their result, which is what is read. */
export const parseLook = (text: string): Operations => readXml(text, readLook);
