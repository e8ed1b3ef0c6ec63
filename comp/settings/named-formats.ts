export interface NamedFormat {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly pixelAspect: number;
}

const format = (name: string, width: number, height: number, pixelAspect: number = 1): NamedFormat => ({
  name,
  width,
  height,
  pixelAspect,
});

const BUILT_IN: readonly NamedFormat[] = [
  format("HD 720", 1280, 720),
  format("HD 1080", 1920, 1080),
  format("UHD 4K", 3840, 2160),
  format("UHD 8K", 7680, 4320),
  format("2K DCP", 2048, 1080),
  format("4K DCP", 4096, 2160),
  format("2K Super 35", 2048, 1556),
  format("4K Super 35", 4096, 3112),
  format("2K Cinemascope", 1828, 1556, 2),
  format("Vertical HD", 1080, 1920),
  format("Square 1K", 1024, 1024),
  format("Square 2K", 2048, 2048),
];

/** The show's own first. One of them takes the place of a built-in format of its name. */
export const allFormats = (ofShow: readonly NamedFormat[]): NamedFormat[] => [
  ...ofShow,
  ...BUILT_IN.filter(({ name }) => !ofShow.some((each) => each.name === name)),
];

/** As a comp stores a format. */
export const numbersOf = ({ width, height, pixelAspect }: Omit<NamedFormat, "name">): number[] =>
  pixelAspect === 1 ? [width, height] : [width, height, pixelAspect];

/** The numbers of the format that `value` names, in any letter case. Any other value comes back as it is. */
export function byFormatName<T>(value: T, ofShow: readonly NamedFormat[]): T | number[] {
  if (typeof value !== "string") return value;
  const found = allFormats(ofShow).find(({ name }) => name.toLowerCase() === value.toLowerCase());
  return found ? numbersOf(found) : value;
}
