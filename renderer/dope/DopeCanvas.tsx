import { type MouseEvent, type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import type { Span } from "../../comp/clips/timing.ts";
import { Grid, RULER_HEIGHT, Ruler } from "../curves/Axes.tsx";
import { dragPlayhead, dragView, pixelsOf } from "../curves/gestures.ts";
import { type Point, project, wheelZoom, zoomRange } from "../curves/view.ts";
import { goTo } from "../timeline/transport.ts";
import type { Size } from "../ui/use-size.ts";
import { addKeys } from "./actions.ts";
import { dragBox, dragSlide, dragStretch, dragTrim } from "./gestures.ts";
import { keyFrameNear, linesInView, ROW_HEIGHT } from "./marks.ts";
import type { Line, Row } from "./rows.ts";
import { StretchBox } from "./StretchBox.tsx";
import type { Chosen } from "./selection.ts";
import { setDope } from "./state.ts";
import { Track } from "./Track.tsx";

/** A zoom ends with this many frames across the canvas. */
const FEWEST_FRAMES = 2;

interface DopeCanvasProps {
  readonly lines: readonly Line[];
  readonly chosen: Chosen;
  readonly frames: Span;
  readonly size: Size;
  /** The pixels of rows that lie above the canvas. */
  readonly scroll: number;
  readonly scrollTo: (pixels: number) => void;
}

/** Its y is in pixels, up from the top of the first row, so that the curve editor's view and gestures serve it. */
export function DopeCanvas({ lines, chosen, frames, size, scroll, scrollTo }: DopeCanvasProps): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const [box, setBox] = useState<readonly [Point, Point]>();
  const across = useMemo(() => project({ x: frames, y: [-size.height, 0] }, size), [frames, size]);
  const projection = project({ x: frames, y: [-scroll - size.height, -scroll] }, size);

  useEffect(() => {
    const element = svg.current!;
    function turn(event: WheelEvent): void {
      event.preventDefault();
      const [first, last] = frames;
      const sideways = event.deltaX * across.perPixel[0];
      const factor = Math.max(wheelZoom(event), Math.min(1, FEWEST_FRAMES / (last - first)));
      if (event.shiftKey) scrollTo(scroll + (event.deltaY || event.deltaX));
      else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) setDope({ view: [first + sideways, last + sideways] });
      else setDope({ view: zoomRange(frames, across.fromPixels(...pixelsOf(element, event))[0], factor) });
    }
    // React's own wheel listener is passive, and could not keep the page from zooming.
    element.addEventListener("wheel", turn, { passive: false });
    return () => element.removeEventListener("wheel", turn);
  }, [frames, across, scroll, scrollTo]);

  function under(event: MouseEvent): { row?: Row; key?: number; frame: number; isRuler: boolean } {
    const [left, top] = pixelsOf(svg.current!, event);
    const isRuler = top >= size.height - RULER_HEIGHT;
    const row = isRuler ? undefined : lines[Math.floor((top + scroll) / ROW_HEIGHT)]?.row;
    const frame = Math.round(across.fromPixels(left, top)[0]) + 0;
    return { row, key: row && keyFrameNear(row, left, across), frame, isRuler };
  }

  function onPress(press: PointerEvent<SVGElement>): void {
    const pressed = { press, projection };
    const { row, key, isRuler } = under(press);
    const { grip } = (press.target as SVGElement).dataset;
    const slideKeys = (): void => dragSlide(pressed, { curves: row!.curves, clips: [] }, ([at]) => at === key);
    if (press.button > 2 || (press.button === 2 && key === undefined)) return;
    if (press.button === 2) slideKeys();
    else if (press.button === 1 || press.altKey) {
      dragView(pressed, ({ x, y }) => {
        setDope({ view: x });
        scrollTo(-y[1]);
      });
    } else if (isRuler) dragPlayhead(pressed);
    else if (grip === "start" || grip === "end") dragStretch(pressed, grip === "start" ? 0 : 1);
    else if (key !== undefined) slideKeys();
    else if (row?.clip && (grip === "first" || grip === "last")) dragTrim(pressed, row.clip, grip);
    else if (row?.clip && grip === "clip") dragSlide(pressed, { curves: [], clips: [row.clip] });
    else dragBox(pressed, lines, setBox);
    svg.current!.focus({ preventScroll: true });
  }

  function onDoubleClick(event: MouseEvent): void {
    const { row, key, frame } = under(event);
    if (key !== undefined) goTo(Math.round(key));
    else if (row && !row.clip && row.curves.length > 0) addKeys(row.curves, frame);
  }

  const { span } = chosen;
  return (
    <svg
      ref={svg}
      {...size}
      role="application"
      aria-label="Keys and clips"
      data-frames={frames.join()}
      tabIndex={-1}
      onPointerDown={onPress}
      onDoubleClick={onDoubleClick}
    >
      <Grid projection={across} isTime hasValues={false} />
      {linesInView(lines, scroll, size.height).map(([{ row }, top]) => (
        <g key={row.id} transform={`translate(0 ${top - scroll})`} data-row={row.id}>
          <Track row={row} projection={across} />
        </g>
      ))}
      {span && span[0] < span[1] && !box && (
        <StretchBox chosen={chosen} span={span} lines={lines} projection={projection} />
      )}
      {box && <path className="curve-box" d={`M${box[0].join(" ")}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`} />}
      <g className="curve-ruler">
        <Ruler projection={across} isTime />
      </g>
    </svg>
  );
}
