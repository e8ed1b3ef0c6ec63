import { type DependencyList, type EffectCallback, useContext, type useEffect } from "react";
import { stopPart } from "./faults.ts";
import { PartContext } from "./Guarded.tsx";

/** An effect's clean-up may run as its part is removed, when the part's boundary is no longer there to catch it. */
export function withGuardedCleanUp(useReactEffect: typeof useEffect): typeof useEffect {
  return function useGuardedEffect(effect: EffectCallback, dependencies?: DependencyList): void {
    const part = useContext(PartContext);
    useReactEffect(() => {
      const cleanUp = effect();
      return (): void => {
        try {
          cleanUp?.();
        } catch (error) {
          if (!part) throw error;
          stopPart(part, error);
        }
      };
    }, dependencies);
  };
}
