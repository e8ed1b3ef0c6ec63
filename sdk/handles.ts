import type { Box } from "./box.ts";
import type { Color, Knob, Knobs, XY, XYZ } from "./knobs.ts";

/** The names of the knobs whose value is a `T`, or null for the op to choose. */
export type Holding<K extends Knobs, T> = string extends keyof K
  ? string
  : { [Name in keyof K]: K[Name] extends Knob<T | null> ? Name : never }[keyof K] & string;

/**
 * Something to drag in the viewer, which sets the knobs that it names. Places are in pixels.
 *
 * A knob that is null is drawn at `auto`, given in fractions of the main input's format (the comp's, if nothing is
 * plugged in). Make it agree with what the op does with null.
 *
 * Places are those of the op's result. With `space: "input"` they are those of its main input, and the handle is drawn
 * where the op's own move takes them.
 */
export type Handle<K extends Knobs = Knobs> =
  /** `auto` is the middle by default. */
  | ({ readonly kind: "point"; readonly at: Holding<K, XY>; readonly auto?: XY } & InSpace)
  /** `auto` is from the middle of the bottom to the middle of the top by default. */
  | ({ readonly kind: "line"; readonly ends: Two<Holding<K, XY>>; readonly auto?: Two<XY> } & InSpace)
  /** Anticlockwise from the bottom left. `auto` is the format's corners by default. */
  | ({ readonly kind: "quad"; readonly corners: Four<Holding<K, XY>>; readonly auto?: Four<XY> } & InSpace)
  /** `auto` is the whole format by default. */
  | ({ readonly kind: "box"; readonly box: Holding<K, Box>; readonly auto?: Box } & InSpace)
  /** Béziers, in a json knob of Roto's form. They follow a port named `motion`, from the frame that `reference` holds. */
  | {
      readonly kind: "shapes";
      readonly shapes: Holding<K, readonly object[]>;
      readonly reference?: Holding<K, number>;
      /**
       * How much of that form the knob takes. 1, the default, is a list of closed Béziers. 2 adds layers, B-splines, open
       * splines, colours and transforms. The tool offers and stores no more than this.
       */
      readonly version?: 1 | 2;
      /** In version 2: further ports that layers may follow, each with the knob of its reference frame. */
      readonly motions?: Readonly<Record<string, Holding<K, number>>>;
      /**
       * With `self`, they follow the node's own `bipack.Motion`, as a tracker's do. The tool then sets no keys, and
       * drawing the first shape sets `reference` to that frame.
       */
      readonly follows?: "self";
    }
  /** A colour to pick from the main input, whatever the viewer shows. */
  | { readonly kind: "color"; readonly color: Holding<K, Color> }
  /** A click adds or removes an object of the main input's Cryptomatte. The knobs are as in the Cryptomatte op. */
  | {
      readonly kind: "cryptomatte";
      readonly layer: Holding<K, string>;
      readonly list: Holding<K, string>;
      readonly preview: Holding<K, boolean>;
    }
  /** Tracks to place and correct: a json knob in the form of Tracker's `points`, and a data knob of `bipack.Tracks`. */
  | { readonly kind: "tracker"; readonly points: keyof K & string; readonly tracks: keyof K & string }
  /** Scales, skews, then turns by degrees anticlockwise, about `center`, and then moves. A null centre is the middle. */
  | {
      readonly kind: "transform";
      readonly translate?: Holding<K, XY>;
      readonly rotate?: Holding<K, number>;
      readonly scale?: Holding<K, XY | number>;
      readonly center?: Holding<K, XY>;
      /** What is added to x for each unit of y, and then to y for each of x. They are not dragged. */
      readonly skew?: Two<Holding<K, number>>;
    }
  /** Moves, turns and scales in the 3D view. The knobs mean what they do to `matrices4.compose`. */
  | {
      readonly kind: "placement";
      readonly translate?: Holding<K, XYZ>;
      readonly rotate?: Holding<K, XYZ>;
      readonly scaling?: Holding<K, XYZ>;
      /** These two are not dragged. */
      readonly pivot?: Holding<K, XYZ>;
      readonly rot_order?: Holding<K, string>;
      /** A port of `bipack.Axis`, whose matrix the op applies after that of the knobs. */
      readonly parent?: string;
      /** Knobs that take the place of these once they are set, such as a file. The handle is hidden then. */
      readonly overriddenBy?: readonly (keyof K & string)[];
    };

/** @internal Whether the handle's places are in the pixels of its op's main input. */
export const liesInInput = (handle: Handle): boolean =>
  "space" in handle ? handle.space === "input" : handle.kind === "color" || handle.kind === "cryptomatte";

type InSpace = { readonly space?: "input" };
type Two<T> = readonly [T, T];
type Four<T> = readonly [T, T, T, T];
