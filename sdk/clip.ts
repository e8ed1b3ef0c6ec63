import type { Holding } from "./handles.ts";
import type { Knobs } from "./knobs.ts";

/**
 * Shows the node as a clip in the dope sheet, where a drag sets the knobs that this names.
 *
 * The clip is cut from a source: the range of the main input or, for an op that has none, the range that the op gives
 * with these knobs at their defaults. The source is trimmed, then moved, and then played at a speed from its start.
 */
export interface Clip<K extends Knobs = Knobs> {
  /** The first and the last frame that are kept, in the source's numbers. Null is the source's own. */
  readonly first?: Holding<K, number>;
  readonly last?: Holding<K, number>;
  /** How many frames later it plays. */
  readonly offset?: Holding<K, number>;
  /** The source's frames for each frame of the result. */
  readonly speed?: Holding<K, number>;
  /** A knob that takes the place of the others unless it is null. The clip can then not be dragged. */
  readonly overriddenBy?: keyof K & string;
}
