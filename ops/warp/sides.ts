export const SIDES = ["source", "target"] as const;

/** A warp takes what lies at its source to its target. */
export type Side = (typeof SIDES)[number];
export type Sides<T> = Readonly<Record<Side, T>>;

export const bySide = <T>(make: (side: Side) => T): Sides<T> => ({ source: make("source"), target: make("target") });
