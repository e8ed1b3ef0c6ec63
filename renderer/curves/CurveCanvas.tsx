import "./curves.css";
import {
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from "react";
import { snap } from "../properties/numbers/numbers.ts";
import { useSettings } from "../store/index.ts";
import { type Size, useSize } from "../ui/use-size.ts";
import { Grid, HueStrip, Ruler } from "./Axes.tsx";
import { CurveKeys } from "./CurveKeys.tsx";
import { dragBox, dragPlayhead, dragView, type Pressed, pixelsOf } from "./gestures.ts";
import { addKey, type CurveModel, type PlotCurve, pickedKeys } from "./model.ts";
import { pathOf, samplesOf } from "./paths.ts";
import { frameView, grainOf, type Point, project, type View, wheelZoom, zoomRange } from "./view.ts";

/** A double-click this near a curve adds a key to it. */
const CURVE_REACH = 8;
const FRAMING_SAMPLES = 100;

export interface CanvasHandle {
  /** Shows the selected keys or, with fewer than two, everything. */
  frame(): void;
}

interface CurveCanvasProps {
  readonly model: CurveModel;
  readonly label: string;
  /** Drawn faintly, for comparison. */
  readonly behind?: readonly PlotCurve[];
  /** What x stands for, over one period. */
  readonly axis?: "hue";
  readonly ref?: Ref<CanvasHandle>;
}

function Plot({ model, label, behind = [], axis, ref, size }: CurveCanvasProps & { readonly size: Size }): ReactNode {
  const { curves, isTime } = model;
  const { first, last } = useSettings();
  const svg = useRef<SVGSVGElement>(null);
  const pointsOf = (curve: PlotCurve): Point[] =>
    curve.keys.length > 0
      ? curve.keys.map(({ x, y }) => [x, y])
      : samplesOf(curve, first, last, Math.max(1, last - first) / FRAMING_SAMPLES).filter(
          (point) => point !== undefined,
        );
  const endsOf = ({ period, sample }: PlotCurve): Point[] => (period ? [0, period].map((x) => [x, sample(x)]) : []);
  const showingAll = (): View => frameView([...curves.flatMap(pointsOf), ...curves.flatMap(endsOf)], size);
  const huePeriod = axis === "hue" ? curves[0]?.period : undefined;

  const [view, setView] = useState(showingAll);
  const [box, setBox] = useState<readonly [Point, Point]>();
  const projection = useMemo(() => project(view, size), [view, size]);
  const paths = useMemo(() => curves.map((curve) => pathOf(curve, projection)), [curves, projection]);

  useImperativeHandle(ref, () => ({
    frame() {
      const picked = pickedKeys(model).map(({ key }): Point => [key.x, key.y]);
      setView(picked.length > 1 ? frameView(picked, size) : showingAll());
    },
  }));

  useEffect(() => {
    const element = svg.current!;
    function zoom(event: WheelEvent): void {
      // In a panel, the wheel alone scrolls the panel.
      if (!isTime && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const factor = wheelZoom(event);
      setView((before) => {
        const [x, y] = project(before, size).fromPixels(...pixelsOf(element, event));
        return {
          x: zoomRange(before.x, x, event.altKey ? 1 : factor),
          y: zoomRange(before.y, y, event.shiftKey ? 1 : factor),
        };
      });
    }
    // React's own wheel listener is passive, and could not keep the page from zooming.
    element.addEventListener("wheel", zoom, { passive: false });
    return () => element.removeEventListener("wheel", zoom);
  }, [isTime, size]);

  const onPress =
    (start: (pressed: Pressed) => void) =>
    (press: PointerEvent<SVGElement>): void => {
      if (press.button > 1) return;
      press.stopPropagation();
      const pressed = { press, model, projection };
      if (press.button === 1 || press.altKey) dragView(pressed, setView);
      else start(pressed);
      svg.current?.focus({ preventScroll: true });
    };

  function add(event: MouseEvent<SVGElement>): void {
    if ((event.target as Element).closest(".curve-key, .curve-tangent, .curve-ruler")) return;
    const [atX, atY] = projection.fromPixels(...pixelsOf(event.currentTarget, event));
    const [perX, perY] = projection.perPixel;
    const x = snap(atX, isTime ? 1 : grainOf(perX));
    const distance = (curve: PlotCurve): number => Math.abs(curve.sample(atX) - atY) / perY;
    const keyed = curves.filter(({ keys }) => keys.length > 0).sort((a, b) => distance(a) - distance(b));
    if (keyed[0] && distance(keyed[0]) <= CURVE_REACH)
      addKey(model, keyed[0], x, snap(keyed[0].sample(x), grainOf(perY) / 10));
    else if (keyed.length === 1) addKey(model, keyed[0]!, x, snap(atY, grainOf(perY)));
  }

  return (
    <svg
      ref={svg}
      {...size}
      role="application"
      aria-label={label}
      tabIndex={-1}
      onPointerDown={onPress((pressed) => dragBox(pressed, setBox))}
      onDoubleClick={add}
    >
      <Grid projection={projection} isTime={isTime} huePeriod={huePeriod} />
      {huePeriod && <HueStrip projection={projection} period={huePeriod} />}
      {behind.map((curve) => (
        <path key={curve.id} className="curve-line is-behind" color={curve.color} d={pathOf(curve, projection)} />
      ))}
      {curves.map(({ id, color, keys }, at) => (
        <path
          key={id}
          className={keys.length > 0 ? "curve-line" : "curve-line is-expression"}
          color={color}
          d={paths[at]}
        />
      ))}
      {curves.map((curve) => (
        <g key={curve.id} color={curve.color} data-curve={curve.id}>
          <CurveKeys curve={curve} model={model} projection={projection} onPress={onPress} />
        </g>
      ))}
      {box && <path className="curve-box" d={`M${box[0].join(" ")}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`} />}
      <g className="curve-ruler" onPointerDown={isTime ? onPress(dragPlayhead) : undefined}>
        <Ruler projection={projection} isTime={isTime} huePeriod={huePeriod} />
      </g>
    </svg>
  );
}

/** It frames its curves afresh whenever they are other ones. */
export function CurveCanvas(props: CurveCanvasProps): ReactNode {
  const [ref, size] = useSize();
  return (
    <div ref={ref} className="curve-canvas">
      {size.width > 0 && size.height > 0 && (
        <Plot key={props.model.curves.map(({ id }) => id).join()} {...props} size={size} />
      )}
    </div>
  );
}
