import type { ReactNode } from "react";
import { formatNumber } from "../properties/numbers/numbers.ts";
import { useFrame, useSession, useSettings } from "../store/index.ts";
import { type Projection, ticksOf } from "./view.ts";

const RULER_HEIGHT = 18;
const TICK_PIXELS = [56, 26] as const;

interface AxisProps {
  readonly projection: Projection;
  readonly isTime: boolean;
}

/** Each tick's value, and its place in pixels. */
function ticksAlong({ x, y, perPixel, toPixels }: Projection, axis: 0 | 1, leastStep: number = 0): [number, number][] {
  const ticks = ticksOf(axis === 0 ? x : y, Math.max(leastStep, perPixel[axis] * TICK_PIXELS[axis]));
  return ticks.map((tick) => [tick, Math.round(toPixels(tick, tick)[axis]) + 0.5]);
}

/** Shades the frames that lie outside the comp's range. */
function OutOfRange({ projection: { toPixels, width, height } }: Pick<AxisProps, "projection">): ReactNode {
  const { first, last } = useSettings();
  const [from, to] = [Math.max(0, toPixels(first, 0)[0]), Math.min(width, toPixels(last, 0)[0])];
  return <path className="curve-outside" d={`M0 0H${from}V${height}H0ZM${to} 0H${width}V${height}H${to}Z`} />;
}

export function Grid({ projection, isTime }: AxisProps): ReactNode {
  const { width, height } = projection;
  const rows = ticksAlong(projection, 1).filter(([, top]) => top > 6 && top < height - RULER_HEIGHT - 4);
  return (
    <g className="curve-grid">
      {isTime && <OutOfRange projection={projection} />}
      {ticksAlong(projection, 0, Number(isTime)).map(([value, left]) => (
        <path key={value} className={value === 0 && !isTime ? "is-zero" : undefined} d={`M${left} 0V${height}`} />
      ))}
      {rows.map(([value, top]) => (
        <g key={value}>
          <path className={value === 0 ? "is-zero" : undefined} d={`M0 ${top}H${width}`} />
          <text x={4} y={top - 3}>
            {formatNumber(value, 8)}
          </text>
        </g>
      ))}
    </g>
  );
}

const labelWidth = (frame: number): number => 10 + 6.5 * String(frame).length;

function Playhead({ projection: { toPixels, height } }: Pick<AxisProps, "projection">): ReactNode {
  const frame = useFrame();
  const width = labelWidth(frame);
  return (
    <g
      className="curve-playhead"
      transform={`translate(${Math.round(toPixels(frame, 0)[0]) + 0.5} ${height - RULER_HEIGHT})`}
    >
      <path d={`M0 0V${-height}`} />
      <rect x={-width / 2} y={2} width={width} height={RULER_HEIGHT - 4} rx={2} />
      <text y={12.5}>{frame}</text>
    </g>
  );
}

export function Ruler({ projection, isTime }: AxisProps): ReactNode {
  const { width, height } = projection;
  const frame = useSession((session) => (isTime ? session.frame : undefined));
  const isClearOfPlayhead = (left: number): boolean =>
    frame === undefined || Math.abs(left - projection.toPixels(frame, 0)[0]) >= labelWidth(frame);
  const ticks = ticksAlong(projection, 0, Number(isTime)).filter(
    ([, left]) => left > 12 && left < width - 12 && isClearOfPlayhead(left),
  );
  return (
    <>
      <rect y={height - RULER_HEIGHT} width={width} height={RULER_HEIGHT} />
      {ticks.map(([value, left]) => (
        <text key={value} x={left} y={height - 5.5}>
          {formatNumber(value, 8)}
        </text>
      ))}
      {isTime && <Playhead projection={projection} />}
    </>
  );
}
