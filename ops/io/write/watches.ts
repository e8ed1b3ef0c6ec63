// The losses that depend on the pixels, which each strip of a file looks for before it is encoded.
import type { Image, InputTile, PixelFunction } from "bipack/sdk";
import { extremesOf } from "../../../formats/extremes/index.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import type { Contents } from "./contents.ts";

/** Less than half of an 8-bit code, which filters' rounding stays well within. */
const SLACK = 0.001;
const VISIBLE_LIGHT = 0.01;

/** Each is given a channel's least and greatest value in a strip. */
const TESTS = {
  /** An alpha that is all clear is as empty of meaning as one that is all solid. */
  isPartlyClear: (least: number, greatest: number): boolean => least < 1 - SLACK && greatest > SLACK,
  isClipped: (least: number, greatest: number): boolean => least < -SLACK || greatest > 1 + SLACK,
  isVisible: (_least: number, greatest: number): boolean => greatest > VISIBLE_LIGHT,
};

export interface Watch {
  /** The channel of the scanned image that it looks at. */
  readonly channel: string;
  readonly test: keyof typeof TESTS;
  readonly warning: string;
}

/** A watch, with the channel to put where it looks. */
export interface WatchPlan extends Omit<Watch, "channel"> {
  readonly source: readonly [Image, string];
}

export const isTripped = ({ channel, test }: Watch, tile: InputTile): boolean =>
  TESTS[test](...extremesOf(tile, channel));

export const watchUnsavedAlpha = (input: Image): WatchPlan => ({
  source: [input, "A"],
  test: "isPartlyClear",
  warning: 'the picture has transparency, but its alpha is not saved. Set "channels" to rgba to keep it, or to rgb',
});

const uncoveredLight: PixelFunction<null> = ({ in: { r, g, b, a } }) => ({ r: a.gt(0).select(0, r.max(g).max(b)) });

/** A file with straight alpha shows nothing where that is 0. */
export const watchUncoveredLight = (picture: Image, { name }: OutputType): WatchPlan => ({
  source: [picture.map(uncoveredLight, null), "R"],
  test: "isVisible",
  warning:
    `the picture has light where its alpha is 0, which ${name} will not show. ` +
    'Use OpenEXR, or set "channels" to rgb',
});

/** Integers clip light as a matter of course, but a clipped measurement is wrong. */
export const watchClipping = ({ image, measurements }: Contents, { name }: OutputType): WatchPlan[] =>
  [...measurements].map(([channel, layer]) => ({
    source: [image, channel],
    test: "isClipped",
    warning: `"${layer}" holds data outside 0 to 1, which ${name} clips. Use OpenEXR`,
  }));

/** Adds the channels that the watches look at to the image that is scanned. */
export function withWatches(scanned: Image, plans: readonly WatchPlan[]): { image: Image; watches: Watch[] } {
  const watches = plans.map(({ test, warning }, index) => ({ channel: `watched.${index}`, test, warning }));
  const sources = watches.map(({ channel }, index) => [channel, plans[index]!.source]);
  return { image: plans.length === 0 ? scanned : scanned.shuffle(Object.fromEntries(sources)), watches };
}
