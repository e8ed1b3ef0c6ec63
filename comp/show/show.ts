import type { PathMap } from "../paths/path-map.ts";
import type { Problem } from "../problems/problem.ts";
import type { NamedFormat } from "../settings/named-formats.ts";

export const CONFIG_NAME = "bipack.config.json";

/** One value of a config, such as one variable or the default of one knob. */
export interface ShowValue {
  readonly field: "vars" | "pathMap" | "formats" | "template" | "defaults" | "tools";
  /** What it is the value of, within its field: a variable's name, or an op and a knob. The nearest of each key wins. */
  readonly key: readonly string[];
  readonly value: unknown;
  /** The config that it is from. */
  readonly file: string;
}

/** A show's set-up: all the configs that apply to a comp, merged. Its paths are absolute. */
export interface Show {
  readonly vars: Readonly<Record<string, string>>;
  readonly pathMap: PathMap;
  readonly formats: readonly NamedFormat[];
  readonly template?: string;
  /** Folders, the nearest config's first. */
  readonly tools: readonly string[];
  /** All of the above and the defaults, with where each came from. */
  readonly values: readonly ShowValue[];
  /** The configs that were found, the nearest first. */
  readonly files: readonly string[];
  readonly problems: readonly Problem[];
}

/** `values` are in order, the nearest config's first. */
export function mergeShow(all: readonly ShowValue[], files: readonly string[], problems: readonly Problem[]): Show {
  const nearest = new Map<string, ShowValue>();
  for (const each of all) {
    const id = JSON.stringify([each.field, each.key]);
    if (!nearest.has(id)) nearest.set(id, each);
  }
  const values = [...nearest.values()];
  const entries = <T>(name: ShowValue["field"]): [string, T][] =>
    values.filter(({ field }) => field === name).map(({ key, value }) => [key[0]!, value as T]);
  return {
    vars: Object.fromEntries(entries<string>("vars")),
    pathMap: entries<string>("pathMap"),
    formats: entries<[number, number, number?]>("formats").map(([name, [width, height, pixelAspect = 1]]) => ({
      name,
      width,
      height,
      pixelAspect,
    })),
    template: entries<string>("template")[0]?.[1],
    tools: entries<string>("tools").map(([, folder]) => folder),
    values,
    files,
    problems,
  };
}

export const NO_SHOW: Show = mergeShow([], [], []);

/** Why nothing may be rendered with this set-up. */
export const errorsOfShow = ({ problems }: Show): Problem[] => problems.filter(({ severity }) => severity === "error");
