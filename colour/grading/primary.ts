import { type Lifted, OpError, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { mirrored } from "../hdr-curves.ts";
import { saturated } from "../operations/cdl.ts";
import { MOST_EXPOSURE, within } from "../operations/channels.ts";
import { clampOperation, held, type Limits } from "../operations/clamp.ts";
import { defineOperation, type Operations, type Rgb, undoEachOther } from "../operations/operation.ts";
import type { GradingStyle, Wheel } from "./style.ts";

export const PRIMARY_WHEELS = ["brightness", "contrast", "gamma", "offset", "exposure", "lift", "gain"] as const;

type WheelName = (typeof PRIMARY_WHEELS)[number];

/** Each style uses only some of the wheels. What is absent changes nothing. */
export interface PrimaryGrade {
  readonly style: GradingStyle;
  readonly wheels: { readonly [Name in WheelName]?: Wheel | undefined };
  readonly saturation: number | undefined;
  readonly contrastPivot: number | undefined;
  readonly blackPivot: number | undefined;
  readonly whitePivot: number | undefined;
  readonly clamp: Limits;
}

/** All three styles come to this: a shift, a gain about `pivot`, and a power that leaves `black` and `white` alone. */
interface Shape {
  readonly shift: Triple;
  readonly gain: Triple;
  readonly pivot: number;
  readonly power: Triple;
  readonly black: number;
  readonly white: number;
}

interface Primary extends Shape {
  readonly saturation: number;
  readonly clamp: Limits;
}

function raised(rgb: Rgb, { black, white }: Lifted<Shape>, power: Rgb): Rgb {
  const span = white.sub(black);
  return triple((index) =>
    mirrored(rgb[index].sub(black).div(span), (size) => size.powAbove0(power[index]))
      .mul(span)
      .add(black),
  );
}

/** A gain or saturation of 0 cannot be undone, and OpenColorIO's inverse leaves that step out. */
const undoing = (factor: Value): Value => factor.eq(0).select(1, Value.of(1).div(factor));

const primaryOperation = defineOperation<Primary>("primary grade", {
  forward(rgb, grade) {
    const { shift, gain, pivot, power, saturation, clamp } = grade;
    const scaled = triple((index) => rgb[index].add(shift[index]).sub(pivot).mul(gain[index]).add(pivot));
    return held(saturated(raised(scaled, grade, power), saturation), clamp);
  },
  inverse(rgb, grade) {
    const { shift, gain, pivot, power, saturation, clamp } = grade;
    const root = triple((index) => undoing(power[index]));
    const scaled = raised(saturated(held(rgb, clamp), undoing(saturation)), grade, root);
    return triple((index) => scaled[index].sub(pivot).mul(undoing(gain[index])).add(pivot).sub(shift[index]));
  },
  join: (first, second) => (undoEachOther(first, second) ? [clampOperation(first.params.clamp)] : undefined),
});

const sumOf = (wheel?: Wheel): Triple => triple((index) => (wheel ? wheel.rgb[index] + wheel.master : 0));
const productOf = (wheel?: Wheel): Triple => triple((index) => (wheel ? wheel.rgb[index] * wheel.master : 1));

const LEAST = 0.01;
/** A unit of brightness is 6.25 codes of 10 bits. */
const BRIGHTNESS_UNIT = 6.25 / 1023;

function exponentsOf(name: "gamma" | "contrast", { wheels }: PrimaryGrade): Triple {
  const wheel = wheels[name];
  if (wheel) for (const values of [wheel.rgb, wheel.master]) within(name, values, LEAST);
  return productOf(wheel);
}

function shapeOf(grade: PrimaryGrade): Shape {
  const { style, wheels, contrastPivot, blackPivot: black = 0, whitePivot: white = 1 } = grade;
  if (style === "linear") {
    const stops = within("exposure", sumOf(wheels.exposure), -MOST_EXPOSURE, MOST_EXPOSURE);
    const gain = triple((index) => 2 ** stops[index]);
    const grey = 0.18 * 2 ** within("pivot", contrastPivot ?? 0.18, -MOST_EXPOSURE, MOST_EXPOSURE)[0];
    return {
      shift: sumOf(wheels.offset),
      gain,
      pivot: 0,
      power: exponentsOf("contrast", grade),
      black: 0,
      white: grey,
    };
  }
  if (!(white > black)) throw new OpError(`the white pivot, ${white}, must be above the black pivot, ${black}`);
  const gamma = exponentsOf("gamma", grade);
  const curve = { power: triple((index) => 1 / gamma[index]), black, white };
  if (style === "log") {
    const shift = triple((index) => sumOf(wheels.brightness)[index] * BRIGHTNESS_UNIT);
    return { shift, gain: productOf(wheels.contrast), pivot: 0.5 + (contrastPivot ?? -0.2) / 2, ...curve };
  }
  const lift = sumOf(wheels.lift);
  const gain = triple(
    (index) => (white - black) / (white / (productOf(wheels.gain)[index] || 1) + lift[index] - black || 1),
  );
  return { shift: triple((index) => sumOf(wheels.offset)[index] + lift[index]), gain, pivot: black, ...curve };
}

/** OpenColorIO's GradingPrimary. */
export function primaryOperations(grade: PrimaryGrade): Operations {
  const { saturation = 1, clamp } = grade;
  if ((clamp.low ?? -Infinity) > (clamp.high ?? Infinity))
    throw new OpError(`the black clamp, ${clamp.low}, is above the white clamp, ${clamp.high}`);
  const shape = shapeOf(grade);
  const isNeutral =
    shape.shift.every((each) => each === 0) && [...shape.gain, ...shape.power, saturation].every((each) => each === 1);
  return [isNeutral ? clampOperation(clamp) : primaryOperation({ ...shape, saturation, clamp })];
}
