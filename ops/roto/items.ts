import type { Item } from "./shapes.ts";

/** `index` is its place in its own layer. */
export const nameOf = ({ name, type }: { readonly name?: unknown; readonly type?: unknown }, index: number): string =>
  typeof name === "string" && name !== "" ? name : `${type === "layer" ? "Layer" : "Shape"}${index + 1}`;

/** Whether a shape or layer is drawn, if the layers around it are. Between frames, a lifetime goes by the nearest. */
export const shows = ({ visible = true, lifetime }: Pick<Item, "visible" | "lifetime">, frame: number): boolean =>
  Boolean(visible) && (!lifetime || (Math.round(frame) >= lifetime[0] && Math.round(frame) <= lifetime[1]));
