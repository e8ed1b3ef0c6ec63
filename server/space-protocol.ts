import type { HandleSpace, Space, SpaceArray, SpaceCloud, SpaceMesh } from "../engine/space-api.ts";
import type { Call } from "./protocol.ts";
import type { Look } from "./viewer-protocol.ts";

declare module "./protocol.ts" {
  interface Requests {
    /** All that the 3D view shows of a node at a frame. */
    space: Call<SpaceRequest, SpaceReply>;
  }
}

export type { HandleSpace, SpaceCloud, SpaceMesh };

export interface SpaceRequest {
  readonly node: string;
  readonly frame: number;
  /** How textures are shown. */
  readonly look: Partial<Look>;
  /** More nodes to show, if they give a scene, a camera or an axis. */
  readonly others: readonly string[];
  /** The node to give `handleSpace` for. */
  readonly handlesOf?: string;
  /** Asks for the node's own picture too. */
  readonly withPicture?: boolean;
  /** The keys of the arrays that the editor holds. */
  readonly known: readonly string[];
}

export interface SpaceReply extends Omit<Space, "arrays"> {
  /** Those that were not known. They lie in `bytes`, one after another. */
  readonly arrays: readonly (Omit<SpaceArray, "bytes"> & { readonly byteLength: number })[];
  readonly bytes: Uint8Array;
}
