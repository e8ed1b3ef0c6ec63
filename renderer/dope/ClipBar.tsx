import type { ReactNode } from "react";
import type { PlacedClip } from "../../comp/clips/clips.ts";
import { nodeAt } from "../../comp/document/document.ts";
import { isSetToDisabled } from "../../comp/groups/disabled.ts";
import type { Projection } from "../curves/view.ts";
import { colorOf, opColor } from "../graph/drawing/face.ts";
import { clamp, formatNumber } from "../properties/numbers/numbers.ts";
import { useCatalog, useComp } from "../store/index.ts";
import { classes } from "../ui/index.ts";
import { ROW_HEIGHT } from "./marks.ts";

const INSET = 2;
const LEAST_WIDTH = 6;
const TRIM_WIDTH = 7;
const LETTER_WIDTH = 6;
/** Edges are drawn no further out of view than this, however close the zoom. */
const OUT_OF_VIEW = 20;

/** What the bar's ends do not say: the source's own frames, if those are others, and the speed. */
function captionOf({ span, kept, timing, lockedBy }: PlacedClip): string {
  if (!timing || !kept) return `timed by ${lockedBy}`;
  const source = kept[0] === span[0] && kept[1] === span[1] ? [] : [`source ${kept[0]}–${kept[1]}`];
  return [...source, ...(timing.speed === 1 ? [] : [`${formatNumber(timing.speed * 100, 4)}% speed`])].join(" at ");
}

interface ClipBarProps {
  readonly clip: PlacedClip;
  readonly isSelected: boolean;
  readonly projection: Projection;
}

/** Frames that are trimmed away show as an outline beyond the bar. `data-grip` tells the canvas what a press takes. */
export function ClipBar({ clip, isSelected, projection: { toPixels, width } }: ClipBarProps): ReactNode {
  const { node, op, span, source, timing } = clip;
  const catalog = useCatalog();
  const stored = useComp((comp) => nodeAt(comp, node));
  const pixel = (frame: number): number => clamp(toPixels(frame, 0)[0], -OUT_OF_VIEW, width + OUT_OF_VIEW);
  const bar = (from: number, to: number): { x: number; y: number; width: number; height: number } => {
    const length = Math.max(LEAST_WIDTH, to - from);
    return { x: (from + to - length) / 2, y: INSET, width: length, height: ROW_HEIGHT - 2 * INSET };
  };
  const [left, right] = [pixel(span[0]), pixel(span[1])];
  const [shownLeft, shownRight] = [Math.max(0, left), Math.min(width, right)];
  const letters = (shownRight - shownLeft - 4 * TRIM_WIDTH) / LETTER_WIDTH - `${span[0]}${span[1]}`.length;
  const caption = captionOf(clip);
  const trims =
    timing && right - left > 3 * TRIM_WIDTH ? (["first", "last"] as const).filter((end) => op.clip![end]) : [];

  return (
    <g
      className={classes("dope-clip", !timing && "is-locked", stored && isSetToDisabled(stored) && "is-disabled")}
      color={(stored && colorOf(stored)) ?? opColor(catalog, op)}
      data-clip={node}
      data-selected={isSelected}
    >
      {source && timing?.speed === 1 && (
        <rect
          className="dope-source"
          rx={2}
          {...bar(pixel(source[0] + timing.offset), pixel(source[1] + timing.offset))}
        />
      )}
      <rect className="dope-bar" data-grip="clip" rx={2} {...bar(left, right)}>
        <title>{`${node}: frames ${span[0]}–${span[1]}\n${caption}`.trim()}</title>
      </rect>
      {letters > 0 && (
        <g className="dope-numbers">
          <text x={shownLeft + TRIM_WIDTH + 3}>{span[0]}</text>
          <text x={shownRight - TRIM_WIDTH - 3} textAnchor="end">
            {span[1]}
          </text>
          {letters > caption.length && (
            <text className="dope-caption" x={(shownLeft + shownRight) / 2} textAnchor="middle">
              {caption}
            </text>
          )}
        </g>
      )}
      {trims.map((end) => (
        <rect
          key={end}
          className="dope-trim"
          data-grip={end}
          rx={2}
          {...(end === "first" ? bar(left, left + TRIM_WIDTH) : bar(right - TRIM_WIDTH, right))}
        >
          <title>{`Trim the ${end} frame`}</title>
        </rect>
      ))}
    </g>
  );
}
