import { type Matrix, matrices, moveBy } from "../../../sdk/imaging/matrix.ts";
import type { XY } from "../../../sdk/knobs.ts";
import type { Landing, Leg, Mesh } from "../../../server/viewer-protocol.ts";
import { Projection } from "../camera.ts";
import { MeshWarp } from "./mesh.ts";

/** Between the input of one node, or of a run of transforms, and its result. */
type Warp = Pick<MeshWarp, "toResult" | "toInput" | "covers">;

function matrixWarp(matrix: Matrix): Warp {
  const inverse = matrices.invert(matrix) ?? matrices.identity;
  return { toResult: (place) => moveBy(matrix, place), toInput: (place) => moveBy(inverse, place), covers: () => true };
}

const meshWarps = new WeakMap<Mesh, MeshWarp>();

function warpOf({ move, isUphill }: Leg): Warp {
  if ("sources" in move && !meshWarps.has(move)) meshWarps.set(move, new MeshWarp(move));
  const warp = "sources" in move ? meshWarps.get(move)! : matrixWarp(move);
  if (!isUphill) return warp;
  return { toResult: (place) => warp.toInput(place), toInput: (place) => warp.toResult(place), covers: () => true };
}

/** The one mapping between a node's pixels and those of the viewed picture. */
export class Mapping {
  /** Whether it bends curves. */
  readonly bends: boolean;
  private readonly warps: readonly Warp[];

  constructor({ legs }: Pick<Landing, "legs">) {
    this.warps = legs.map(warpOf);
    this.bends = legs.some(({ move }) => "sources" in move || move[6] !== 0 || move[7] !== 0);
  }

  toPicture(place: XY): XY {
    return this.warps.reduce((at, warp) => warp.toResult(at), place);
  }

  toNode(place: XY): XY {
    return this.warps.reduceRight((at, warp) => warp.toInput(at), place);
  }

  /** As `toNode`, but undefined where a warp shows nothing of the node. */
  shownAt(place: XY): XY | undefined {
    return this.warps.reduceRight<XY | undefined>(
      (at, warp) => (at && warp.covers(at) ? warp.toInput(at) : undefined),
      place,
    );
  }
}

/** Between a node's pixels and the screen. */
export class NodeProjection extends Projection {
  override readonly hasPerspective: boolean;

  constructor(
    { viewport, format, camera }: Projection,
    private readonly mapping: Mapping,
  ) {
    super(viewport, format, camera);
    this.hasPerspective = mapping.bends;
  }

  override toScreen(place: XY): XY {
    return super.toScreen(this.mapping.toPicture(place));
  }

  override toImage(place: XY): XY {
    return this.mapping.toNode(super.toImage(place));
  }
}
