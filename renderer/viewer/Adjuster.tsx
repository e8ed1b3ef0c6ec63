import type { LucideIcon } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { formatNumber, readTyped } from "../properties/numbers/numbers.ts";
import { IconButton, reportError, TextField, Tooltip } from "../ui/index.ts";
import { setViewer, useViewer } from "./state.ts";

interface AdjusterProps {
  readonly field: "exposure" | "gamma";
  readonly label: string;
  readonly icon: LucideIcon;
  readonly limits: readonly [number, number];
  /** The slider runs from -1 to 1, with the neutral value at 0. */
  readonly fromSlider: (place: number) => number;
  readonly toSlider: (value: number) => number;
}

function startAdjusting(): void {
  const controller = new AbortController();
  const end = (): void => {
    controller.abort();
    setViewer({ isAdjusting: false });
  };
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, end, { signal: controller.signal });
  setViewer({ isAdjusting: true });
}

/** Its button switches between neutral and the value last set. */
export function Adjuster({ field, label, icon, limits, fromSlider, toSlider }: AdjusterProps): ReactNode {
  const value = useViewer((viewer) => viewer[field]);
  const neutral = fromSlider(0);
  const setAside = useRef(neutral);

  function set(wanted: number): void {
    if (Number.isFinite(wanted)) setViewer({ [field]: Math.min(limits[1], Math.max(limits[0], wanted)) });
  }
  function commit(typed: string): void {
    try {
      set(typed.trim() === "" ? neutral : readTyped(typed));
    } catch (error) {
      reportError(error);
    }
  }
  function swap(): void {
    set(value === neutral ? setAside.current : neutral);
    setAside.current = value;
  }

  return (
    <div className="viewer-adjuster">
      <IconButton icon={icon} label={`${label}: on or off`} pressed={value !== neutral} onClick={swap} />
      <Tooltip content={label}>
        <TextField
          label={label}
          value={formatNumber(value, 4)}
          onFocus={({ target }) => target.select()}
          onCommit={commit}
        />
      </Tooltip>
      <Tooltip content={`${label}. Double-click to reset`}>
        <input
          type="range"
          aria-label={`${label} slider`}
          aria-valuetext={String(value)}
          min={-1}
          max={1}
          step={0.0125}
          value={toSlider(value)}
          onChange={({ target }) => set(Number(fromSlider(target.valueAsNumber).toFixed(2)))}
          onPointerDown={startAdjusting}
          onPointerUp={({ currentTarget }) => currentTarget.blur()}
          onDoubleClick={() => set(neutral)}
        />
      </Tooltip>
    </div>
  );
}
