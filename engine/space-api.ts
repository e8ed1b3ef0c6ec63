// What the engine gives the 3D view.
import type { Problem } from "../comp/problems/problem.ts";
import type { Format } from "../sdk/box.ts";
import type { CameraMoment } from "../sdk/space/cameras.ts";
import type { Matrix4 } from "../sdk/space/matrix4.ts";
import type { Projection } from "../sdk/types/scene.ts";

export interface SpaceArray {
  /** Equal keys mean equal bytes. */
  readonly key: string;
  readonly bytes: Uint8Array;
  /** Set for a texture, which holds the screen's R, G and B, not premultiplied, and A. The bottom row is first. */
  readonly size?: readonly [width: number, height: number];
}

interface InSpace {
  readonly node: string;
  readonly matrix: Matrix4;
}

/** As the SDK's `Mesh`, with a key in place of each array. A mesh whose image has no channels has no texture. */
export interface SpaceMesh extends InSpace, Readonly<Record<"positions" | "uvs" | "normals" | "triangles", string>> {
  readonly texture?: string;
  readonly projection?: Projection & { readonly format: Format };
}

export interface SpaceCloud extends InSpace {
  readonly positions: string;
  /** A texture with a pixel for each point. */
  readonly colours?: string;
}

/** Where a node's placement knobs work. */
export interface HandleSpace {
  readonly node: string;
  /** The frame of the node that is shown. Time ops change it. */
  readonly frame: number;
  /** What follows the knobs' own matrix: the node's parent, and the nodes that move its scene. */
  readonly toWorld: Matrix4;
}

export interface Space {
  readonly meshes: readonly SpaceMesh[];
  readonly clouds: readonly SpaceCloud[];
  readonly cameras: readonly (InSpace & CameraMoment)[];
  readonly axes: readonly InSpace[];
  /** The key of a texture. */
  readonly picture?: string;
  readonly handleSpace?: HandleSpace;
  /** Why some things are missing. */
  readonly problems: readonly Problem[];
  readonly arrays: readonly SpaceArray[];
}
