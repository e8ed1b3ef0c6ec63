// What the tool must know of stored strokes. It can take only types from the op, so a test holds the two to each other.

import type { Brush, Stroke, Tool } from "../strokes.ts";

export type { Stroke, StrokePoint, Tool } from "../strokes.ts";

/** All that says how a stroke draws, with the defaults filled in. */
export type Settings = Brush & Pick<Stroke, "frame">;
export type Lifetime = Stroke["lifetime"];

export const DEFAULTS: Readonly<Brush> = {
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

export const LIMITS = { strokes: 100_000, points: 20_000, size: 4096, strength: 4, coordinate: 1_000_000 } as const;

export const copies = (tool: Tool): boolean => tool === "clone" || tool === "reveal" || tool === "heal";
export const hasStrength = (tool: Tool): boolean => ["blur", "smear", "dodge", "burn"].includes(tool);

export const settingsOf = (stroke: Stroke): Settings => ({ ...DEFAULTS, ...stroke });

export const isAlive = ({ lifetime }: Pick<Stroke, "lifetime">, frame: number): boolean =>
  !lifetime || (frame >= (lifetime[0] ?? frame) && frame <= (lifetime[1] ?? frame));

export const titleOf = (tool: string): string => tool.charAt(0).toUpperCase() + tool.slice(1);

export const nameOf = ({ name, tool = DEFAULTS.tool }: Stroke, index: number): string =>
  name || `${titleOf(tool)}${index + 1}`;

/** Leaves out the fields that are undefined or at their default, so that comps stay small. */
export function withoutDefaults<Fields extends object>(fields: Fields): Fields {
  const isDefault = (field: string, value: unknown): boolean =>
    JSON.stringify(value) === JSON.stringify(Reflect.get(DEFAULTS, field));
  return Object.fromEntries(
    Object.entries(fields).filter(([field, value]) => value !== undefined && !isDefault(field, value)),
  ) as Fields;
}

/** A stroke with only the settings that its tool heeds. */
export function strokeOf(settings: Settings, points: Stroke["points"], lifetime: Lifetime): Stroke {
  const { tool, size, hardness, opacity, pressure, color, strength, offset, time_offset, frame } = settings;
  return withoutDefaults({
    tool,
    points,
    size,
    hardness,
    opacity,
    ...(points.some((point) => point[2] !== undefined) && { pressure }),
    ...(tool === "paint" && { color }),
    ...(hasStrength(tool) && { strength }),
    ...(copies(tool) && (frame === undefined ? { offset, time_offset } : { offset, frame })),
    lifetime,
  });
}
