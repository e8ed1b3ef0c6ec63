import { quoted } from "../../lut/lines.ts";
import type { Warn } from "../../lut/text-file.ts";
import { ByName, type FileRule } from "../definition.ts";
import type { Fields } from "../fields.ts";
import { readItems } from "./sections.ts";

const NAME_SEARCH: FileRule = { name: "ColorSpaceNamePathSearch" };
const DEFAULT_ROLE: FileRule = { name: "Default", space: "default" };

/** C++ has these classes, as in `[[:digit:]]`, where JavaScript would see a set of letters and colons. */
const CLASSES: Readonly<Record<string, string>> = {
  alnum: "A-Za-z0-9",
  alpha: "A-Za-z",
  blank: " \\t",
  cntrl: "\\0-\\x1f\\x7f",
  d: "\\d",
  digit: "\\d",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@[-`{-~",
  s: "\\s",
  space: "\\s",
  upper: "A-Z",
  w: "\\w",
  xdigit: "0-9A-Fa-f",
};

const withClasses = (regex: string): string =>
  regex.replace(/\[:([a-z]+):\]/g, (whole, name) => (Object.hasOwn(CLASSES, name) ? CLASSES[name]! : whole));

/** A star matches slashes too, and a `!` in brackets means "none of these". */
const regexOfGlob = (glob: string): string =>
  glob.replace(/\[[^[\]]*\]|\*+|[?.+^${}()|]/g, (part) => {
    if (part[0] === "[") return part.replace(/[\\^]/g, "\\$&").replaceAll("!", "^");
    return part[0] === "*" ? ".*" : part === "?" ? "." : `\\${part}`;
  });

/** An extension without wildcards matches in any letter case. */
const inAnyCase = (extension: string): string =>
  /[[*?]/.test(extension)
    ? extension
    : extension.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);

function patternOf(rule: Fields): RegExp | undefined {
  const [regex, glob, extension] = ["regex", "pattern", "extension"].map((key) => rule.text(key));
  if ((glob ?? extension ?? regex) === undefined) return undefined;
  if (regex !== undefined && (glob ?? extension) !== undefined)
    throw rule.fault('it has "regex", so it cannot have "pattern" or "extension"');
  const source = regex
    ? withClasses(regex)
    : `${regexOfGlob(glob ?? "*")}\\.${regexOfGlob(inAnyCase(extension ?? "*"))}`;
  try {
    return new RegExp(`^(?:${new RegExp(source).source})$`);
  } catch {
    throw rule.fault(`${quoted(regex ?? `${glob ?? "*"}.${extension ?? "*"}`)} is not a valid pattern`);
  }
}

function readRule(rule: Fields): FileRule {
  rule.passOver("custom");
  const [name, pattern] = [rule.needed("name"), patternOf(rule)];
  const special = [NAME_SEARCH, DEFAULT_ROLE].find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (special && pattern) throw rule.fault(`the rule ${special.name} cannot have a pattern`);
  if (!special && !pattern) throw rule.fault('it needs "regex", or "pattern" and "extension"');
  return special === NAME_SEARCH ? special : { name: special?.name ?? name, pattern, space: rule.needed("colorspace") };
}

export function readFileRules(config: Fields, version: number, warn: Warn): FileRule[] {
  if (!config.list("file_rules")) return version < 2 ? [NAME_SEARCH, DEFAULT_ROLE] : [DEFAULT_ROLE];
  const rules = new ByName<FileRule>();
  readItems(config, "file_rules", "Rule", warn, (item) => {
    const rule = readRule(item);
    if (rules.get(DEFAULT_ROLE.name)) throw item.fault("no file rule may follow the one named Default");
    if (rules.get(rule.name)) throw item.fault(`there is already a file rule named ${quoted(rule.name)}`);
    rules.set(rule.name, rule);
  });
  if (!rules.get(DEFAULT_ROLE.name)) throw config.fault('the last of "file_rules" must be named Default');
  return rules.all();
}
