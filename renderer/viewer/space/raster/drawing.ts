// What the page asks the rasteriser to draw. Arrays are named by their keys, and have been given to it before.
import type { Matrix4 } from "../../../../sdk/space/matrix4.ts";

/** 0xRRGGBBAA, as in CSS. */
export type Colour = number;

interface Placed {
  /** The node that a click on it selects. */
  readonly node?: string;
  /** To the world. */
  readonly matrix: Matrix4;
  /** The share of its depth by which it counts as nearer, so that things in the same place do not flicker. */
  readonly lift: number;
}

export interface Surface extends Placed {
  readonly kind: "surface";
  readonly positions: string;
  readonly triangles: string;
  readonly texture: string;
  /** The array that `toTexture` takes to (u·q, v·q, q), and how many numbers it has for each vertex. */
  readonly source: readonly [key: string, numbers: 2 | 3];
  readonly toTexture: Matrix4;
  /** Set for a projection. With a `facing` of 1 or -1, it reaches only the triangles that wind that way in the texture. */
  readonly reach?: { readonly crop: boolean; readonly facing: number };
  /** Of its middle, by which see-through surfaces are sorted. */
  readonly depth: number;
}

export type Mark = Placed & { readonly colour: Colour } & (
    | { readonly kind: "lines"; readonly ends: readonly number[] }
    | { readonly kind: "edges"; readonly positions: string; readonly triangles: string }
    | { readonly kind: "points"; readonly positions: string; readonly colours?: string }
  );

export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** How many of its pixels one CSS pixel spans. */
  readonly scale: number;
  /** From the world to (x·w, y·w, depth, w), with x and y in pixels from the top left. */
  readonly toPixels: Matrix4;
  readonly near: number;
  readonly far: number;
  /** For an orthographic view, which has no depth of its own to take a `lift` from: the size of what it shows. */
  readonly flatSize?: number;
  /** It lies behind everything, wherever it is. */
  readonly backdrop?: Surface;
  readonly surfaces: readonly Surface[];
  readonly marks: readonly Mark[];
}

export interface GivenArray {
  readonly key: string;
  readonly bytes: Uint8Array;
  /** Set for a texture. */
  readonly size?: readonly [width: number, height: number];
}
