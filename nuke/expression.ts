import { isFunctionName } from "../sdk/expression/functions.ts";
import { excerpt, NoEqual } from "./report.ts";

/** Gives our text for a name, with its arguments if it has brackets. `$` before it says that it is a knob. */
export type Naming = (name: string, args: readonly string[] | undefined) => string;

const TOKEN =
  /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(\$?[\p{L}_][\p{L}\d_]*(?:\.[\p{L}\d_]+)*)|(\*\*|&&|\|\||[<>=!]=|[-+*/%<>!?:,()])|(\S))/uy;
const LONGEST = 20_000;
const DEEPEST = 100;

const RENAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({ mix: "lerp", int: "trunc", rint: "round", fabs: "abs", isnan: "isnan", isinf: "isinf" }),
);

const REWRITTEN: ReadonlyMap<string, (...args: string[]) => string> = new Map(
  Object.entries({
    "fmod/2": (x: string, y: string) => `(${bracket(x)} % ${bracket(y)})`,
    "pow2/1": (x: string) => `pow(${x}, 2)`,
    "ldexp/2": (x: string, power: string) => `(${bracket(x)} * pow(2, ${power}))`,
    "sinh/1": (x: string) => `((exp(${x}) - exp(-${bracket(x)})) / 2)`,
    "cosh/1": (x: string) => `((exp(${x}) + exp(-${bracket(x)})) / 2)`,
    "tanh/1": (x: string) => `(1 - 2 / (exp(2 * ${bracket(x)}) + 1))`,
    "atan/2": (y: string, x: string) => `atan2(${y}, ${x})`,
    "lerp/5": (...args: string[]) => {
      const [x0, y0, x1, y1, x] = args.map(bracket);
      return `lerp(${y0}, ${y1}, (${x} - ${x0}) / (${x1} - ${x0}))`;
    },
    "pi/0": () => "pi",
  }),
);

export const bracket = (text: string): string => (/^[\p{L}\d_.]+$/u.test(text) ? text : `(${text})`);

function call(name: string, args: readonly string[]): string | undefined {
  const rewrite = REWRITTEN.get(`${name}/${args.length}`);
  if (rewrite) return rewrite(...args);
  const ours = RENAMED.get(name) ?? (isFunctionName(name) ? name : undefined);
  return ours && `${ours}(${args.join(", ")})`;
}

/** Joins the pieces of an expression, with `a ** b` as `pow(a, b)`. */
function joined(pieces: readonly string[]): string {
  const after: string[] = [];
  for (let at = pieces.length - 1; at >= 0; at--) {
    const piece = pieces[at]!;
    if (piece !== " ** " || after.length === 0) after.push(piece);
    else after.push(`pow(${pieces[--at]}, ${after.at(-1) === "-" ? after.pop() : ""}${after.pop()})`);
  }
  return after.reverse().join("");
}

/** The two languages share their operators, so only names and calls change. */
export function translate(text: string, naming: Naming): string {
  const source = text.trim();
  let at = 0;

  /** Reads to the bracket that closes this level, and gives what lies between its commas. */
  function readList(depth: number): string[] {
    if (depth > DEEPEST) throw new NoEqual("the expression is nested too deeply");
    const list: string[][] = [[]];
    let length = 0;
    let isAfterValue = false;
    while (at < source.length) {
      TOKEN.lastIndex = at;
      const [, number, name, sign, other] = TOKEN.exec(source)!;
      at = TOKEN.lastIndex;
      if (other !== undefined) throw new NoEqual(`the sign ${other} has no equal here, in ${excerpt(source)}`);
      if (sign === ")" && depth > 0) return list.map(joined);
      let piece = "";
      if (sign === ",") list.push([]);
      else if (sign === "(") piece = `(${readList(depth + 1).join(", ")})`;
      else if (sign !== undefined) piece = isAfterValue ? ` ${sign} ` : sign === "+" ? "" : sign;
      else piece = (isAfterValue ? " " : "") + (name === undefined ? String(Number(number)) : readName(name, depth));
      isAfterValue = sign === undefined || sign === "(";
      if (piece !== "") list.at(-1)!.push(piece);
      length += piece.length;
      if (length > LONGEST) throw new NoEqual("the expression is too long");
    }
    if (depth > 0) throw new NoEqual(`a bracket is never closed, in ${excerpt(source)}`);
    return list.map(joined);
  }

  function readName(name: string, depth: number): string {
    const opening = /\s*\(/y;
    opening.lastIndex = at;
    if (!opening.test(source)) return naming(name, undefined);
    at = opening.lastIndex;
    const args = readList(depth + 1).filter((arg) => arg !== "");
    return call(name, args) ?? naming(name, args);
  }

  return readList(0).join(", ");
}
