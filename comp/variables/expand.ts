import { own } from "../document/document.ts";
import { versionIn } from "../paths/version.ts";
import { suggest } from "../problems/nearest.ts";
import { compError } from "../problems/place.ts";
import { CompError } from "../problems/problem.ts";
import { count, quote } from "../problems/wording.ts";
import type { Home, Vars } from "./home.ts";
import { fillMarks, markOf, unclosedMarkIn } from "./marks.ts";

const DEEPEST_NESTING = 100;
const LONGEST_VALUE = 1_000_000;

const ENVIRONMENT = "env.";
const COMP_NAMES = ["comp.name", "comp.version", "comp.folder"];

/** Whether Bipack gives it its value, unless someone has set one. */
export const isBuiltIn = (name: string): boolean => COMP_NAMES.includes(name) || name.startsWith(ENVIRONMENT);

/** What `--var`, the comp or the show has set. It may hold other variables. */
export const definitionOf = (name: string, { vars, show }: Home): string | undefined =>
  own(vars, name) ?? own(show?.vars, name);

/** It is plain text, whatever it holds. */
function builtInValue(name: string, home: Home): string | undefined {
  if (name === "comp.name") return home.name ?? "untitled";
  if (name === "comp.version") return versionIn(home.name ?? "");
  if (name === "comp.folder") return home.folder;
  return name.startsWith(ENVIRONMENT) ? own(home.env, name.slice(ENVIRONMENT.length)) : undefined;
}

function adviceForUnset(name: string, home: Home, cure: string): string {
  if (name === "comp.version") return `Save the comp under a name such as ${home.name ?? "shot"}_v001.bipack`;
  if (name.startsWith(ENVIRONMENT)) return `The environment has no ${name.slice(ENVIRONMENT.length)}`;
  const known = (): string[] => [...Object.keys({ ...home.show?.vars, ...home.vars }), ...COMP_NAMES];
  const likely = own(home.env, name) === undefined ? "" : `. The environment's is ${markOf(ENVIRONMENT + name)}`;
  return cure + (suggest(name, known) || likely);
}

/** Hears of a variable that a value holds and nobody has set, which then stays as it is written. */
export type Leniency = (name: string, holder: string) => void;

/** Fills in one text. It works each variable out once, so that values which double at each step end quickly. */
class Expansion {
  private readonly values = new Map<string, string>();
  /** The variables whose values are being filled in, the outermost first. */
  private readonly open: string[] = [];

  constructor(
    private readonly home: Home,
    private readonly onUnset?: Leniency,
  ) {}

  fill(text: string): string {
    let added = 0;
    return fillMarks(text, (name) => {
      const value = this.values.get(name) ?? this.workOut(name);
      this.values.set(name, value);
      added += value.length;
      if (added <= LONGEST_VALUE) return value;
      throw compError(`${markOf(this.open[0] ?? name)} is over the limit of ${count(LONGEST_VALUE)} characters`);
    });
  }

  private workOut(name: string): string {
    const { home, open } = this;
    const definition = definitionOf(name, home);
    if (definition === undefined) return builtInValue(name, home) ?? this.unset(name);
    if (open.includes(name)) {
      const cycle = [...open.slice(open.indexOf(name)), name].map(markOf).join(" → ");
      throw compError(`the variables form a cycle: ${cycle}`);
    }
    if (open.length >= DEEPEST_NESTING)
      throw compError(`${markOf(open[0]!)} holds variables over ${DEEPEST_NESTING} deep, which is the limit`);
    open.push(name);
    const value = this.fill(definition);
    open.pop();
    return value;
  }

  private unset(name: string): string {
    const holder = this.open.at(-1);
    if (this.onUnset && holder !== undefined && !isBuiltIn(name)) {
      this.onUnset(name, holder);
      return markOf(name);
    }
    const held = holder === undefined ? "" : `, which ${markOf(holder)} holds,`;
    const say = (cure: string): string =>
      `the variable ${markOf(name)}${held} is not set. ${adviceForUnset(name, this.home, cure)}`;
    const editorMessage = say("Add it under Variables in Comp Settings");
    throw compError(say(`Set it with --var ${name}=VALUE, or under "vars" in the comp's settings`), { editorMessage });
  }
}

/** Fills in each `${NAME}`, and those in its value. It throws for one that is not set, and for a cycle. */
export function expandVariables(text: string, home: Home, onUnset?: Leniency): string {
  if (!text.includes("${")) return text;
  const unclosed = unclosedMarkIn(text);
  if (unclosed !== undefined) throw compError(`the variable ${quote(unclosed)} has no closing }`);
  return new Expansion(home, onUnset).fill(text);
}

/** Undefined where `expandVariables` would throw. */
export function tryExpanding(text: string, home: Home): string | undefined {
  try {
    return expandVariables(text, home);
  } catch (error) {
    if (error instanceof CompError) return undefined;
    throw error;
  }
}

/** Every variable that someone has set, filled in. One that cannot be stays as it is written. */
export function definedVariables(home: Home): Vars {
  const defined = Object.entries({ ...home.show?.vars, ...home.vars });
  return Object.fromEntries(defined.map(([name, text]) => [name, tryExpanding(text, home) ?? text]));
}
