import { type Triple, triple } from "../../gamut.ts";
import { cdlOperations } from "../../operations/cdl.ts";
import { exposureContrastOperations } from "../../operations/exposure-contrast.ts";
import { type ElementReader, invertedIf, isDynamic, styledOperations } from "./reader.ts";

/** CLF's four names, and then CTF's for the same. */
const CDL_STYLES = ["Fwd", "Rev", "FwdNoClamp", "RevNoClamp", "v1.2_Fwd", "v1.2_Rev", "noClampFwd", "noClampRev"];

export const readCdl: ElementReader = (element) => {
  const style = element.choice("style", CDL_STYLES) ?? "Fwd";
  const [sop, sat] = [element.child("SOPNode"), element.child("SatNode")];
  function perChannel(name: string, neutral: number): Triple {
    const values = sop && (sop.child(name) ?? sop.lacks(`<${name}>`)).content(3);
    return triple((index) => values?.[index] ?? neutral);
  }
  const grade = {
    slope: perChannel("Slope", 1),
    offset: perChannel("Offset", 0),
    power: perChannel("Power", 1),
    saturation: sat ? (sat.child("Saturation") ?? sat.lacks("<Saturation>")).content(1)[0]! : 1,
  };
  return invertedIf(style.includes("Rev"), cdlOperations(grade, /noClamp/i.test(style) ? "noClamp" : "asc"));
};

export const readExposureContrast: ElementReader = (element) =>
  styledOperations(element, (style) => {
    const params = element.child("ECParams") ?? element.lacks("<ECParams>");
    return exposureContrastOperations({
      style,
      exposure: params.needed("exposure"),
      contrast: params.needed("contrast"),
      pivot: params.needed("pivot"),
      gamma: params.number("gamma"),
      logExposureStep: params.number("logExposureStep"),
      logMidGray: params.number("logMidGray"),
      isDynamic: isDynamic(element),
    });
  });
