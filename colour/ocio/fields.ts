import { numberOf, quoted } from "../lut/lines.ts";
import { Malformed } from "../lut/text-file.ts";

/** Every scalar is text until it is asked for, so that a space named 709 or `true` keeps its name. */
export type Field = string | readonly Field[] | Fields;

const FLAGS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "yes", "on", "y"].map((word) => [word, true] as const),
  ...["false", "no", "off", "n"].map((word) => [word, false] as const),
]);

/** These keys only describe, so no result depends on them. */
const LABELS = ["name", "description", "id"];

/** One mapping of a config, such as `!<MatrixTransform> {offset: [0, 0, 0, 0]}`. A key that is absent or empty gives undefined. */
export class Fields {
  private readonly asked = new Set<string>();

  constructor(
    /** Such as `MatrixTransform`, or "". */
    readonly tag: string,
    readonly entries: ReadonlyMap<string, Field>,
    readonly line: number,
  ) {}

  fault(message: string): Malformed {
    return new Malformed(`line ${this.line}: ${this.tag === "" ? "" : `${this.tag}: `}${message}`);
  }

  text(key: string): string | undefined {
    const field = this.given(key);
    if (typeof field === "object") throw this.fault(`"${key}" must be text`);
    return field;
  }

  /** One of `choices`, in any letter case. */
  choice<const Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(key);
    const choice = choices.find((each) => each.toLowerCase() === text?.toLowerCase());
    if (text === undefined || choice !== undefined) return choice;
    throw this.fault(`"${key}" must be one of ${choices.join(", ")}, not ${quoted(text)}`);
  }

  flag(key: string): boolean | undefined {
    const text = this.text(key);
    const flag = FLAGS.get(text?.toLowerCase() ?? "");
    if (text !== undefined && flag === undefined)
      throw this.fault(`"${key}" must be true or false, not ${quoted(text)}`);
    return flag;
  }

  number(key: string): number | undefined {
    return this.numbers(key, 1)?.[0];
  }

  /** A lone number is a list of one. With `counts`, the list must have one of those lengths. */
  numbers(key: string, ...counts: number[]): number[] | undefined {
    const values = this.list(key)?.map((item) => {
      const value = typeof item === "string" ? numberOf(item) : undefined;
      if (value !== undefined) return value;
      throw this.fault(`"${key}" must hold numbers${typeof item === "string" ? `, not ${quoted(item)}` : ""}`);
    });
    if (!values || counts.length === 0 || counts.includes(values.length)) return values;
    throw this.fault(`"${key}" must hold ${counts.join(" or ")} numbers, not ${values.length}`);
  }

  /** A lone item is a list of one. */
  list(key: string): readonly Field[] | undefined {
    const field = this.given(key);
    return field === undefined || Array.isArray(field) ? field : [field];
  }

  fields(key: string): Fields | undefined {
    const field = this.given(key);
    if (field === undefined || field instanceof Fields) return field;
    throw this.fault(`"${key}" must be a set of keys and values`);
  }

  /** A lone name is a list of one. */
  names(key: string): string[] {
    return (this.list(key) ?? []).flatMap((item) => {
      if (typeof item !== "string") throw this.fault(`"${key}" must hold names`);
      return item === "" ? [] : item;
    });
  }

  /** Text that must be there. */
  needed(key: string): string {
    const text = this.text(key);
    if (text === undefined) throw this.fault(`"${key}" is missing`);
    return text;
  }

  /** For keys that are known, and have no bearing on pixels. */
  passOver(...keys: string[]): void {
    for (const key of keys) this.asked.add(key);
  }

  /** A warning for each key that nothing has asked for, here or in a plain mapping within. Call it after reading. */
  ignoredKeys(): string[] {
    return [...this.entries].flatMap(([key, field]) => {
      const wasOpened = field instanceof Fields && field.tag === "" && field.asked.size > 0;
      if (this.asked.has(key)) return wasOpened ? field.ignoredKeys() : [];
      return LABELS.includes(key) || field === ""
        ? []
        : [this.fault(`the key ${quoted(key)} is not known, and is ignored`).message];
    });
  }

  given(key: string): Field | undefined {
    this.asked.add(key);
    const field = this.entries.get(key);
    return field === "" ? undefined : field;
  }
}
