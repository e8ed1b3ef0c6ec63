import { triple } from "../../gamut.ts";
import type { DrawnCurve } from "../../grading/control-points.ts";
import { HUE_CURVES, hueCurveOperations } from "../../grading/hue-curves.ts";
import { PRIMARY_WHEELS, primaryOperations } from "../../grading/primary.ts";
import { RGB_CURVES, rgbCurveOperations } from "../../grading/rgb-curves.ts";
import { GRADING_STYLES, type GradingStyle, type Wheel } from "../../grading/style.ts";
import { TONE_ZONES, toneOperations, type Zone, type ZoneName } from "../../grading/tone.ts";
import type { Fields } from "../fields.ts";
import type { TransformReader } from "./reader.ts";

const styleIn = (fields: Fields): GradingStyle => fields.choice("style", GRADING_STYLES) ?? "log";

/** Reads each of the named controls that the transform has. */
function controlsIn<Control>(
  fields: Fields,
  names: readonly string[],
  read: (control: Fields, name: string) => Control,
): Record<string, Control> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const control = fields.fields(name);
      return control ? [[name, read(control, name)]] : [];
    }),
  );
}

function needed(control: Fields, name: string, key: string, ...counts: number[]): number[] {
  const values = control.numbers(key, ...counts);
  if (!values) throw control.fault(`"${name}" needs a "${key}"`);
  return values;
}

function readWheel(control: Fields, name: string): Wheel {
  const rgb = needed(control, name, "rgb", 3);
  return { rgb: triple((index) => rgb[index]!), master: needed(control, name, "master", 1)[0]! };
}

function readZone(control: Fields, name: string): Zone {
  const [start, extent] = TONE_ZONES[name as ZoneName].flatMap((key) => needed(control, name, key, 1));
  return { ...readWheel(control, name), place: [start!, extent!] };
}

const readCurve = (control: Fields, name: string): DrawnCurve => ({
  points: needed(control, name, "control_points"),
  slopes: control.numbers("slopes"),
});

export const readGradingPrimary: TransformReader = (fields) => {
  const [pivot, clamp] = [fields.fields("pivot"), fields.fields("clamp")];
  return primaryOperations({
    style: styleIn(fields),
    wheels: controlsIn(fields, PRIMARY_WHEELS, readWheel),
    saturation: fields.number("saturation"),
    contrastPivot: pivot?.number("contrast"),
    blackPivot: pivot?.number("black"),
    whitePivot: pivot?.number("white"),
    clamp: { low: clamp?.number("black") ?? null, high: clamp?.number("white") ?? null },
  });
};

export const readGradingTone: TransformReader = (fields) =>
  toneOperations({
    style: styleIn(fields),
    zones: controlsIn(fields, Object.keys(TONE_ZONES), readZone),
    sContrast: fields.number("s_contrast"),
  });

export const readGradingRgbCurve: TransformReader = (fields) =>
  rgbCurveOperations({
    style: styleIn(fields),
    curves: controlsIn(fields, RGB_CURVES, readCurve),
    bypassesLog: fields.flag("lintolog_bypass") ?? false,
  });

export const readGradingHueCurve: TransformReader = (fields) =>
  hueCurveOperations({
    style: styleIn(fields),
    curves: controlsIn(fields, Object.keys(HUE_CURVES), readCurve),
    bypassesHsy: fields.choice("hsy_transform", ["none"]) === "none",
  });
