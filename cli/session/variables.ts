import { suggest } from "../../comp/problems/nearest.ts";
import { warningAt } from "../../comp/problems/place.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import type { Show } from "../../comp/show/show.ts";
import type { CompFile } from "../../engine/files/comp-file.ts";
import type { CompFlags } from "../options.ts";

/**
 * With `--var SHTO=b020`, the comp's own SHOT stands and the wrong shot is rendered. A name that is like none of the
 * comp's passes, since a farm's wrapper may give every comp the same variables.
 */
export function mistypedVariables(
  { comp, bytes }: CompFile,
  show: Show,
  { var: given = [], set = [] }: CompFlags,
): Problem[] {
  const names = given.map(([name]) => name);
  const declared = Object.keys({ ...show.vars, ...comp.settings?.vars });
  const isUsed = (name: string): boolean =>
    declared.includes(name) ||
    [bytes, ...set, ...Object.values(show.vars)].some((text) => text.includes(`\${${name}}`));
  return names.flatMap((name) => {
    const advice = isUsed(name) ? "" : suggest(name, () => declared.filter((each) => !names.includes(each)));
    return advice === "" ? [] : [warningAt({}, `--var ${name}: the comp has no such variable${advice}`)];
  });
}
