import type { Condition, Operand, Pixel, PixelFunction, PixelResult, Value } from "bipack/sdk";

type Rgb = readonly [Operand, Operand, Operand];

const CHECKER_GREYS = [0.05, 0.11] as const;
const MARKS = {
  notANumber: [1, 0, 1],
  infinite: [0, 1, 1],
  high: [1, 0, 0],
  low: [0, 0.25, 1],
} as const satisfies Record<string, Rgb>;
/** The least code that rounds to 255. */
const SCREEN_WHITE = 254.5 / 255;

const coloursOf = ({ r, g, b }: Pixel): Value[] => [r, g, b];
const asResult = ([r, g, b]: readonly Operand[]): PixelResult => ({ r, g, b });
const any = (conditions: readonly Condition[]): Condition => conditions.reduce((all, next) => all.or(next));

export const difference: PixelFunction<undefined, "in" | "against"> = ({ in: a, against: b }) => ({
  r: a.r.sub(b.r).abs(),
  g: a.g.sub(b.g).abs(),
  b: a.b.sub(b.b).abs(),
  a: a.a.sub(b.a).abs(),
});

interface Exposure {
  readonly channel: string;
  readonly luma: readonly [number, number, number];
  readonly gain: number;
}

/** One channel is shown as grey. */
export const expose: PixelFunction<Exposure> = ({ in: pixel }, { channel, luma, gain }) => {
  if (channel === "RGB" || channel === "Matte") return asResult(coloursOf(pixel).map((value) => value.mul(gain)));
  const weighed = pixel.r.mul(luma[0]).add(pixel.g.mul(luma[1])).add(pixel.b.mul(luma[2]));
  const grey = (channel === "Luma" ? weighed : pixel.channel(channel)).mul(gain);
  return asResult([grey, grey, grey]);
};

export const overCheckerboard: PixelFunction<{ readonly size: number }> = ({ in: pixel }, { size }, { x, y }) => {
  const half = x.div(size).floor().add(y.div(size).floor()).mul(0.5);
  const square = half.eq(half.floor()).select(...CHECKER_GREYS);
  const behind = square.mul(pixel.a.clamp().neg().add(1));
  return asResult(coloursOf(pixel).map((value) => value.add(behind)));
};

export const bend: PixelFunction<{ readonly power: number }> = ({ in: pixel }, { power }) =>
  asResult(coloursOf(pixel).map((value) => value.max(0).pow(power)));

export const tintMatte: PixelFunction = ({ in: pixel }) => {
  const amount = pixel.a.clamp().mul(0.5);
  return asResult(coloursOf(pixel).map((value, index) => value.clamp().lerp(index === 0 ? 1 : 0, amount)));
};

interface Marks {
  readonly broken: boolean;
  readonly clipped: boolean;
}

/** `in` holds the screen's codes, and `light` what they were made from. */
export const mark: PixelFunction<Marks, "in" | "light"> = ({ in: codes, light }, { broken, clipped }) => {
  let shown = coloursOf(codes);
  const paint = (where: Condition, colour: Rgb): void => {
    shown = shown.map((value, index) => where.select(colour[index]!, value));
  };
  const colours = coloursOf(light);
  if (clipped) {
    paint(any(colours.map((value) => value.lt(0))), MARKS.low);
    // A view that rolls highlights off shows values far above 1 without clipping them.
    paint(any(colours.map((value, index) => value.gt(1).and(coloursOf(codes)[index]!.ge(SCREEN_WHITE)))), MARKS.high);
  }
  if (broken) {
    paint(any([...colours, light.a].map((value) => value.abs().eq(Infinity))), MARKS.infinite);
    paint(any([...colours, light.a].map((value) => value.isNaN())), MARKS.notANumber);
  }
  return asResult(shown);
};
