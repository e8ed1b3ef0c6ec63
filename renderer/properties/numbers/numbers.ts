import { Fault } from "../../../comp/problems/place.ts";
import { quote } from "../../../comp/problems/wording.ts";
import type { KnobDescription } from "../../../sdk/catalog.ts";
import { interpret } from "../../../sdk/expression/interpret.ts";
import { parseExpression } from "../../../sdk/expression/parse.ts";

export type Range = readonly [low: number, high: number];

/** Drops the noise that binary fractions leave: 0.1 + 0.2 gives 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(13)) + 0;

export const snap = (value: number, step: number): number => tidy(Math.round(value / step) * step);

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** At most `digits` figures, but every one before the point. */
export function formatNumber(value: number, digits: number = 6): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || value === 0) return String(value + 0);
  if (size >= 1e9 || size < 10 ** (1 - digits)) return Number(value.toPrecision(2)).toExponential();
  return String(Number(value.toFixed(Math.max(0, digits - Math.trunc(size).toString().length))));
}

/** A number or a sum, such as `1920/2`. It throws a `Fault` that says what is wrong. */
export function readTyped(typed: string): number {
  if (/^-?[1-9]\d{0,2}(,\d{3})+$/.test(typed.trim()))
    throw new Fault(`${quote(typed)} can be read two ways. Leave out the comma, or use a point`);
  const text = typed.trim().replace(/^(-?\d*),(\d+)$/, "$1.$2");
  const notANumber = `${quote(typed)} is not a number. Start with = to write an expression`;
  let sum: ReturnType<typeof parseExpression>;
  try {
    sum = parseExpression(text);
  } catch {
    throw new Fault(`${quote(typed)} is not a number, or a sum such as 1920/2`);
  }
  // biome-ignore lint/correctness/useYield: the interpreter takes a generator, and a sum has nothing to ask
  const calculation = interpret(sum, function* ({ path }) {
    if (path.join(".") !== "pi") throw new Fault(notANumber);
    return Math.PI;
  });
  const value = calculation.next().value as number;
  if (!Number.isFinite(value)) throw new Fault(`${quote(typed)} gives ${value}`);
  return Number(text) === value ? value : tidy(value);
}

/** How a knob's numbers are limited and stepped. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly isWhole: boolean;
  readonly step: number;
  readonly slider?: Range;
}

export const FREE_SCALE: Scale = { min: -Infinity, max: Infinity, isWhole: false, step: 0.01 };

export function scaleOf(knob: KnobDescription, part: number = 0): Scale {
  if (knob.kind === "format")
    return { ...FREE_SCALE, ...(part < 2 ? { min: 1, isWhole: true, step: 1 } : { min: 0.01 }) };
  const { kind, min = -Infinity, max = Infinity } = knob;
  const bounds: Range | undefined = Number.isFinite(max - min) ? [min, max] : undefined;
  const slider = knob.slider ?? bounds ?? (kind === "color" ? [0, 1] : undefined);
  const span = slider ? slider[1] - slider[0] : kind === "xy" || kind === "box" ? 100 : 1;
  const step = kind === "integer" ? 1 : Math.min(1, 10 ** (Math.floor(Math.log10(span || 1)) - 2));
  return { min, max, isWhole: kind === "integer", step, slider: span > 0 ? slider : undefined };
}

export const fit = (value: number, { min, max, isWhole }: Scale): number =>
  clamp(isWhole ? Math.round(value) + 0 : value, min, max);

/** Shift is coarse and Alt is fine. */
export function stepOf(scale: Scale, keys: { readonly shiftKey: boolean; readonly altKey: boolean }): number {
  return scale.step * (keys.shiftKey ? 10 : keys.altKey && !scale.isWhole ? 0.1 : 1);
}

/** A long slider of sizes gives more of its length to the small ones. */
const bendOf = ({ slider, isWhole }: Scale): number => (!isWhole && slider![0] >= 0 && slider![1] >= 50 ? 2 : 1);

/** From 0 to 1 along the slider. */
export function positionOf(value: number, scale: Scale): number {
  const [low, high] = scale.slider!;
  return clamp((value - low) / (high - low), 0, 1) ** (1 / bendOf(scale));
}

export function valueOnSlider(position: number, scale: Scale): number {
  const [low, high] = scale.slider!;
  return fit(snap(low + clamp(position, 0, 1) ** bendOf(scale) * (high - low), scale.step / 10), scale);
}
