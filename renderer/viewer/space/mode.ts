// Whether the viewer shows its 3D view.
import { create } from "zustand";
import { AXIS, CAMERA, routesTo, SCENE } from "../../../comp/data/spatial.ts";
import { type Comp, nodeAt } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { getCatalog, getComp, getViewedNode, useDerived, useDocument, useSession } from "../../store/index.ts";

/** By viewed node, what the artist has chosen with Tab. So two slots can hold a scene and its render. */
const useChosen = create<ReadonlyMap<string, boolean>>(() => new Map());

function findIsThing(comp: Comp, node: string): boolean {
  return [SCENE, CAMERA, AXIS].some((type) => {
    const route = routesTo(comp, getCatalog(), type)(node);
    return route !== undefined && !findOp(getCatalog(), nodeAt(comp, route.node)!)?.executable;
  });
}

let latest: { readonly from: readonly unknown[]; readonly isThing: boolean } | undefined;

/** Whether the viewed node is a thing in space and not a picture. An analysis has its tools on its picture, so it is not. */
export function viewsThing(): boolean {
  const [comp, node] = [getComp(), getViewedNode()];
  const from = [comp.nodes, getCatalog(), node];
  if (!latest?.from.every((source, at) => source === from[at]))
    latest = { from, isThing: node !== undefined && findIsThing(comp, node) };
  return latest.isThing;
}

export function isSpatial(): boolean {
  const node = getViewedNode();
  // An eyedropper needs pixels.
  if (node === undefined || useSession.getState().eyedropper) return false;
  return useChosen.getState().get(node) ?? viewsThing();
}

export function useIsSpatial(): boolean {
  useChosen();
  return useDerived(isSpatial);
}

export const switchMode = (): void =>
  useChosen.setState((chosen) => new Map(chosen).set(getViewedNode()!, !isSpatial()), true);

useDocument.subscribe((now, before) => now.opened !== before.opened && useChosen.setState(new Map(), true));
