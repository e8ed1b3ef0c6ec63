// Where, and at which frame, a node's pixels are on the screen. All that points at the picture for a node asks here.

import { type ReactNode, useLayoutEffect, useMemo } from "react";
import type { Landing } from "../../../server/viewer-protocol.ts";
import { useDerived, useSession } from "../../store/index.ts";
import type { Projection } from "../camera.ts";
import { followNodes, useLandings, useShownFrames } from "../feed/landings.ts";
import { getProjection } from "../projection.ts";
import { Mapping, NodeProjection } from "./mapping.ts";

const inSpace = (landing: Landing | undefined, ofInput: boolean): Landing | undefined =>
  (ofInput && landing?.ofInput) || landing;

/** Between the screen and a node's own pixels, or those of its main input. */
export function projectionOf(node: string, ofInput: boolean = false): Projection {
  const landing = inSpace(useLandings.getState().get(node), ofInput);
  return landing ? new NodeProjection(getProjection(), new Mapping(landing)) : getProjection();
}

/** Null until it is known, and where it cannot be. It needs `FollowLandings` to be mounted for the node. */
export function useProjectionOf(node: string, ofInput: boolean, viewed: Projection): Projection | null {
  const legs = useLandings((landings) => {
    const landing = inSpace(landings.get(node), ofInput);
    return landing && !landing.fault ? landing.legs : null;
  });
  return useMemo(() => legs && new NodeProjection(viewed, new Mapping({ legs })), [legs, viewed]);
}

/** The frame of a node that the viewer shows: the playhead, unless the node has handles and a time op lies between. */
export const frameOf = (node: string): number => useShownFrames.getState().get(node) ?? useSession.getState().frame;

/** As `useDerived`, for a `read` that also calls `frameOf`. */
export function useAsShown<T>(read: () => T): T {
  useShownFrames();
  return useDerived(read);
}

/** Keeps the landings of these nodes up to date while it is mounted. It is busy until the handles can be drawn. */
export function FollowLandings({ nodes }: { readonly nodes: readonly string[] }): ReactNode {
  const names = useDerived(() => nodes);
  useLayoutEffect(() => followNodes(names), [names]);
  useLayoutEffect(() => () => followNodes([]), []);
  const isWaiting = useLandings((landings) => names.some((node) => !landings.has(node)));
  return isWaiting && <g aria-busy />;
}
