import { z } from "bipack/sdk";

/** Merge's operations on one channel, with the shape as A and what lies under it as B. */
export const OPERATIONS = {
  over: (a, b) => a + b * (1 - a),
  stencil: (a, b) => b * (1 - a),
  mask: (a, b) => b * a,
  max: (a, b) => Math.max(a, b),
  min: (a, b) => Math.min(a, b),
  plus: (a, b) => a + b,
  from: (a, b) => b - a,
  minus: (a, b) => a - b,
  multiply: (a, b) => a * b,
  difference: (a, b) => Math.abs(a - b),
  xor: (a, b) => a * (1 - b) + b * (1 - a),
} satisfies Record<string, (a: number, b: number) => number>;

export type Operation = keyof typeof OPERATIONS;

/** The others are linear in A and in B, which makes them quicker. */
export const BENT_OPERATIONS: ReadonlySet<Operation> = new Set(["max", "min", "difference"]);

const pair = z.tuple([z.number(), z.number()]);

const point = z.strictObject({
  at: pair,
  in: pair.optional(),
  out: pair.optional(),
  feather: pair.optional(),
  featherIn: pair.optional(),
  featherOut: pair.optional(),
});

export const shapeSchema = z.strictObject({
  name: z.string().optional(),
  points: z.array(point),
  feather: z.number().optional(),
  opacity: z.number().optional(),
  operation: z.enum(Object.keys(OPERATIONS) as Operation[]).optional(),
  // A curve gives a number.
  invert: z.union([z.boolean(), z.number()]).optional(),
  lifetime: pair.optional(),
});

export type Point = z.infer<typeof point>;
export type Shape = z.infer<typeof shapeSchema>;

export const isAlive = ({ lifetime }: Shape, frame: number): boolean =>
  !lifetime || (frame >= lifetime[0] && frame <= lifetime[1]);
