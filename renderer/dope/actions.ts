import type { PlacedClip } from "../../comp/clips/clips.ts";
import { retimeClips, trimClip } from "../../comp/clips/edits.ts";
import type { Span } from "../../comp/clips/timing.ts";
import type { Comp } from "../../comp/document/document.ts";
import { type StoredKey, withKey } from "../../comp/edits/key-list.ts";
import { type PlaceUpdate, updatePlaces } from "../../comp/edits/keys.ts";
import { landKeys, onWholeFrames, retimeKeys, stretchOf, type TimeMap } from "../../comp/edits/retime-keys.ts";
import { Fault } from "../../comp/problems/place.ts";
import { type AnimatedCurve, storeCurves } from "../curves/animated.ts";
import type { CurveModel, KeyChanges } from "../curves/model.ts";
import { fit, tidy } from "../properties/numbers/numbers.ts";
import { edit, getCatalog, useDocument, useSession } from "../store/index.ts";
import { toast } from "../ui/toast.ts";
import { describeKeys, report } from "./outcome.ts";
import { type Chosen, chosenIn, NOTHING, withSelected } from "./selection.ts";
import { getDope, getSheet, type Sheet, select } from "./state.ts";

let started: { readonly mark: object | undefined; readonly sheet: Sheet } | undefined;

/** Every move of a drag starts from the sheet as it was at the press, so the keys that it passes over are unharmed. */
function sheetToEdit(): Sheet {
  const { mark } = useDocument.getState().history;
  if (!mark || started?.mark !== mark) started = { mark, sheet: getSheet() };
  return started.sheet;
}

export const getChosen = (): Chosen => chosenIn(getSheet(), getDope().selection);

/** The keys that an edit makes of the selected ones are selected in their turn. */
function storeKeys(comp: Comp, curves: readonly AnimatedCurve[], changes: KeyChanges): Comp {
  for (const { id, stored } of curves) {
    const [picked, keys] = [getDope().selection.keys.get(id), changes.get(id)];
    if (!picked || !keys) continue;
    const old = new Set(stored);
    for (const key of keys) if (!old.has(key)) picked.add(key);
  }
  return storeCurves(comp, getCatalog(), curves, changes, useSession.getState().frame);
}

/** The name of an undo step: `Slide Keys`, or `Stretch Plate`. */
export function stepName(verb: string, { keys, clips }: Chosen = getChosen()): string {
  if (clips.length === 0) return `${verb} Keys`;
  if (keys.length > 0) return `${verb} Keys and Clips`;
  return `${verb} ${clips.length === 1 ? clips[0]!.node : `${clips.length} Clips`}`;
}

/** They stay between frames if any two would otherwise become one. */
function retimed({ keys }: Chosen, map: TimeMap): StoredKey[][] {
  const exact = keys.map(([, picked]) => retimeKeys(picked, map));
  const whole = getDope().snaps && stretchOf(map) !== 1 ? exact.map(onWholeFrames) : exact;
  return whole.every((each) => each !== undefined) ? whole : exact;
}

/** An edit that cannot be made says why, and nothing moves. */
function unlessRefused(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    toast(`${error.message}.`, { level: "warning" });
  }
}

/** Takes the selection to the span that `place` makes of its own. */
function moveSelection(verb: string, place: (span: Span) => Span, mayReplace: boolean): void {
  const [sheet, { selection }] = [sheetToEdit(), getDope()];
  const chosen = chosenIn(sheet, selection);
  if (!chosen.span) return;
  const map = { from: chosen.span, to: place(chosen.span) };
  const isStill = map.from.every((frame, end) => frame === map.to[end]);
  const landed = (isStill ? [] : retimed(chosen, map)).map((arriving, at) => {
    const [curve] = chosen.keys[at]!;
    const picked = selection.keys.get(curve.id)!;
    for (const key of arriving) picked.add(key);
    const staying = curve.stored.filter((key) => !picked.has(key));
    return { curve, ...landKeys(staying, arriving) };
  });
  const replaced = landed.filter(({ replaced }) => replaced.length > 0);
  if (!mayReplace && replaced.length > 0)
    throw new Fault(`A nudge stops at ${describeKeys(replaced)}. Drag to pass it`);

  const { comp, added } = retimeClips(sheet.allClips, chosen.clips, map);
  const updates = landed.map(({ curve, keys }): PlaceUpdate => [curve.place, (): unknown => ({ keys })]);
  edit(stepName(verb, chosen), () => updatePlaces(comp, getCatalog(), updates));
  report({ replaced, added });
}

const retime = (verb: string, place: (span: Span) => Span, mayReplace: boolean = true): void =>
  unlessRefused(() => moveSelection(verb, place, mayReplace));

const slid = ([first, last]: Span, by: number): Span => [tidy(first + by), tidy(last + by)];

export const slideBy = (frames: number): void => retime("Slide", (span) => slid(span, frames));
export const slideTo = (frame: number): void => retime("Slide", (span) => slid(span, frame - span[0]));

/** A held key would wipe out all in its way, so a nudge never replaces a key. */
export const nudge = (frames: number): void => retime("Nudge", (span) => slid(span, frames), false);

/** Moves one end of the selection, which stays at least a frame from the other. */
export function stretchTo(end: 0 | 1, frame: number): void {
  retime("Stretch", ([first, last]) => {
    if (first === last) return [first, last];
    return end === 0 ? [Math.min(frame, last - 1), last] : [first, Math.max(frame, first + 1)];
  });
}

export function trimTo({ node }: PlacedClip, end: "first" | "last", frame: number): void {
  const { allClips } = sheetToEdit();
  const clip = allClips.of(node);
  if (clip) unlessRefused(() => edit(`Trim ${node}`, () => trimClip(allClips, clip, end, frame)));
}

/** The selected keys, for the curve editor's own commands. */
export function curveModelOf({ keys }: Chosen = getChosen()): CurveModel {
  const curves = keys.map(([curve]) => curve);
  const indexesOf = ([{ id, stored }, picked]: Chosen["keys"][number]): [string, Set<number>] => {
    let at = 0;
    // Both lists are in order, so each search goes on from the last.
    return [id, new Set(picked.map((key) => (at = stored.indexOf(key, at))))];
  };
  return {
    curves,
    isTime: true,
    selection: new Map(keys.map(indexesOf)),
    // Those commands only ever drop the keys that they have deleted, which undo should bring back selected.
    select: () => {},
    apply: (label, changes) => edit(label, (comp) => storeKeys(comp, curves, changes)),
  };
}

/** Keys the values that the curves have at a frame, and selects those keys. */
export function addKeys(curves: readonly AnimatedCurve[], frame: number): void {
  const keyed = ({ id, stored, sample, scale }: AnimatedCurve): [string, StoredKey[]] => {
    const value = typeof stored[0]![1] === "boolean" ? sample(frame) >= 0.5 : fit(tidy(sample(frame)), scale);
    return [id, withKey(stored, frame, value)];
  };
  edit("Add Keys", (comp) => storeCurves(comp, getCatalog(), curves, new Map(curves.map(keyed)), frame));
  selectFrames(new Map(curves.map(({ id }) => [id, new Set([frame])])));
}

/** Selects the keys at these frames, by curve, and nothing else. */
export function selectFrames(frames: ReadonlyMap<string, ReadonlySet<number>>): void {
  const { curves } = getSheet();
  select(withSelected(NOTHING, { curves, clips: [] }, true, (key, { id }) => frames.get(id)?.has(key[0]) ?? false));
}
