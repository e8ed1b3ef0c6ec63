import { type ReactNode, useId } from "react";
import { formatNumber } from "../properties/numbers/numbers.ts";
import { useFrame, useSession, useSettings } from "../store/index.ts";
import { type Projection, ticksOf } from "./view.ts";

export const RULER_HEIGHT = 18;
const TICK_PIXELS = [56, 26] as const;
const HUES = ["#e33", "#dd3", "#3c3", "#3cc", "#46f", "#d4d", "#e33"];
const STRIP_HEIGHT = 5;
/** A hue's label is short, so its ticks may lie this close. */
const HUE_TICK_PIXELS = 24;

interface AxisProps {
  readonly projection: Projection;
  readonly isTime: boolean;
  /** Set where x is a hue: the length of one turn. */
  readonly huePeriod?: number;
}

/** Each tick's value, and its place in pixels. */
const placed = (ticks: readonly number[], { toPixels }: Projection, axis: 0 | 1): [number, number][] =>
  ticks.map((tick) => [tick, Math.round(toPixels(tick, tick)[axis]) + 0.5]);

const rowsOf = (projection: Projection): [number, number][] =>
  placed(ticksOf(projection.y, projection.perPixel[1] * TICK_PIXELS[1]), projection, 1);

/** Frames have whole ticks, and hues have one at each primary and secondary colour. */
function columnsOf({ projection, isTime, huePeriod }: AxisProps): [number, number][] {
  const { x, perPixel } = projection;
  const unit = huePeriod ? huePeriod / 6 : 1;
  const apart = Math.max(Number(isTime), perPixel[0] * (huePeriod ? HUE_TICK_PIXELS : TICK_PIXELS[0]));
  const ticks = ticksOf([x[0] / unit, x[1] / unit], apart / unit).map((tick) => tick * unit);
  return placed(ticks, projection, 0);
}

export function HueStrip({
  projection,
  period,
}: {
  readonly projection: Projection;
  readonly period: number;
}): ReactNode {
  const id = useId();
  const [from, to] = [0, period].map((x) => projection.toPixels(x, 0)[0]);
  const top = projection.height - RULER_HEIGHT - STRIP_HEIGHT;
  return (
    <g className="curve-hues">
      <linearGradient id={id} gradientUnits="userSpaceOnUse" x1={from} x2={to} spreadMethod="repeat">
        {[...HUES.entries()].map(([sixth, color]) => (
          <stop key={sixth} offset={sixth / 6} stopColor={color} />
        ))}
      </linearGradient>
      <rect y={top} width={projection.width} height={STRIP_HEIGHT} fill={`url(#${id})`} />
    </g>
  );
}

/** Shades the frames that lie outside the comp's range. */
function OutOfRange({ projection: { toPixels, width, height } }: Pick<AxisProps, "projection">): ReactNode {
  const { first, last } = useSettings();
  const [from, to] = [Math.max(0, toPixels(first, 0)[0]), Math.min(width, toPixels(last, 0)[0])];
  return <path className="curve-outside" d={`M0 0H${from}V${height}H0ZM${to} 0H${width}V${height}H${to}Z`} />;
}

export function Grid(props: AxisProps & { readonly hasValues?: boolean }): ReactNode {
  const { projection, isTime, hasValues = true } = props;
  const { width, height } = projection;
  const rows = rowsOf(projection).filter(([, top]) => hasValues && top > 6 && top < height - RULER_HEIGHT - 4);
  return (
    <g className="curve-grid">
      {isTime && <OutOfRange projection={projection} />}
      {columnsOf(props).map(([value, left]) => (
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

export function Ruler(props: AxisProps): ReactNode {
  const { projection, isTime } = props;
  const { width, height } = projection;
  const frame = useSession((session) => (isTime ? session.frame : undefined));
  const isClearOfPlayhead = (left: number): boolean =>
    frame === undefined || Math.abs(left - projection.toPixels(frame, 0)[0]) >= labelWidth(frame);
  const ticks = columnsOf(props).filter(([, left]) => left > 12 && left < width - 12 && isClearOfPlayhead(left));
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
