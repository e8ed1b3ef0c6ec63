import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { isObject, type JsonObject } from "../document/json.ts";
import { isSameJson } from "../edits/update.ts";
import { compError } from "../problems/place.ts";
import { describeProblem } from "../problems/problem.ts";
import { validateComp } from "../validate/validate.ts";
import { type Change, withChanges } from "./patch.ts";

/** Merges a value that they have changed. `place` leads to it, as in `Grade1.gamma`. */
type Merge = (base: unknown, ours: unknown, theirs: unknown, place: readonly string[]) => unknown;

const whole: Merge = (base, ours, theirs, place) => {
  if (isSameJson(base, ours)) return theirs;
  throw compError(`${place.join(".")} has changed meanwhile`);
};

const position: Merge = (base, ours, theirs) => (isSameJson(base, ours) ? theirs : ours);

/** What is left alone stays the same object, which undo rests on. Only a key that `isNamed` goes into the place. */
function byKey(mergeOf: (key: string) => Merge, isNamed: (key: string) => boolean = () => true): Merge {
  return (base, ours, theirs, place) => {
    const sides = [base, ours, theirs].map((side) => (side ?? {}) as JsonObject);
    const changes = Object.keys({ ...sides[0], ...sides[2] }).flatMap((key): Change[] => {
      const [before, mine, other] = sides.map((side) => own(side, key));
      if (isSameJson(before, other) || isSameJson(mine, other)) return [];
      return [[key, mergeOf(key)(before, mine, other, isNamed(key) ? [...place, key] : place)]];
    });
    const merged = withChanges(sides[1]!, changes);
    return theirs === undefined && Object.keys(merged).length === 0 ? undefined : merged;
  };
}

const section = byKey(() => whole);

/** A node that one side has added or removed cannot take the other's changes. */
const node: Merge = (...given) => (given.slice(0, 3).every(isObject) ? fields : whole)(...given);

const SECTIONS: ReadonlyMap<string, Merge> = new Map([
  ["settings", byKey((key) => (key === "vars" ? section : whole))],
  ["nodes", byKey(() => node)],
  ["layout", byKey(() => position)],
  ["inputs", section],
  ["userKnobs", section],
  ["knobs", section],
]);

/** Of the comp, or of a node. */
const fields: Merge = byKey(
  (key) => SECTIONS.get(key) ?? whole,
  (key) => key === "settings" || !SECTIONS.has(key),
);

const errorsOf = (comp: Comp, catalog: Catalog): string[] =>
  validateComp(comp, catalog).flatMap((problem) => (problem.severity === "error" ? describeProblem(problem) : []));

/**
 * Gives `ours` the edits by which slow work made `theirs` of `base`. It throws a `CompError` where both have changed
 * the same thing, or where the two together make a fault that neither has.
 */
export function mergeEdits(base: Comp, ours: Comp, theirs: Comp, catalog: Catalog): Comp {
  const merged = fields(base, ours, theirs, []) as Comp;
  if (ours === base || merged === ours) return merged;
  const known = new Set([...errorsOf(ours, catalog), ...errorsOf(theirs, catalog)]);
  const fault = errorsOf(merged, catalog).find((error) => !known.has(error));
  if (fault !== undefined) throw compError(`the comp has changed meanwhile, and would have this fault: ${fault}`);
  return merged;
}
