import type { Matrix } from "bipack/sdk";
import { knobValue, nodeInfo, queriesOf, useComp } from "bipack/ui";
import { useEffect, useState } from "react";
import type { PlanarTracker } from "../planar-tracker.ts";
import { matrixAt, type State, stateOf } from "../reading.ts";
import { between, type Key, type Quad } from "../surface.ts";
import { chosenSurface, keysOf, planar, referenceOf, useFrames, wholeFrameOf } from "./state.ts";

/** The plane at the frame that is shown. */
export interface Plane {
  readonly frame: number;
  readonly reference: number;
  readonly key: Key | undefined;
  /** From the reference frame to this one. */
  readonly matrix: Matrix;
  readonly state: State | "untracked";
  readonly showsSurface: boolean;
}

export function usePlane(node: string): Plane {
  const frames = useFrames(node);
  const { showsSurface = frames.length > 0 } = planar.use(node);
  const [frame, reference, isStale] = useComp(
    () => [wholeFrameOf(node), referenceOf(node), nodeInfo(node).isStale] as const,
  );
  const key = useComp(() => keysOf(node).findLast((each) => each.frame === frame && frame !== reference));
  const tracked = frames.find((each) => each.frame === frame);
  const state = tracked ? stateOf(tracked) : "untracked";
  // Once tracking has answered a rough key, its answer shows.
  const isAnswered = key?.snap && !isStale && (state === "sure" || state === "unsure");
  const matrix = (key && !isAnswered && between(key.from, key.to)) || matrixAt(frames, frame);
  return { frame, reference, key, matrix, state, showsSurface };
}

/** The surface at the reference frame. Until the artist sets it, the op works it out from the shapes. */
export function useSurface(node: string, reference: number): Quad | undefined {
  const chosen = useComp(() => chosenSurface(node));
  const shapes = useComp(() => (chosen ? undefined : knobValue(node, "shapes", reference)));
  const [automatic, setAutomatic] = useState<Quad>();
  useEffect(() => {
    if (!shapes) return;
    const asking = new AbortController();
    // A node that is at fault says so itself.
    queriesOf<typeof PlanarTracker>(node, { frame: reference, signal: asking.signal })
      .surface(null)
      .then(setAutomatic, () => {});
    return () => asking.abort();
  }, [node, reference, shapes]);
  return chosen ?? automatic;
}
