import { isAbsolute, join, resolve } from "node:path";
import { FileError } from "bipack/sdk";
import { quoted } from "../lut/lines.ts";
import { Malformed, type Source } from "../lut/text-file.ts";
import type { Definition } from "./definition.ts";

const MOST_ROUNDS = 32;
const LONGEST_TEXT = 4096;
const VARIABLE = /\$\{([^${}]+)\}|%(\w+)%|\$(\w+)/g;

/**
 * Gives the comp's variable, or else the environment's. `mayUseEnvironment` is false for a name that the config's
 * `environment` section leaves out.
 */
export type Variables = (name: string, mayUseEnvironment: boolean) => string | undefined;

/** Only this fault makes a list of looks go on to its next alternative. */
export class MissingFile extends FileError {}

/** Fills in a config's variables, and finds its files. */
export class Context {
  constructor(
    private readonly definition: Pick<Definition, "environment" | "searchPath">,
    private readonly folder: string,
    private readonly fileAt: (path: string) => Source | undefined,
    private readonly variable: Variables,
  ) {}

  /** A variable's value may hold others. One that has no value stays as it is written. */
  expand(original: string): string {
    let text = original;
    for (let round = 0; round < MOST_ROUNDS && text.length <= LONGEST_TEXT; round++) {
      const expanded = text.replace(VARIABLE, (whole, braced, inPercents, bare) =>
        bare ? this.expandLongestName(bare) : (this.valueOf(braced ?? inPercents) ?? whole),
      );
      if (expanded === text) return text;
      text = expanded;
    }
    throw new Malformed(
      `the variables in ${quoted(original)} refer to each other without end, or make over ${LONGEST_TEXT} characters`,
    );
  }

  /** Every place that is tried is identified, so that a file which appears there later is noticed. */
  locate(source: string): Source {
    const name = this.expand(source);
    const folders = isAbsolute(name) ? [""] : this.searchFolders();
    for (const folder of name === "" ? [] : folders) {
      const found = this.fileAt(join(folder, name));
      if (found) return found;
    }
    const searched = isAbsolute(name) ? "" : ` in ${folders.join(", ")}`;
    throw new MissingFile(
      name || source,
      `there is no such file${searched}${this.unsetIn([name, ...folders].join("\n"))}`,
    );
  }

  /** Words to end a message with, if an expanded text still holds a variable. */
  unsetIn(text: string): string {
    const [match] = text.matchAll(VARIABLE);
    if (!match) return "";
    const name = match[1] ?? match[2] ?? match[3]!;
    const isUnlisted = this.definition.environment?.has(name) === false && this.variable(name, true) !== undefined;
    const cause = isUnlisted ? `is set, but the config's "environment" does not list it` : "is not set";
    return `. The variable ${name} ${cause}`;
  }

  private searchFolders(): string[] {
    return [...new Set(this.definition.searchPath.map((folder) => resolve(this.folder, this.expand(folder).trim())))];
  }

  /** Nothing marks the end of the name in `$SHOT_grade`, so it is the longest that has a value. */
  private expandLongestName(word: string): string {
    for (let length = word.length; length > 0; length--) {
      const value = this.valueOf(word.slice(0, length));
      if (value !== undefined) return value + word.slice(length);
    }
    return `$${word}`;
  }

  private valueOf(name: string): string | undefined {
    const { environment } = this.definition;
    return this.variable(name, environment?.has(name) ?? true) ?? environment?.get(name);
  }
}
