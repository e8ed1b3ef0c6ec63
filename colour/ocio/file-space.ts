import { type Context, createContext, Script } from "node:vm";
import { quoted } from "../lut/lines.ts";
import { Malformed } from "../lut/text-file.ts";
import type { Config } from "./config.ts";
import { type Definition, type FileRule, findSpace, type Space } from "./definition.ts";

const LONGEST_MATCH_MS = 1000;
const MATCHES_KEPT = 4096;

let sandbox: { readonly script: Script; readonly context: Context } | undefined;
const knownMatches = new WeakMap<RegExp, Map<string, boolean> | "too slow">();

/** A pattern can backtrack for years, and only a script can be given a time limit. It gives undefined at that limit. */
function timedTest(pattern: RegExp, path: string): boolean | undefined {
  sandbox ??= { script: new Script("pattern.test(path)"), context: createContext() };
  try {
    return sandbox.script.runInContext(Object.assign(sandbox.context, { pattern, path }), {
      timeout: LONGEST_MATCH_MS,
    });
  } catch {
    return undefined;
  }
}

function matches({ name, pattern }: FileRule, path: string): boolean {
  if (!pattern) return true;
  const known = knownMatches.get(pattern) ?? new Map<string, boolean>();
  const isMatch = known === "too slow" ? undefined : (known.get(path) ?? timedTest(pattern, path));
  if (known === "too slow" || isMatch === undefined) {
    knownMatches.set(pattern, "too slow");
    throw new Malformed(`the pattern of the file rule ${quoted(name)} takes too long to match. Make it simpler`);
  }
  if (known.size >= MATCHES_KEPT) known.clear();
  knownMatches.set(pattern, known.set(path, isMatch));
  return isMatch;
}

/** The space whose name or alias ends furthest to the right in the path. Of two that end together, the longer wins. */
function spaceNamedIn({ spaces }: Definition, path: string): Space | undefined {
  const lowerPath = path.toLowerCase();
  const found = spaces
    .all()
    .filter((space) => !space.isNamedTransform)
    .flatMap((space) =>
      [space.name, ...space.aliases].flatMap((name) => {
        const start = lowerPath.lastIndexOf(name.toLowerCase());
        return start < 0 ? [] : { space, start, end: start + name.length };
      }),
    );
  return found.sort((a, b) => b.end - a.end || a.start - b.start)[0]?.space;
}

export function spaceOfFile(definition: Definition, path: string): ReturnType<Config["spaceOfFile"]> {
  for (const rule of definition.fileRules) {
    if (!matches(rule, path)) continue;
    const space = rule.space === undefined ? spaceNamedIn(definition, path) : findSpace(definition, rule.space);
    if (space) return { space, isDefault: rule === definition.fileRules.at(-1) };
    // A config need not have a default role.
    if (rule.space !== undefined && rule.space !== "default")
      throw new Malformed(
        `the file rule ${quoted(rule.name)} names the space ${quoted(rule.space)}, which is not there`,
      );
  }
  return undefined;
}

/** An id may be a space's name or alias, or its `interop_id`. One that is not known is tried without its namespace. */
export function spaceOfInteropId(definition: Definition, id: string): Space | undefined {
  const spaces = definition.spaces.all();
  for (const name of id === "" ? [] : [id, id.slice(id.indexOf(":") + 1)]) {
    const space = findSpace(definition, name) ?? spaces.find(({ interopId }) => interopId === name.toLowerCase());
    if (space && !space.isNamedTransform) return space;
  }
  return undefined;
}
