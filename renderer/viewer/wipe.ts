import type { Format } from "../../sdk/box.ts";
import type { XY } from "../../sdk/knobs.ts";
import type { Projection } from "./camera.ts";
import type { Wipe } from "./state.ts";

/** Points from the line into B, with y up, as it looks on the screen. */
function normalOf({ angle }: Wipe): XY {
  const radians = (angle * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

export function isOnSideB(wipe: Wipe, format: Format, [x, y]: XY): boolean {
  const [across, up] = normalOf(wipe);
  return (x - wipe.at[0] * format.width) * format.pixelAspect * across + (y - wipe.at[1] * format.height) * up > 0;
}

/** Gives places on the screen, so far along the wipe's line and so far into B from its pivot. */
export function wipeFrame(wipe: Wipe, projection: Projection): (along: number, into: number) => XY {
  const { format } = projection;
  const [x, y] = projection.toScreen([wipe.at[0] * format.width, wipe.at[1] * format.height]);
  const [across, up] = normalOf(wipe);
  return (along, into) => [x - up * along + across * into, y - across * along - up * into];
}

/** A distance from the pivot that is sure to be off the screen. */
export function reachOf(wipe: Wipe, projection: Projection): number {
  const { width, height } = projection.viewport;
  return Math.hypot(...wipeFrame(wipe, projection)(0, 0)) + width + height;
}

/** B's half of the screen, as a CSS shape. */
export function clipOfB(wipe: Wipe, projection: Projection): string {
  const [at, far] = [wipeFrame(wipe, projection), reachOf(wipe, projection)];
  const corners = [at(far, 0), at(far, far), at(-far, far), at(-far, 0)];
  return `polygon(${corners.map(([x, y]) => `${x}px ${y}px`).join()})`;
}
