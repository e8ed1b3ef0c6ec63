export type Rgb = readonly [r: number, g: number, b: number];

export interface WheelColor {
  /** In turns from red, through green and blue. */
  readonly hue: number;
  readonly saturation: number;
  /** The greatest of red, green and blue, which may be above 1 or below 0. */
  readonly value: number;
}

export function toWheel([r, g, b]: Rgb): WheelColor {
  const value = Math.max(r, g, b);
  const range = value - Math.min(r, g, b);
  if (range === 0) return { hue: 0, saturation: 0, value };
  const sixths = value === r ? (g - b) / range : value === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  return { hue: (sixths / 6 + 1) % 1, saturation: value > 0 ? Math.min(1, range / value) : 1, value };
}

export function fromWheel({ hue, saturation, value }: WheelColor): Rgb {
  const part = (offset: number): number => {
    const sixths = (offset + hue * 6) % 6;
    return value * (1 - saturation * Math.max(0, Math.min(sixths, 4 - sixths, 1)));
  };
  return [part(5), part(3), part(1)];
}

/**
 * For a colour that is added, as lift is. Its `value` is the mean of the channels, which the hue leaves alone, and at a
 * saturation of 1 the channel of that hue is `reach` above it.
 */
export function toOffsetWheel([r, g, b]: Rgb, reach: number): WheelColor {
  const [x, y] = [(2 * r - g - b) / 3, (g - b) / Math.sqrt(3)];
  const hue = (Math.atan2(y, x) / (2 * Math.PI) + 1) % 1;
  return { hue, saturation: Math.hypot(x, y) / reach, value: tidyOffset((r + g + b) / 3) };
}

export function fromOffsetWheel({ hue, saturation, value }: WheelColor, reach: number): Rgb {
  const part = (third: number): number => value + reach * saturation * Math.cos(2 * Math.PI * (hue - third / 3));
  return [tidyOffset(part(0)), tidyOffset(part(1)), tidyOffset(part(2))];
}

/** Channels that cancel give 0, and not what is left of their rounding. */
const tidyOffset = (value: number): number => Number(value.toFixed(5)) + 0;

/** A linear colour as CSS. One brighter than white keeps its hue. */
export function cssColor(rgb: Rgb): string {
  const peak = Math.max(1, ...rgb);
  return `color(srgb-linear ${rgb.map((part) => Math.max(0, part / peak).toFixed(4)).join(" ")})`;
}
