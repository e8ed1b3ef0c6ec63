import { nearestName } from "../../sdk/nearest.ts";

export { countSlips, nearestName } from "../../sdk/nearest.ts";

/** Gives the end of a message, such as `. Did you mean "gamma"?`, or "". */
export type Suggest = (name: string, candidates: () => readonly string[]) => string;

export const suggest: Suggest = (name, candidates) => {
  const nearest = nearestName(name, candidates());
  return nearest === undefined ? "" : `. Did you mean "${nearest}"?`;
};

/** Stops suggesting after a while, or a comp with every wire broken would compare each name with all the others. */
export function rationedSuggest(): Suggest {
  let comparisonsLeft = 200_000;
  return (name, candidates) => {
    if (comparisonsLeft <= 0) return "";
    const names = candidates();
    comparisonsLeft -= names.length;
    return suggest(name, () => names);
  };
}
