import { type Picked, placeKeys, roomToMove, setModes, setSlopes } from "../../comp/edits/curve-keys.ts";
import { type StoredKey, withKey } from "../../comp/edits/key-list.ts";
import type { CurveKey, CurveMode } from "../../sdk/curve.ts";
import { clamp, fit, type Scale, tidy } from "../properties/numbers/numbers.ts";

export interface PlotCurve {
  readonly id: string;
  readonly color: string;
  /** In order. An expression has none. */
  readonly stored: readonly StoredKey[];
  /** The same keys, with their modes and slopes worked out. */
  readonly keys: readonly CurveKey[];
  /** The limits of its values. */
  readonly scale: Scale;
  /** A lookup that has one repeats at this distance along x. */
  readonly period?: number;
  /** NaN where there is no value. */
  sample(x: number): number;
}

/** The picked keys of each curve, by its id. */
export type Selection = ReadonlyMap<string, Picked>;

/** New keys for some curves, by id. */
export type KeyChanges = ReadonlyMap<string, readonly StoredKey[]>;

/** What the canvas and its toolbar work on: curves of time in the pane, or a lookup in a panel. */
export interface CurveModel {
  readonly curves: readonly PlotCurve[];
  /** Keys then move by whole frames, and the end keys hold. */
  readonly isTime: boolean;
  readonly selection: Selection;
  select(selection: Selection): void;
  apply(label: string, changes: KeyChanges): void;
}

export const NO_SELECTION: Selection = new Map();

const LEAST_LOOKUP_GAP = 1e-4;

export const selectAll = (curves: readonly PlotCurve[]): Selection =>
  new Map(curves.map(({ id, keys }) => [id, new Set(keys.keys())]));

export function pickedKeys({ curves, selection }: CurveModel): { curve: PlotCurve; key: CurveKey; at: number }[] {
  return curves.flatMap((curve) =>
    [...(selection.get(curve.id) ?? [])].flatMap((at) => (curve.keys[at] ? [{ curve, key: curve.keys[at], at }] : [])),
  );
}

function changeSelected(
  model: CurveModel,
  label: string,
  change: (curve: PlotCurve, picked: Picked) => readonly StoredKey[],
): void {
  const touched = new Set(pickedKeys(model).map(({ curve }) => curve));
  if (touched.size === 0) return;
  model.apply(label, new Map([...touched].map((curve) => [curve.id, change(curve, model.selection.get(curve.id)!)])));
}

/** All move together, and stop short of any key that is not selected. */
export function moveSelected(model: CurveModel, dx: number, dy: number): void {
  const gap = model.isTime ? 1 : LEAST_LOOKUP_GAP;
  const rooms = model.curves.map(({ id, stored }) => roomToMove(stored, model.selection.get(id) ?? new Set(), gap));
  const across = rooms.reduce((allowed, [least, most]) => clamp(allowed, least, most), dx);
  changeSelected(model, "Move Keys", ({ stored, scale }, picked) =>
    placeKeys(stored, picked, (x, y) => [across === 0 ? x : tidy(x + across), dy === 0 ? y : fit(tidy(y + dy), scale)]),
  );
}

export function setSelectedValue(model: CurveModel, value: number): void {
  changeSelected(model, "Set Keys", ({ stored, scale }, picked) =>
    placeKeys(stored, picked, (x) => [x, fit(value, scale)]),
  );
}

export function setSelectedMode(model: CurveModel, mode: CurveMode): void {
  changeSelected(model, "Set Interpolation", ({ stored }, picked) => setModes(stored, picked, mode));
}

export function shapeSelected(
  model: CurveModel,
  shape: Partial<Pick<CurveKey, "mode" | "slopeIn" | "slopeOut">>,
): void {
  changeSelected(model, "Set Slopes", ({ stored, keys }, picked) =>
    setSlopes(stored, picked, (at) => ({ ...keys[at]!, ...shape })),
  );
}

export function removeSelected(model: CurveModel): void {
  changeSelected(model, "Delete Keys", ({ stored }, picked) => stored.filter((_, at) => !picked.has(at)));
  model.select(NO_SELECTION);
}

/** The place that repeats at `x`, in the period that begins at `start`. */
export const withinPeriod = (x: number, start: number, period: number): number =>
  x - Math.floor((x - start) / period) * period;

/** The key is then the selection. On a curve that repeats, it goes within one period of the others. */
export function addKey(model: CurveModel, { id, stored, scale, period }: PlotCurve, place: number, y: number): void {
  const isRepeat = period && (place <= stored.at(-1)![0] - period || place >= stored[0]![0] + period);
  const x = isRepeat ? tidy(withinPeriod(place, stored[0]![0], period)) : place;
  const keys = withKey(stored, x, typeof stored[0]?.[1] === "boolean" ? y >= 0.5 : fit(y, scale));
  model.apply("Add Key", new Map([[id, keys]]));
  model.select(new Map([[id, new Set([keys.findIndex((key) => key[0] === x)])]]));
}

/** The sides of a key on which its slope shapes the curve. */
export function slopedSides({ keys, period }: PlotCurve, at: number, isTime: boolean): ("slopeIn" | "slopeOut")[] {
  const runsOn = !isTime && !period;
  const before = at === 0 ? runsOn : keys[at - 1]!.mode === "smooth";
  const after = at === keys.length - 1 ? runsOn : keys[at]!.mode === "smooth";
  return [...(before ? ["slopeIn" as const] : []), ...(after ? ["slopeOut" as const] : [])];
}
