import { type Triple, triple } from "../../gamut.ts";
import { type LogShape, logOperations } from "../../operations/log.ts";
import { powerOperations, powerWithToeOperations } from "../../operations/power.ts";
import type { Element } from "./element.ts";
import { ALPHA_IS_KEPT, childPerChannel, type ElementReader, invertedIf, styleOf } from "./reader.ts";

const POWERS = ["basic", "basicMirror", "basicPassThru", "monCurve", "monCurveMirror"];
const POWER_PARAMS = ["ExponentParams", "GammaParams"];

const exponentOf = (params: Element): number =>
  params.number("exponent") ?? params.number("gamma") ?? params.lacks("exponent");

/** CLF's Exponent, which early CTF calls Gamma. */
export const readExponent: ElementReader = (element) => {
  const style = styleOf(
    element,
    POWERS.flatMap((power) => [`${power}Fwd`, `${power}Rev`]),
  );
  const params = childPerChannel(element, ...POWER_PARAMS);
  if (params.every((each) => !each)) element.lacks("<ExponentParams>");
  for (const alpha of element
    .children(...POWER_PARAMS)
    .filter((each) => each.attribute("channel")?.toUpperCase() === "A")) {
    if (alpha.number("offset") || exponentOf(alpha) !== 1) alpha.warn(ALPHA_IS_KEPT);
  }
  const exponents = triple((index) => (params[index] ? exponentOf(params[index]) : 1));
  const [isInverse, isMirrored] = [style.endsWith("Rev"), style.includes("Mirror")];
  if (style.startsWith("basic")) {
    const negatives = style.includes("PassThru") ? "passThrough" : "clamp";
    return invertedIf(isInverse, powerOperations(exponents, isMirrored ? "mirror" : negatives));
  }
  const offsets = triple((index) => params[index]?.needed("offset") ?? 0);
  return invertedIf(isInverse, powerWithToeOperations(exponents, offsets, isMirrored ? "mirror" : "linear"));
};

type Params = Triple<Element | undefined>;

/** The density of film that the 1023 steps of a Cineon file span. */
const CINEON_DENSITY = 0.002 * 1023;

/** Early CTF gives a log as Cineon's codes of white and black, the light of each, and the film's gamma. */
function cineonShape(element: Element, params: Params): LogShape {
  const channels = triple((index) => {
    const own = params[index] ?? element.lacks(`<LogParams> for ${"RGB"[index]}`);
    const [white, black] = [own.needed("refWhite") / 1023, own.needed("refBlack") / 1023];
    const [gamma, shadow, range] = [
      own.needed("gamma"),
      own.needed("shadow"),
      own.needed("highlight") - own.needed("shadow"),
    ];
    if (gamma <= 0.01 || white <= black || range <= 0)
      throw own.fault("gamma must be above 0.01, refWhite above refBlack, and highlight above shadow");
    const slope = gamma / CINEON_DENSITY;
    const blackLight = 10 ** ((black - white) / slope);
    const gain = (1 - blackLight) / range;
    return { slope, white, gain, flare: blackLight - gain * shadow };
  });
  return {
    base: 10,
    logSideSlope: triple((index) => channels[index].slope),
    logSideOffset: triple((index) => channels[index].white),
    linSideSlope: triple((index) => channels[index].gain),
    linSideOffset: triple((index) => channels[index].flare),
  };
}

function affineShape(element: Element, params: Params, usualBase: number): LogShape {
  const each = (name: string, neutral: number): Triple => triple((index) => params[index]?.number(name) ?? neutral);
  const [base = usualBase, other] = new Set(params.flatMap((own) => own?.number("base") ?? []));
  if (other !== undefined) throw element.fault(`its channels must have one base, not ${base} and ${other}`);
  return {
    base,
    logSideSlope: each("logSideSlope", 1),
    logSideOffset: each("logSideOffset", 0),
    linSideSlope: each("linSideSlope", 1),
    linSideOffset: each("linSideOffset", 0),
  };
}

function cameraShape(element: Element, params: Params): LogShape {
  const each = (name: string): Triple =>
    triple((index) => params[index]?.number(name) ?? element.lacks(`${name} for ${"RGB"[index]}`));
  const hasSlope = params.some((own) => own?.attribute("linearSlope") !== undefined);
  return {
    ...affineShape(element, params, 2),
    linSideBreak: each("linSideBreak"),
    linearSlope: hasSlope ? each("linearSlope") : undefined,
  };
}

function shapeOf(element: Element, style: string): LogShape {
  const params = childPerChannel(element, "LogParams");
  if (style.startsWith("camera")) return cameraShape(element, params);
  if (params.some((own) => own?.attribute("linSideBreak") !== undefined))
    throw element.fault("only the camera styles take a linSideBreak");
  if (params.some((own) => own?.attribute("refWhite") !== undefined)) return cineonShape(element, params);
  return affineShape(element, params, style.endsWith("10") ? 10 : 2);
}

const TO_LOG = ["log2", "log10", "linToLog", "cameraLinToLog"];
const FROM_LOG = ["antiLog2", "antiLog10", "logToLin", "cameraLogToLin"];

export const readLog: ElementReader = (element) => {
  const style = styleOf(element, [...TO_LOG, ...FROM_LOG]);
  return invertedIf(FROM_LOG.includes(style), logOperations(shapeOf(element, style)));
};
