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

/** A linear colour as CSS. One brighter than white keeps its hue. */
export function cssColor(rgb: Rgb): string {
  const peak = Math.max(1, ...rgb);
  return `color(srgb-linear ${rgb.map((part) => Math.max(0, part / peak).toFixed(4)).join(" ")})`;
}
