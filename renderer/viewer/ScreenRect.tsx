import type { ComponentProps, ReactNode } from "react";
import type { Rect } from "./camera.ts";

/** Boxes can be millions of pixels across on the screen, and dashing such an outline takes seconds. */
const FURTHEST = 12_000;

const near = (place: number): number => Math.min(FURTHEST, Math.max(-FURTHEST, place));

/** A one-pixel outline just outside `rect`. */
export function ScreenRect({ rect, ...rest }: { readonly rect: Rect } & ComponentProps<"path">): ReactNode {
  const [left, top] = [rect.left, rect.top].map((edge) => near(Math.round(edge)) - 0.5);
  const [right, bottom] = [rect.left + rect.width, rect.top + rect.height].map((edge) => near(Math.round(edge)) + 0.5);
  return <path d={`M${left} ${top}H${right}V${bottom}H${left}Z`} {...rest} />;
}
