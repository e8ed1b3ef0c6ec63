import { z } from "bipack/sdk";

export const TOOLS = ["paint", "erase", "clone", "reveal", "heal", "blur", "smear", "dodge", "burn"] as const;
export type Tool = (typeof TOOLS)[number];

/** The tools that copy a picture, and so heed `offset`, `time_offset` and `frame`. */
export const COPYING_TOOLS: ReadonlySet<Tool> = new Set(["clone", "reveal", "heal"]);

/** The tools that heed `strength`. */
export const TOOLS_WITH_STRENGTH: ReadonlySet<Tool> = new Set(["blur", "smear", "dodge", "burn"]);

/** What a pen's pressure may scale. */
export const PRESSURE_MODES = ["both", "size", "opacity", "none"] as const;

/** The most that a RotoPaint accepts. `points` is for one stroke, and `coordinate` is either way from 0. */
export const LIMITS = { strokes: 100_000, points: 20_000, size: 4096, strength: 4, coordinate: 1_000_000 } as const;

const share = z.number().min(0).max(1);
const coordinate = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);
const number = z.number();

/** x and y at the reference frame, and the pen's pressure, which is 1 if left out. A pixel's centre is at + 0.5. */
const point = z.tuple([coordinate, coordinate, share.optional()]);

export const strokeSchema = z.strictObject({
  /** Shown in the list of strokes and in messages. */
  name: z.string().optional(),
  tool: z.enum(TOOLS).optional(),
  /** They are joined by straight lines. One point alone makes a dot. */
  points: z.array(point).max(LIMITS.points),
  /** The diameter at the reference frame, in units of a pixel's shorter side, so that the brush is round on screen. */
  size: z.number().min(0).max(LIMITS.size).optional(),
  /** The share of the radius that is solid. */
  hardness: share.optional(),
  /** The most that the stroke lays down, however often it crosses itself. */
  opacity: share.optional(),
  /** What the points' pressure scales. */
  pressure: z.enum(PRESSURE_MODES).optional(),
  /** For `paint`: R, G, B and A in the working space, as a Constant's. A is 1 if left out. */
  color: z.tuple([number, number, number, number.optional()]).optional(),
  /**
   * For `blur`, the size of the blur as a share of the brush's. For `smear`, how far the picture is dragged, from
   * not at all at 0 to all the way at 1. For `dodge` and `burn`, the change of exposure in stops.
   */
  strength: z.number().min(0).max(LIMITS.strength).optional(),
  /** A copying tool takes each pixel from that pixel plus this. */
  offset: z.tuple([coordinate, coordinate]).optional(),
  /** A copying tool reads its port this many frames later. At 0, `clone` and `heal` read the picture so far. */
  time_offset: number.optional(),
  /** A copying tool reads its port at this one frame, whatever `time_offset` is. */
  frame: number.optional(),
  /** The first and last frame at which it shows. Null leaves that end open. */
  lifetime: z.tuple([number.nullable(), number.nullable()]).optional(),
  /** It stays in the list, and draws nothing. */
  hidden: z.boolean().optional(),
});

export const strokesSchema = z.array(strokeSchema).max(LIMITS.strokes);

export type StrokePoint = z.infer<typeof point>;
export type Stroke = z.infer<typeof strokeSchema>;

/** The fields that have a default. */
export type Brush = Required<
  Pick<Stroke, "tool" | "size" | "hardness" | "opacity" | "pressure" | "color" | "strength" | "offset" | "time_offset">
>;

export const DEFAULT_BRUSH: Readonly<Brush> = {
  tool: "paint",
  size: 25,
  hardness: 0.2,
  opacity: 1,
  pressure: "both",
  color: [1, 1, 1, 1],
  strength: 0.5,
  offset: [0, 0],
  time_offset: 0,
};

export const isAlive = ({ lifetime }: Pick<Stroke, "lifetime">, frame: number): boolean =>
  !lifetime || (frame >= (lifetime[0] ?? frame) && frame <= (lifetime[1] ?? frame));

/** What the list and the messages call the stroke at `index`, such as Clone3. */
export const nameOf = ({ name, tool = DEFAULT_BRUSH.tool }: Pick<Stroke, "name" | "tool">, index: number): string =>
  name || `${tool[0]!.toUpperCase()}${tool.slice(1)}${index + 1}`;
