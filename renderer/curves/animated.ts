import { type Comp, nodeAt, own } from "../../comp/document/document.ts";
import { isNumber } from "../../comp/document/json.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { keysOf, sortKeys } from "../../comp/edits/key-list.ts";
import {
  animationsIn,
  type KnobPlace,
  type PlaceUpdate,
  updatePlaces,
  type ValuePath,
  valueAt,
} from "../../comp/edits/keys.ts";
import { PARTS } from "../../comp/evaluate/cells.ts";
import { readCurve, sampleCurve } from "../../comp/knobs/curve.ts";
import { limitsAt } from "../../comp/knobs/limits.ts";
import { Fault } from "../../comp/problems/place.ts";
import type { Catalog, KnobDescription } from "../../sdk/catalog.ts";
import { partName } from "../properties/knob.ts";
import { FREE_SCALE, fit, type Scale, scaleOf } from "../properties/numbers/numbers.ts";
import { knobValue } from "../store/index.ts";
import type { KeyChanges, PlotCurve } from "./model.ts";

export const CHANNEL_COLORS = ["#e0625c", "#62b86b", "#5f94e8", "#bdbdbd"];
const OTHER_COLORS = ["#e3c457", "#4fc3c7", "#d77fc4", "#9fc95a", "#a08cf0", "#e8916a"];

/** A number of a knob that has keys or an expression. */
export interface AnimatedCurve extends PlotCurve {
  readonly place: Required<KnobPlace>;
  /** Such as `translate.x`. */
  readonly name: string;
}

function sampleExpression({ node, knob, path }: Required<KnobPlace>, { kind }: KnobDescription, frame: number): number {
  const whole = knobValue(node, knob, frame);
  const parts = PARTS[kind];
  const value = valueAt(
    whole,
    kind === "format" ? [parts![Number(path[0])]!] : parts && path.length === 0 ? [0] : path,
  );
  return isNumber(value) || typeof value === "boolean" ? Number(value) : Number.NaN;
}

/** Undefined if its keys cannot be read, which the knob's own row reports. */
function shapeOf(
  place: Required<KnobPlace>,
  knob: KnobDescription,
  stored: unknown,
): Pick<PlotCurve, "stored" | "keys" | "sample"> | undefined {
  const keys = keysOf(stored);
  if (!keys) return { stored: [], keys: [], sample: (frame) => sampleExpression(place, knob, frame) };
  try {
    const curve = readCurve(keys, limitsAt(knob, place.path));
    return { stored: sortKeys(keys), keys: curve.keys, sample: (frame) => sampleCurve(curve, frame) };
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

function scaleAt(knob: KnobDescription, path: ValuePath): Scale {
  if (knob.kind === "boolean") return { ...FREE_SCALE, min: 0, max: 1, isWhole: true, step: 1 };
  const { min = -Infinity, max = Infinity, isWhole = false } = limitsAt(knob, path) ?? {};
  return { ...scaleOf(knob, Number(path[0] ?? -1)), min, max, isWhole };
}

export function animatedCurves(comp: Comp, catalog: Catalog, nodes: readonly string[]): AnimatedCurve[] {
  let others = 0;
  return nodes.flatMap((path) => {
    const node = nodeAt(comp, path);
    const knobs = Object.entries((node && findOp(catalog, node)?.knobs) ?? {});
    return knobs.flatMap(([name, knob]) => {
      if (!PARTS[knob.kind] && !["number", "integer", "boolean", "json"].includes(knob.kind)) return [];
      return animationsIn(own(node!.knobs, name)).flatMap((found): AnimatedCurve[] => {
        const place = { node: path, knob: name, path: found.path };
        const shape = shapeOf(place, knob, found.stored);
        if (!shape) return [];
        const part = Number(found.path[0] ?? -1);
        const isChannel = ["color", "xy", "xyz"].includes(knob.kind) && part >= 0;
        const color = isChannel ? CHANNEL_COLORS[part]! : OTHER_COLORS[others++ % OTHER_COLORS.length]!;
        const scale = scaleAt(knob, place.path);
        const title = partName({ name, knob }, found.path);
        return [
          {
            ...shape,
            id: `${path}.${title}`,
            name: (knob.label ?? name) + title.slice(name.length),
            place,
            color,
            scale,
          },
        ];
      });
    });
  });
}

/** A curve that loses all its keys keeps the value that it has at `frame`. */
export function storeCurves(
  comp: Comp,
  catalog: Catalog,
  curves: readonly AnimatedCurve[],
  changes: KeyChanges,
  frame: number,
): Comp {
  const updates = curves.flatMap(({ id, place, stored, scale, sample }): PlaceUpdate[] => {
    const keys = changes.get(id);
    if (!keys) return [];
    const held = typeof stored[0]?.[1] === "boolean" ? sample(frame) !== 0 : fit(sample(frame), scale);
    return [[place, (): unknown => (keys.length > 0 ? { keys } : held)]];
  });
  return updatePlaces(comp, catalog, updates);
}
