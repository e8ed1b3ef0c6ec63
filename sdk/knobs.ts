import { type ZodType, z } from "zod";
import type { Box, Format } from "./box.ts";
import type { ChannelSelection } from "./channels.ts";
import type { Curve, WrittenKey } from "./curve.ts";
import type { DataType } from "./data-type.ts";
import type { NamedExpressions, PixelExpression } from "./expression/pixel-expression.ts";

export type XY = readonly [x: number, y: number];
export type XYZ = readonly [x: number, y: number, z: number];
export type Color = readonly [r: number, g: number, b: number, a: number];

export type KnobKind =
  | "number"
  | "integer"
  | "boolean"
  | "text"
  | "file"
  | "choice"
  | "xy"
  | "xyz"
  | "color"
  | "box"
  | "format"
  | "channel"
  | "channels"
  | "curve"
  | "json"
  | "data";

interface CommonOptions {
  /** One or two sentences, for the tooltip and the reference. */
  readonly doc?: string;
  /** Shown in place of the knob's name. */
  readonly label?: string;
  /** Knobs of one section are shown together, under its name. */
  readonly section?: string;
  /** On an analysis: only the node's picture uses this knob, so changing it does not make the node's data stale. */
  readonly afterAnalysis?: true;
}

interface RangeOptions extends CommonOptions {
  /** The ends of the slider. Values may go beyond them. */
  readonly slider?: readonly [number, number];
  /** Values below this are refused. */
  readonly min?: number;
  /** Values above this are refused. */
  readonly max?: number;
}

interface NumberOptions extends RangeOptions {
  /**
   * Makes it the reference frame of the data at this port, with `null` for the data's first frame. The editor sets it
   * when the port is wired, analyses cover it, and it is stored before an analysis moves that first frame.
   * For a port that takes an image, only the editor's part applies.
   */
  readonly referenceFor?: string;
}

interface ColorOptions extends RangeOptions {
  /** The alpha of a colour given as three numbers. Without this, it is the default's alpha. */
  readonly alpha?: number;
  /**
   * It is a value of the main input, so its eyedropper reads that, whatever the viewer shows. With a record, only while
   * the op's other knobs have those values.
   */
  readonly ofInput?: true | Readonly<Record<string, boolean | string>>;
}

interface CurveOptions extends CommonOptions {
  /** The curve repeats at this distance along x. The editor draws it so, and the op closes it with `wrapCurve`. */
  readonly period?: number;
  /** The editor colours the x axis with one turn of the hues in each `period`, from red at 0. */
  readonly axis?: "hue";
}

interface TextOptions extends CommonOptions {
  readonly multiline?: boolean;
}

interface JsonOptions extends CommonOptions {
  /**
   * For a `z.array` that may hold thousands of items. Each is parsed and hashed once, and the op gets the same frozen
   * object for it until it is edited, so it can keep what it works out from one in a `WeakMap`.
   */
  readonly byItem?: boolean;
}

interface ColourNameOptions extends CommonOptions {
  /** Choices to offer before the names, such as `auto`, to which the op gives a meaning of its own. */
  readonly also?: readonly string[];
}

interface FileOptions extends CommonOptions {
  /**
   * `read`, the default: the result depends on the file at the current frame.
   * `footage`: the op picks which frames to read, and names each to `files.identify`.
   * `write`: the op makes the file, and `bipack render` runs it.
   */
  readonly role?: "read" | "footage" | "write";
  /**
   * The two knobs that hold the first and last frame to use. The editor resets them when other footage is chosen.
   * For a file that is written, the host skips the frames outside them, and `null` sets no limit.
   */
  readonly range?: readonly [first: string, last: string];
}

/** A knob's declaration. `T` is the value that the op sees, after curves and expressions are evaluated. */
export interface Knob<T = unknown>
  extends NumberOptions,
    ColorOptions,
    CurveOptions,
    TextOptions,
    FileOptions,
    JsonOptions {
  readonly kind: KnobKind;
  /** As it would be written in a comp. `null` leaves the choice to the op. */
  readonly default: unknown;
  readonly choices?: readonly string[];
  /** The host adds these of the comp's colour management to its `choices`. */
  readonly offers?: "spaces" | "displays" | "views" | "looks";
  /** Its text is expressions that are worked out at each pixel. */
  readonly perPixel?: true;
  readonly schema?: ZodType;
  readonly type?: DataType;
  /** Never set: it carries the type. */
  readonly value?: T;
}

/** A data knob, which only `execute` fills. */
export interface DataKnob<T> extends Knob<T | undefined> {
  readonly kind: "data";
}

export type Knobs = Readonly<Record<string, Knob>>;
export type KnobValues<K extends Knobs> = { readonly [Name in keyof K]: K[Name] extends Knob<infer T> ? T : never };

/** `T`, or also `null` where that is the default. */
type OrAuto<T, Default> = Default extends null ? T | null : T;

const colourName =
  (offers: Knob["offers"]) =>
  ({ also = [], ...options }: ColourNameOptions = {}): Knob<string> => ({
    kind: "choice",
    default: "",
    choices: ["", ...also],
    offers,
    ...options,
  });

/** Declares knobs. Each takes its default first. */
export const knob = {
  number: <D extends number | null>(value: D, options: NumberOptions = {}): Knob<OrAuto<number, D>> => ({
    kind: "number",
    default: value,
    ...options,
  }),

  integer: <D extends number | null>(value: D, options: NumberOptions = {}): Knob<OrAuto<number, D>> => ({
    kind: "integer",
    default: value,
    ...options,
  }),

  boolean: (value: boolean, options: CommonOptions = {}): Knob<boolean> => ({
    kind: "boolean",
    default: value,
    ...options,
  }),

  text: (value: string, options: TextOptions = {}): Knob<string> => ({ kind: "text", default: value, ...options }),

  /** The op sees an absolute path with variables filled in and frame marks kept, or "" when it is not set. */
  file: (value: string, options: FileOptions = {}): Knob<string> => ({
    kind: "file",
    default: value,
    role: "read",
    ...options,
  }),

  choice: <const C extends readonly string[]>(
    value: NoInfer<C[number]>,
    choices: C,
    options: CommonOptions = {},
  ): Knob<C[number]> => ({ kind: "choice", default: value, choices, ...options }),

  /** One of the colour spaces that exist at run time, for `colour.convert`. */
  colourSpace: (value: string, { also = [], ...options }: ColourNameOptions = {}): Knob<string> => ({
    kind: "choice",
    default: value,
    choices: also,
    offers: "spaces",
    ...options,
  }),

  /** One of the comp's displays, for `colour.toDisplay`, or "" for the usual one. */
  display: colourName("displays"),

  /** A view of the display that the op's knob `display` names, or "" for the usual one. */
  view: colourName("views"),

  /** One of the config's looks, a list such as "grade, -neutral", or "" for none. */
  look: colourName("looks"),

  xy: <D extends number | XY | null>(value: D, options: RangeOptions = {}): Knob<OrAuto<XY, D>> => ({
    kind: "xy",
    default: value,
    ...options,
  }),

  xyz: (value: number | XYZ, options: RangeOptions = {}): Knob<XYZ> => ({ kind: "xyz", default: value, ...options }),

  color: (value: number | readonly [number, number, number] | Color, options: ColorOptions = {}): Knob<Color> => ({
    kind: "color",
    default: value,
    ...options,
  }),

  box: <D extends Box | null>(value: D, options: CommonOptions = {}): Knob<OrAuto<Box, D>> => ({
    kind: "box",
    default: value,
    ...options,
  }),

  /** `[width, height]` or `[width, height, pixel aspect]`. It defaults to the comp's format. */
  format: (options: CommonOptions = {}): Knob<Format> => ({ kind: "format", default: null, ...options }),

  /** One channel's name. */
  channel: (value: string, options: CommonOptions = {}): Knob<string> => ({
    kind: "channel",
    default: value,
    ...options,
  }),

  /** Several channels; `channels.select` turns the value into names. */
  channels: (value: ChannelSelection, options: CommonOptions = {}): Knob<ChannelSelection> => ({
    kind: "channels",
    default: value,
    ...options,
  }),

  /** A lookup curve, given as keys such as `[[0, 0], [1, 1]]`. `sampleCurve` evaluates what the op sees. */
  curve: <D extends readonly WrittenKey[] | null>(keys: D, options: CurveOptions = {}): Knob<OrAuto<Curve, D>> => ({
    kind: "curve",
    default: keys,
    ...options,
  }),

  /** A structure that the artist edits. Any number in it may be a curve or an expression. */
  json: <T>(value: NoInfer<T>, schema: ZodType<T>, options: JsonOptions = {}): Knob<T> => ({
    kind: "json",
    default: value,
    schema,
    ...options,
  }),

  /** Text that is an expression of each pixel, for `applyExpressions`. The op sees null where it is empty. */
  expression: (text: string, options: CommonOptions = {}): Knob<PixelExpression | null> => ({
    kind: "text",
    default: text,
    perPixel: true,
    ...options,
  }),

  /** A list of them with names, `[[name, expression], …]`, for the `temps` of `applyExpressions`. */
  expressions: (options: CommonOptions = {}): Knob<NamedExpressions> => ({
    kind: "json",
    default: [],
    perPixel: true,
    schema: z.array(z.unknown()),
    ...options,
  }),

  /** An invisible knob that holds a value of `type`, and is saved with the comp. */
  data: <T>(type: DataType<T>, options: CommonOptions = {}): DataKnob<T> => ({
    kind: "data",
    default: null,
    type,
    ...options,
  }),
};
