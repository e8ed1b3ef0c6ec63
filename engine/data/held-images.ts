// Derived data may hold images, as a Scene holds its textures. They stay recipes, and are never copied.
import { isImmutable } from "../../sdk/immutable.ts";
import { mapValues } from "../base/records.ts";
import { Recipe } from "../graph/image.ts";

const isContainer = (value: unknown): value is object =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);

/** The images in a value's lists and objects. */
export function imagesIn(value: unknown): Recipe[] {
  const parts = new Set([value]);
  for (const part of parts) {
    if (!isContainer(part)) continue;
    for (const child of Object.values(part)) if (typeof child === "object") parts.add(child);
  }
  return [...parts].filter((part) => part instanceof Recipe);
}

/** A copy of a value, with each image replaced. */
export function mapImages(value: unknown, replace: (image: Recipe) => unknown): unknown {
  if (value instanceof Recipe) return replace(value);
  if (!isContainer(value)) return typeof value === "object" ? structuredClone(value) : value;
  // It keeps its identity, and with that its hash.
  if (isImmutable(value) && imagesIn(value).length === 0) return value;
  const copy = (part: unknown): unknown => mapImages(part, replace);
  return Array.isArray(value) ? value.map(copy) : mapValues(value as Record<string, unknown>, copy);
}
