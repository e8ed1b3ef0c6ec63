import type { XY } from "bipack/sdk";
import { xy } from "bipack/sdk";
import { Label, Outline, type Projection } from "bipack/ui";
import type { ReactNode } from "react";
import { copies } from "./format.ts";
import { brushScale, ringOf, storedSize } from "./lens.ts";
import { hand, usePaint, useSettings } from "./state.ts";

/** On the screen. A smaller ring is hard to find, so it gets a cross. */
const SMALL_RADIUS = 5;
const ARM = 5;

const cross = ([x, y]: XY, gap: number): string =>
  `M${x - gap - ARM},${y}h${ARM}m${2 * gap},0h${ARM}M${x},${y - gap - ARM}v${ARM}m0,${2 * gap}v${ARM}`;

/** The brush's size, its solid core, and the place that it copies from. */
export function Cursor({ node, lens }: { readonly node: string; readonly lens: Projection }): ReactNode {
  const [{ place, isHeldStill }, { anchor }, settings] = [hand.use(), usePaint(node), useSettings(node)];
  if (!place) return null;
  const { tool, hardness, offset } = settings;
  const [at, size] = [lens.toImage(place), storedSize(node, settings.size, place)];
  const radius = (size / 2) * brushScale(node, lens, at);
  const hasSource = copies(tool) && (anchor !== null || offset.some((part) => part !== 0));
  const source = anchor ?? xy.plus(at, offset);
  return (
    <>
      <g className="paint-cursor" aria-label="Brush">
        <Outline path={ringOf(node, lens, at, size) + (radius < SMALL_RADIUS ? cross(place, radius + 2) : "")} />
      </g>
      {radius * (1 - hardness) > 2 && <path className="paint-core" d={ringOf(node, lens, at, size * hardness)} />}
      {hasSource && (
        <g className="paint-source" aria-label="Brush's source">
          <Outline path={ringOf(node, lens, source, size) + cross(lens.toScreen(source), 0)} />
        </g>
      )}
      {isHeldStill && <Label at={xy.plus(place, [radius, 0])}>{settings.size}</Label>}
    </>
  );
}
