// What an edit in the dope sheet did besides what was asked. The artist hears of it once the edit is kept.
import type { Comp } from "../../comp/document/document.ts";
import { count } from "../../comp/problems/wording.ts";
import type { AnimatedCurve } from "../curves/animated.ts";
import { getComp, isInGesture, useDocument, useSession, viewNode } from "../store/index.ts";
import { toast } from "../ui/toast.ts";
import { getDope, setDope } from "./state.ts";

export interface Replaced {
  readonly curve: AnimatedCurve;
  /** The frames at which its keys gave way to others. */
  readonly replaced: readonly number[];
}

export interface Outcome {
  readonly replaced?: readonly Replaced[];
  /** By a clip's node, the one that was added under it. */
  readonly added?: ReadonlyMap<string, string>;
}

let pending: (Outcome & { readonly comp: Comp }) | undefined;

/** Such as `the key of Grade1 at frame 12`. */
export function describeKeys(found: readonly Replaced[]): string {
  const frames = found.flatMap(({ replaced }) => replaced);
  const [first, last] = [frames.reduce((a, b) => Math.min(a, b)), frames.reduce((a, b) => Math.max(a, b))];
  const nodes = [...new Set(found.map(({ curve }) => curve.place.node))];
  const keys = frames.length === 1 ? "the key" : `${count(frames.length)} keys`;
  const when = first === last ? `at frame ${first}` : `between frames ${first} and ${last}`;
  return `${keys} of ${nodes.length === 1 ? nodes[0] : `${nodes.length} nodes`} ${when}`;
}

function tell({ replaced = [], added = new Map() }: Outcome): void {
  if (replaced.length > 0) toast(`This replaced ${describeKeys(replaced)}. Undo takes it back.`, { level: "warning" });
  for (const [node, stretcher] of added) {
    toast(`${stretcher} was added under ${node} to stretch it.`);
    const { slots, activeSlot } = useSession.getState();
    if (slots[activeSlot] === node) viewNode(stretcher);
  }
}

function settle(): void {
  if (!pending || isInGesture()) return;
  const outcome = pending;
  pending = undefined;
  if (getDope().replaced.size > 0) setDope({ replaced: new Map() });
  if (outcome.comp === getComp()) tell(outcome);
}

useDocument.subscribe(settle);

/** Follows an edit. In a drag, only the last counts, and until then the keys that it would replace are marked. */
export function report(outcome: Outcome): void {
  pending = { ...outcome, comp: getComp() };
  const replaced = new Map(outcome.replaced?.map((each) => [each.curve.id, each.replaced]));
  if (replaced.size + getDope().replaced.size > 0) setDope({ replaced });
  settle();
}
