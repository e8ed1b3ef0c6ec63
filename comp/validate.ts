import type { Catalog } from "../sdk/catalog.ts";
import { CellTable } from "./cells.ts";
import type { Comp } from "./document.ts";
import { flatten } from "./groups/flatten.ts";
import { rationedSuggest } from "./nearest.ts";
import type { Problem } from "./problem.ts";
import { readSettings } from "./settings.ts";
import { fieldProblems } from "./validate/fields.ts";
import { groupProblems } from "./validate/groups.ts";
import { knobProblems } from "./validate/knobs.ts";
import { opProblems } from "./validate/ops.ts";
import { wireProblems } from "./validate/wires.ts";

/**
 * Every problem that the comp and the catalog alone can show. Knobs are checked against today's ops, so nodes of
 * older versions are migrated first.
 */
export function validateComp(comp: Comp, catalog: Catalog): Problem[] {
  const { settings, problems } = readSettings(comp);
  const suggest = rationedSuggest();
  return [
    ...problems,
    ...fieldProblems(comp, catalog),
    ...groupProblems(comp, catalog),
    ...opProblems(flatten(comp), catalog, suggest),
    ...wireProblems(flatten(comp), catalog, suggest),
    ...knobProblems(new CellTable(comp, catalog, settings.format, suggest)),
  ];
}
