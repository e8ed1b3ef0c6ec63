import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { SCOPE_NAMES } from "../commands.ts";
import { SidePanel } from "../SidePanel.tsx";
import { type Scope, toggleScope } from "../state.ts";
import { chromaPlace, countLevels, LEVELS, type Pixels, plotVectors, plotWaveform } from "./plots.ts";
import { useScopePixels } from "./use-scope-pixels.ts";

const QUARTERS = [0, 25, 50, 75, 100];
/** The targets are those of 75% colour bars. */
const BAR = 191;
const TARGETS = {
  R: [BAR, 0, 0],
  Y: [BAR, BAR, 0],
  G: [0, BAR, 0],
  C: [0, BAR, BAR],
  B: [0, 0, BAR],
  M: [BAR, 0, BAR],
} as const;
const SKIN_DEGREES = 123;

interface ScopeProps {
  readonly pixels: Pixels;
}

function Trace({ plot: { bytes, width, height } }: { readonly plot: Pixels }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const data = new ImageData(bytes as Uint8ClampedArray<ArrayBuffer>, width, height);
    canvas.current!.getContext("2d")!.putImageData(data, 0, 0);
  }, [bytes, width, height]);
  return <canvas ref={canvas} width={width} height={height} />;
}

function Histogram({ pixels }: ScopeProps): ReactNode {
  const counts = useMemo(() => countLevels(pixels), [pixels]);
  // Pure black and white often outnumber all the rest, and would flatten it.
  const tallest = Math.max(1, ...counts.flatMap((levels) => [...levels.subarray(1, -1)]));
  const outline = (levels: Uint32Array): string =>
    [...levels].map((count, code) => `V${(100 - 98 * Math.sqrt(count / tallest)).toFixed(1)}H${code + 1}`).join("");
  return (
    <div className="scope scope-histogram">
      <svg className="scope-graticule" aria-hidden>
        {QUARTERS.map((level) => (
          <g key={level}>
            <line x1={`${level}%`} x2={`${level}%`} y2="100%" />
            <text x={`${level}%`} y="100%" dy={10} textAnchor="middle">
              {level}
            </text>
          </g>
        ))}
      </svg>
      <svg viewBox={`0 0 ${LEVELS} 100`} preserveAspectRatio="none" aria-hidden>
        {[..."RGB"].map((part, at) => (
          <path key={part} data-part={part} d={`M0 100${outline(counts[at]!)}V100Z`} />
        ))}
      </svg>
    </div>
  );
}

function Waveform({ pixels }: ScopeProps): ReactNode {
  return (
    <div className="scope scope-waveform">
      <Trace plot={useMemo(() => plotWaveform(pixels), [pixels])} />
      <svg className="scope-graticule" aria-hidden>
        {QUARTERS.map((level) => (
          <g key={level}>
            <line x2="100%" y1={`${100 - level}%`} y2={`${100 - level}%`} />
            <text x={-4} y={`${100 - level}%`} textAnchor="end" dominantBaseline="central">
              {level}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}

function Vectorscope({ pixels }: ScopeProps): ReactNode {
  const percent = (part: number): string => `${part * 100}%`;
  const skin = (SKIN_DEGREES * Math.PI) / 180;
  return (
    <div className="scope scope-vectors">
      <svg className="scope-graticule" aria-hidden>
        <circle cx="50%" cy="50%" r="50%" />
        <line x1="50%" x2="50%" y2="100%" />
        <line x2="100%" y1="50%" y2="50%" />
        <line x1="50%" y1="50%" x2={percent(0.5 + Math.cos(skin) / 2)} y2={percent(0.5 - Math.sin(skin) / 2)} />
        {Object.entries(TARGETS).map(([name, [r, g, b]]) => {
          const [x, y] = chromaPlace(r, g, b);
          const outwards = 0.44 / Math.hypot(x - 0.5, y - 0.5);
          const [left, top] = [x, y].map((part) => percent(0.5 + (part - 0.5) * outwards));
          return (
            <g key={name}>
              <circle className="scope-target" cx={percent(x)} cy={percent(y)} r="2.5%" />
              <text x={left} y={top} textAnchor="middle" dominantBaseline="central">
                {name}
              </text>
            </g>
          );
        })}
      </svg>
      <Trace plot={useMemo(() => plotVectors(pixels), [pixels])} />
    </div>
  );
}

const SCOPES = { histogram: Histogram, waveform: Waveform, vectorscope: Vectorscope };

/** Scopes measure what is on the screen: its codes, after exposure and the view. */
export function ScopePanel({ scope }: { readonly scope: Scope }): ReactNode {
  const pixels = useScopePixels();
  const Plot = SCOPES[scope];
  return (
    <SidePanel className="viewer-scope" title={SCOPE_NAMES[scope]} onClose={() => toggleScope(scope)}>
      <Plot pixels={pixels} />
    </SidePanel>
  );
}
