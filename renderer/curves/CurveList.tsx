import type { MouseEvent, ReactNode } from "react";
import type { AnimatedCurve } from "./animated.ts";
import { showCurves } from "./shown.ts";

interface CurveListProps {
  readonly curves: readonly AnimatedCurve[];
  readonly shown: readonly AnimatedCurve[];
  /** How many more there are than the list can hold. */
  readonly leftOut: number;
}

/** A click shows one curve or node alone, and a second click all again. Shift or Ctrl adds and takes away. */
export function CurveList({ curves, shown, leftOut }: CurveListProps): ReactNode {
  function pick(event: MouseEvent, picked: readonly AnimatedCurve[]): void {
    const areShown = picked.every((curve) => shown.includes(curve));
    const others = shown.filter((curve) => !picked.includes(curve));
    const isAdding = event.shiftKey || event.ctrlKey || event.metaKey;
    const next = isAdding ? [...others, ...(areShown ? [] : picked)] : areShown && others.length === 0 ? [] : picked;
    showCurves(next.map(({ id }) => id));
  }
  return (
    <div className="curve-list">
      {[...new Set(curves.map(({ place }) => place.node))].map((node) => {
        const own = curves.filter(({ place }) => place.node === node);
        return (
          <div key={node}>
            <button type="button" className="curve-node truncate" title={node} onClick={(event) => pick(event, own)}>
              {node}
            </button>
            {own.map((curve) => (
              <button
                key={curve.id}
                type="button"
                title={curve.id}
                aria-pressed={shown.includes(curve)}
                onClick={(event) => pick(event, [curve])}
              >
                <i
                  className={curve.keys.length > 0 ? undefined : "is-expression"}
                  style={{ borderColor: curve.color }}
                />
                <span className="truncate">{curve.name}</span>
              </button>
            ))}
          </div>
        );
      })}
      {leftOut > 0 && <p className="dim">and {leftOut} more</p>}
    </div>
  );
}
