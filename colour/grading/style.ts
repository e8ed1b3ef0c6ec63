import type { Lifted, Value } from "bipack/sdk";
import type { Triple } from "../gamut.ts";
import { decodeLog, encodeLog, type LogCurve } from "../log-curves.ts";

export const GRADING_STYLES = ["log", "linear", "video"] as const;

/** What kind of values a grade is made for. */
export type GradingStyle = (typeof GRADING_STYLES)[number];

/** A grading control: a value for each channel, and a master for all three. */
export interface Wheel {
  readonly rgb: Triple;
  readonly master: number;
}

const SHIFT = -0.000157849851665374;

/** Curves for linear light are drawn over stops from 18% grey. A straight toe puts black at −7. */
const STOPS: LogCurve = {
  kind: "log",
  perStop: 1,
  gain: 1 / (0.18 + SHIFT),
  flare: SHIFT / (0.18 + SHIFT),
  offset: 0,
  toe: { light: 0.0041318374739483946, code: -5.5, slope: 363.034608563 },
};

/** The scale over which a style's curves are drawn. Null means the values themselves. */
export type Scale = LogCurve | null;

export const scaleOf = (style: GradingStyle): Scale => (style === "linear" ? STOPS : null);

export const ontoScale = (value: Value, scale: Lifted<Scale>): Value => (scale ? encodeLog(value, scale) : value);

export const offScale = (value: Value, scale: Lifted<Scale>): Value => (scale ? decodeLog(value, scale) : value);
