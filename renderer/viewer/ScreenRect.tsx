import type { ComponentProps, ReactNode } from "react";
import type { Rect } from "./camera.ts";

/** Boxes can be millions of pixels across on the screen, and dashing such an outline takes seconds. */
const FURTHEST = 12_000;

const near = (place: number): number => Math.min(FURTHEST, Math.max(-FURTHEST, place));

/** On whole pixels of the screen, and `margin` outside them. */
export function pathAround(rect: Rect, margin: number = 0): string {
  const [left, top] = [rect.left, rect.top].map((edge) => near(Math.round(edge)) - margin);
  const [right, bottom] = [rect.left + rect.width, rect.top + rect.height].map(
    (edge) => near(Math.round(edge)) + margin,
  );
  return `M${left} ${top}H${right}V${bottom}H${left}Z`;
}

/** A one-pixel outline just outside `rect`. */
export function ScreenRect({ rect, ...rest }: { readonly rect: Rect } & ComponentProps<"path">): ReactNode {
  return <path d={pathAround(rect, 0.5)} {...rest} />;
}
