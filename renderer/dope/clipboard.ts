import { nodeAt, own } from "../../comp/document/document.ts";
import { isNumber } from "../../comp/document/json.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { keysOf, type StoredKey } from "../../comp/edits/key-list.ts";
import { updatePlaces } from "../../comp/edits/keys.ts";
import { landKeys, retimeKeys } from "../../comp/edits/retime-keys.ts";
import { isWithin } from "../../comp/groups/index.ts";
import type { AnimatedCurve } from "../curves/animated.ts";
import { removeSelected } from "../curves/model.ts";
import { storedAt, storedIn } from "../properties/knob.ts";
import { fit } from "../properties/numbers/numbers.ts";
import { edit, getCatalog, getComp, useSession } from "../store/index.ts";
import { toast } from "../ui/toast.ts";
import { curveModelOf, getChosen, selectFrames } from "./actions.ts";
import { report } from "./outcome.ts";
import { trailOf } from "./rows.ts";
import { listedNodes } from "./state.ts";

interface Copied {
  readonly curve: AnimatedCurve;
  /** The names along its place. They differ once another shape has come to lie there. */
  readonly trail: string;
  readonly keys: readonly StoredKey[];
}

/** Keys have a clipboard of their own, so that copied nodes stay on the system's. */
let clipboard: { readonly first: number; readonly curves: readonly Copied[] } | undefined;

export function copyKeys(): void {
  const { keys } = getChosen();
  if (keys.length === 0) return;
  clipboard = {
    first: keys.reduce((least, [, picked]) => Math.min(least, picked[0]![0]), Infinity),
    curves: keys.map(([curve, keys]) => ({ curve, keys, trail: trailOf(getComp(), getCatalog(), curve.place) })),
  };
}

export function cutKeys(): void {
  copyKeys();
  const model = curveModelOf();
  removeSelected({ ...model, apply: (_, changes) => model.apply("Cut Keys", changes) });
}

/** The keys at a copied curve's place now: none where a cut left a plain value, and undefined if none can go there. */
function keysNowAt({ curve: { place }, trail }: Copied): readonly StoredKey[] | undefined {
  const node = nodeAt(getComp(), place.node);
  const knob = node && own(findOp(getCatalog(), node)?.knobs, place.knob);
  if (!knob) return undefined;
  const named = { node: place.node, name: place.knob, knob };
  const stored = storedAt({ ...named, stored: storedIn(getComp(), named) }, place.path);
  const keys = keysOf(stored) ?? (isNumber(stored) || typeof stored === "boolean" ? [] : undefined);
  return keys && trailOf(getComp(), getCatalog(), place) === trail ? keys : undefined;
}

interface Target {
  readonly curve: AnimatedCurve;
  readonly staying: readonly StoredKey[];
  readonly copied: readonly StoredKey[];
}

/** Into the curves of the selected keys if those are other curves, and otherwise into the ones that were copied. */
function targetsOf(copied: readonly Copied[]): Target[] | string {
  const ids = new Set(copied.map(({ curve }) => curve.id));
  const selected = getChosen().keys.map(([curve]) => curve);
  if (selected.length > 0 && !selected.some(({ id }) => ids.has(id))) {
    if (copied.length > 1 && copied.length !== selected.length)
      return `Keys of ${copied.length} curves were copied, but keys of ${selected.length} are selected to paste into.`;
    return selected.map((curve, at) => ({ curve, staying: curve.stored, copied: (copied[at] ?? copied[0]!).keys }));
  }
  const listed = listedNodes();
  const targets: Target[] = [];
  for (const each of copied) {
    const { node } = each.curve.place;
    const staying = listed.some((path) => path === node || isWithin(node, path)) ? keysNowAt(each) : undefined;
    if (!staying)
      return `${each.trail} of ${node} is not here to take the keys. Select a key of a curve to paste into.`;
    targets.push({ curve: each.curve, staying, copied: each.keys });
  }
  return targets;
}

/** A key from another knob takes this one's limits, and a switch stays a switch. */
function suited(key: StoredKey, { stored, scale }: AnimatedCurve): StoredKey {
  const value = typeof stored[0]![1] === "boolean" ? Number(key[1]) >= 0.5 : fit(Number(key[1]), scale);
  return key.with(1, value) as unknown as StoredKey;
}

/** The first key goes to the playhead. */
export function pasteKeys(): void {
  const targets = clipboard ? targetsOf(clipboard.curves) : "No keys have been copied.";
  if (typeof targets === "string") {
    toast(targets, { level: "warning" });
    return;
  }
  const [{ first }, { frame }] = [clipboard!, useSession.getState()];
  const pasted = targets.map(({ curve, staying, copied }) => {
    const moved = retimeKeys(copied, { from: [first, first], to: [frame, frame] });
    const arriving = moved.map((key) => suited(key, curve));
    return { curve, arriving, ...landKeys(staying, arriving) };
  });
  const updates = pasted.map(({ curve, keys }) => [curve.place, (): unknown => ({ keys })] as const);
  const before = getComp();
  edit("Paste Keys", (comp) => updatePlaces(comp, getCatalog(), updates));
  selectFrames(new Map(pasted.map(({ curve, arriving }) => [curve.id, new Set(arriving.map((key) => key[0]))])));
  if (getComp() !== before) report({ replaced: pasted.filter(({ replaced }) => replaced.length > 0) });
}
