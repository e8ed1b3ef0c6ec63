import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { CellTable } from "../evaluate/cells.ts";
import { flatten } from "../groups/flatten.ts";
import { rationedSuggest } from "../problems/nearest.ts";
import type { Problem } from "../problems/problem.ts";
import { readSettings } from "../settings/settings.ts";
import { fieldProblems } from "./fields.ts";
import { groupProblems } from "./groups.ts";
import { knobProblems } from "./knobs.ts";
import { opProblems } from "./ops.ts";
import { wireProblems } from "./wires.ts";

/**
 * Every problem that the comp and the catalog alone can show. Knobs are checked against today's ops, so nodes of
 * older versions are migrated first.
 */
export function validateComp(comp: Comp, catalog: Catalog): Problem[] {
  const { settings, problems } = readSettings(comp, catalog.colour);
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
