import { type KeyboardEvent, memo, type PointerEvent, type ReactNode } from "react";
import { runCommand } from "../commands/index.ts";
import { matchesShortcut } from "../commands/shortcut.ts";
import { useDerived, useFrame, useSession, useSettings } from "../store/index.ts";
import { startDrag } from "../ui/drag.ts";
import { useSize } from "../ui/use-size.ts";
import { useScreen } from "../viewer/feed/index.ts";
import { TIMELINE_COMMANDS } from "./commands.ts";
import { multiplesIn, roundStep, runsOf } from "./frames.ts";
import { shownKeys } from "./keys.ts";
import { Waveform } from "./sound/Waveform.tsx";
import { goTo, useTransport } from "./transport.ts";

/** Room at each end for half a label. */
const PADDING = 18;
const DIGIT_WIDTH = 6.5;
const LEAST_TICK_GAP = 6;
const HEIGHT = 32;
const CACHE_TOP = HEIGHT - 3;

/** Each frame has a cell, with its tick in the middle. */
interface Scale {
  readonly first: number;
  readonly last: number;
  readonly width: number;
}

const cellOf = ({ first, last, width }: Scale): number => Math.max(1, width - 2 * PADDING) / (last - first + 1);
const xOf = (scale: Scale, frame: number): number => PADDING + (frame - scale.first + 0.5) * cellOf(scale);
const crisp = (x: number): number => Math.floor(x) + 0.5;
const labelWidth = (frame: number): number => String(frame).length * DIGIT_WIDTH + 10;

interface SpanProps {
  readonly className: string;
  readonly scale: Scale;
  readonly from: number;
  readonly to: number;
  readonly y?: number;
  readonly height: number;
}

function Span({ scale, from, to, ...rest }: SpanProps): ReactNode {
  const overhang = Number.isFinite(to - from) ? 0 : PADDING / cellOf(scale);
  const [start, end] = [Math.max(from, scale.first - overhang), Math.min(to, scale.last + overhang)];
  if (end < start) return null;
  return <rect x={xOf(scale, start - 0.5)} width={Math.max(1, (end - start + 1) * cellOf(scale))} {...rest} />;
}

/** It gives way to the playhead's own label, which would hide a part of it. */
function Label({ scale, frame }: { readonly scale: Scale; readonly frame: number }): ReactNode {
  const isCovered = useSession((session) => {
    const playhead = Math.min(scale.last, Math.max(scale.first, session.frame));
    return Math.abs(playhead - frame) * cellOf(scale) < (labelWidth(frame) + labelWidth(session.frame)) / 2 - 4;
  });
  return (
    <text x={xOf(scale, frame)} y={12} visibility={isCovered ? "hidden" : undefined}>
      {frame}
    </text>
  );
}

const Ruler = memo(function Ruler(scale: Scale): ReactNode {
  const { first, last } = scale;
  const labelStep = roundStep((Math.max(labelWidth(first), labelWidth(last)) + 14) / cellOf(scale));
  const tickStep = [10, 5, 2, 1]
    .map((parts) => labelStep / parts)
    .find((step) => Number.isInteger(step) && step * cellOf(scale) >= LEAST_TICK_GAP);
  const tick = (frame: number): string => `M${crisp(xOf(scale, frame))} ${CACHE_TOP}v${frame % labelStep ? -4 : -10}`;
  const isClearOfEnds = (frame: number): boolean =>
    Math.min(frame - first, last - frame) * cellOf(scale) > labelWidth(frame);
  const labelled = new Set([first, ...multiplesIn([first, last], labelStep).filter(isClearOfEnds), last]);
  return (
    <g className="track-ruler">
      <path
        d={multiplesIn([first, last], tickStep ?? labelStep)
          .map(tick)
          .join("")}
      />
      {[...labelled].map((frame) => (
        <Label key={frame} scale={scale} frame={frame} />
      ))}
    </g>
  );
});

const Marks = memo(function Marks(scale: Scale): ReactNode {
  const markIn = useTransport((transport) => transport.markIn);
  const markOut = useTransport((transport) => transport.markOut);
  const cached = useScreen((screen) => screen.cachedFrames);
  const keys = useDerived(shownKeys).filter((frame) => frame >= scale.first && frame <= scale.last);
  const keyPlaces = [...new Set(keys.map((frame) => crisp(xOf(scale, frame))))];
  const bracket = (frame: number, lip: number): string =>
    `M${crisp(xOf(scale, frame)) + lip} 1h${-lip}V${HEIGHT - 1}h${lip}`;
  return (
    <>
      {runsOf(cached).map(([from, to]) => (
        <Span key={from} className="track-cached" scale={scale} from={from} to={to} y={CACHE_TOP} height={3} />
      ))}
      {markIn !== null && (
        <Span className="track-outside" scale={scale} from={-Infinity} to={markIn - 1} height={HEIGHT} />
      )}
      {markOut !== null && (
        <Span className="track-outside" scale={scale} from={markOut + 1} to={Infinity} height={HEIGHT} />
      )}
      {markIn !== null && <path className="track-mark" d={bracket(markIn - 0.5, 4)} />}
      {markOut !== null && <path className="track-mark" d={bracket(markOut + 0.5, -4)} />}
      <path className="track-keys" d={keyPlaces.map((x) => `M${x} 18l4 4l-4 4l-4 -4Z`).join("")} />
    </>
  );
});

/** A focused slider gets the arrows itself, and not through the shortcuts. */
function stepByKey(event: KeyboardEvent): void {
  const command = TIMELINE_COMMANDS.find(({ shortcut }) => matchesShortcut(shortcut as string, event));
  if (!command) return;
  event.preventDefault();
  void runCommand(command.id);
}

export function Track(): ReactNode {
  const { first, last } = useSettings();
  const frame = useFrame();
  const [element, { width }] = useSize();
  const scale: Scale = { first, last: Math.max(first, last), width };
  const within = (wanted: number): number => Math.min(scale.last, Math.max(first, wanted));

  function scrub(press: PointerEvent): void {
    if (press.button !== 0) return;
    const { left } = press.currentTarget.getBoundingClientRect();
    const frameAt = (x: number): number => within(first + Math.floor((x - left - PADDING) / cellOf(scale)));
    startDrag(press, { slack: 0, onMove: ({ clientX }) => goTo(frameAt(clientX)) });
  }

  const x = crisp(xOf(scale, within(frame)));
  return (
    <div
      ref={element}
      className="track"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={first}
      aria-valuemax={last}
      aria-valuenow={frame}
      onPointerDown={scrub}
      onKeyDown={stepByKey}
    >
      {width > 0 && (
        <svg height={HEIGHT} width={width} aria-hidden>
          <Waveform left={PADDING} frameWidth={cellOf(scale)} height={HEIGHT} />
          <Ruler {...scale} />
          <Marks {...scale} />
          <g className="track-playhead" data-outside={frame !== within(frame)} transform={`translate(${x})`}>
            <path d={`M0 14V${HEIGHT}`} />
            <rect x={-labelWidth(frame) / 2} y={1} width={labelWidth(frame)} height={14} rx={2} />
            <text y={12}>{frame}</text>
          </g>
        </svg>
      )}
    </div>
  );
}
