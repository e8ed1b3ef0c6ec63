import type { ConfigMenus } from "bipack/sdk";
import type { Triple } from "../gamut.ts";
import type { Operations } from "../operations/operation.ts";

/** A config's name for a space, with what Read and Write need to know of it. */
export interface ConfigSpace {
  readonly name: string;
  readonly isData: boolean;
  /** Such as `scene-linear`, `log` or `sdr-video`, or "". */
  readonly encoding: string;
  /** Its `interop_id`, or "". */
  readonly interopId: string;
  /** A named transform stands where a space could, but takes no account of the space at the other end. */
  readonly isNamedTransform: boolean;
}

export interface ViewRequest {
  readonly display: string;
  readonly view: string;
  /** In place of the view's own looks. */
  readonly looks?: string;
}

/**
 * A config as one node sees it, with that node's variables. Names may be aliases or roles, in any letter case. Each call
 * makes the node depend on the files that it needs, and throws `OpError` or `FileError` if it cannot be done.
 */
export interface Config {
  readonly path: string;
  /** The weights of luma that it states, or else Rec.709's. Few configs keep them true to their working space. */
  readonly luma: Triple;
  /** The first of its colour spaces. Every config has one. */
  readonly firstSpace: ConfigSpace;
  findSpace(name: string): ConfigSpace | undefined;
  /** The space that a file's `colorInteropID` names, with or without its namespace. */
  spaceOfInteropId(id: string): ConfigSpace | undefined;
  /** Gives the same object until the config or the arguments change. The viewing rules go by `workingSpace`. */
  menus(workingSpace: string): ConfigMenus;
  /** Either may be a named transform. */
  between(from: string, to: string): Operations;
  toView(from: string, request: ViewRequest): Operations;
  fromView(request: ViewRequest, to: string): Operations;
  /** From `space` and back to it. `looks` is such as "grade, -neutral | fallback". */
  throughLooks(space: string, looks: string, isInverse: boolean): Operations;
  /** The space that a view's code values are in. */
  spaceOfView(request: ViewRequest): ConfigSpace;
  /** By the file rules. `isDefault` is true if only the last rule, which takes any file, matched. */
  spaceOfFile(path: string): { readonly space: ConfigSpace; readonly isDefault: boolean } | undefined;
}
