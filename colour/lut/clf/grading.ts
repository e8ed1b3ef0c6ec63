// CTF's elements for OpenColorIO's four grading transforms.

import { triple } from "../../gamut.ts";
import type { DrawnCurve } from "../../grading/control-points.ts";
import { HUE_CURVES, hueCurveOperations } from "../../grading/hue-curves.ts";
import { PRIMARY_WHEELS, primaryOperations } from "../../grading/primary.ts";
import { RGB_CURVES, rgbCurveOperations } from "../../grading/rgb-curves.ts";
import type { GradingStyle, Wheel } from "../../grading/style.ts";
import { TONE_ZONES, toneOperations, type Zone, type ZoneName } from "../../grading/tone.ts";
import type { Operations } from "../../operations/operation.ts";
import type { Element } from "./element.ts";
import { type ElementReader, isDynamic, styledOperations } from "./reader.ts";

const graded =
  (read: (element: Element, style: GradingStyle) => Operations): ElementReader =>
  (element) => {
    // This takes the element's <DynamicParameter>, which has no bearing on a grade's result.
    isDynamic(element);
    return styledOperations(element, (style) => read(element, style));
  };

/** Reads each of the named controls that the element has. The control `hue_sat` is the child `<HueSat>`. */
function controlsIn<Control>(
  element: Element,
  names: readonly string[],
  read: (control: Element, name: string) => Control,
): Record<string, Control> {
  return Object.fromEntries(
    names.flatMap((name) => {
      const control = element.child(name.replace("_", ""));
      return control ? [[name, read(control, name)]] : [];
    }),
  );
}

function readWheel(control: Element): Wheel {
  const rgb = control.numbers("rgb", 3) ?? control.lacks("rgb");
  return { rgb: triple((index) => rgb[index]!), master: control.needed("master") };
}

function readZone(control: Element, name: string): Zone {
  const [start, extent] = TONE_ZONES[name as ZoneName];
  return { ...readWheel(control), place: [control.needed(start), control.needed(extent)] };
}

const readCurve = (control: Element): DrawnCurve => ({
  points: (control.child("ControlPoints") ?? control.lacks("<ControlPoints>")).content(),
  slopes: control.child("Slopes")?.content(),
});

export const GRADING_READERS = {
  GradingPrimary: graded((element, style) => {
    const [pivot, clamp] = [element.child("Pivot"), element.child("Clamp")];
    return primaryOperations({
      style,
      wheels: controlsIn(element, PRIMARY_WHEELS, readWheel),
      saturation: element.child("Saturation")?.needed("master"),
      contrastPivot: pivot?.number("contrast"),
      blackPivot: pivot?.number("black"),
      whitePivot: pivot?.number("white"),
      clamp: { low: clamp?.number("black") ?? null, high: clamp?.number("white") ?? null },
    });
  }),
  GradingTone: graded((element, style) =>
    toneOperations({
      style,
      zones: controlsIn(element, Object.keys(TONE_ZONES), readZone),
      sContrast: element.child("SContrast")?.needed("master"),
    }),
  ),
  GradingRGBCurve: graded((element, style) =>
    rgbCurveOperations({
      style,
      curves: controlsIn(element, RGB_CURVES, readCurve),
      bypassesLog: element.flag("bypassLinToLog"),
    }),
  ),
  GradingHueCurve: graded((element, style) =>
    hueCurveOperations({
      style,
      curves: controlsIn(element, Object.keys(HUE_CURVES), readCurve),
      bypassesHsy: element.choice("hsyTransform", ["none"]) === "none",
    }),
  ),
};
