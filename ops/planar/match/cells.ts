// The plane is compared in small square cells. Each has its own gain and offset, so a shadow or a glint does no harm,
// and its own weight, so one that is covered drops out.

export const CELL = 8;
/** The pixels that are kept of a cell: its own, and one all round. */
export const PATCH = (CELL + 2) ** 2;
/** A wide patch has this many more all round, so that it can be blurred. */
export const MOST_BLUR = 7;
export const WIDE = CELL + 2 + 2 * MOST_BLUR;
/** At any one level. More add time, and no accuracy that shows. */
export const MOST_CELLS = 800;

/** Where each number lies among those that `compareCells` gives for a cell. */
export const RESULT = {
  /** The pixels that both patches have. It is 0 if they are too few. */
  pixels: 0,
  /** The mean squared difference at unit contrast: 0 if they are alike, and 2 if they are unrelated. */
  error: 1,
  /** The correlation of their slopes, which unrelated patches seldom reach by chance. */
  likeness: 2,
  /** How much there is to see, roughly as the eye weighs it. */
  detail: 3,
  /** xx, xy and yy of the matrix A, and then x and y of b, where A d = b gives the cell's shift d. */
  slopes: 4,
  pull: 7,
  /** The part of A that is only grain or blur. */
  noise: 9,
  length: 12,
} as const;

/** Some cells of a picture at one level of its pyramid. */
export interface Cells {
  /** The picture's pixels to one of the level's. */
  readonly step: number;
  /** The x and y of each cell's first pixel, in the level's pixels. */
  readonly origins: Float32Array;
  readonly patches: Float32Array;
  /** These go on beyond the shapes, as a lens's blur does. */
  readonly widePatches: Float32Array;
  /** How much each cell counts as evidence of a match. They add up to 1. */
  readonly worth: Float32Array;
}
