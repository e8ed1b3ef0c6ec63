import { type CompNode, nodeAt } from "../../comp/document/document.ts";
import { keyFrames } from "../../comp/edits/keys.ts";
import { getComp, useSession } from "../store/index.ts";

/** A node's knobs may hold megabytes of tracks, and the playhead asks at every frame. */
const known = new WeakMap<CompNode, readonly number[]>();

function keysOfNode(node: CompNode | undefined): readonly number[] {
  if (!node) return [];
  if (!known.has(node)) known.set(node, Object.values(node.knobs ?? {}).flatMap(keyFrames));
  return known.get(node)!;
}

/** The frames, in order, where the selected nodes and those with open panels have keys. */
export function shownKeys(): number[] {
  const { panels, selection } = useSession.getState();
  const frames = [...panels, ...selection].flatMap((name) => keysOfNode(nodeAt(getComp(), name)));
  return [...new Set(frames)].sort((a, b) => a - b);
}
