import { Malformed } from "./text-file.ts";

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Undefined for anything but a decimal number that a 32-bit float can hold. */
export function numberOf(word: string): number | undefined {
  const value = NUMBER.test(word) ? Number(word) : NaN;
  return Number.isFinite(Math.fround(value)) ? value : undefined;
}

/** Goes through a text's lines as words. Blank lines, and comments from `#` on, are skipped. */
export class Lines {
  /** Of the current line. There are none at the end of the text. */
  words: readonly string[] = [];
  private number = 0;
  private readonly pattern = /([^\r\n#]*)[^\r\n]*(?:\r*\n|\r|$)/y;

  constructor(private readonly text: string) {
    this.advance();
  }

  get isAtEnd(): boolean {
    return this.words.length === 0;
  }

  /** The first word in upper case, unless it starts as a number does. */
  get keyword(): string | undefined {
    const [first] = this.words;
    return first === undefined || /^[-+.]?\.?\d(?!d)/i.test(first) ? undefined : first.toUpperCase();
  }

  advance(): void {
    let content = "";
    while (content === "" && this.pattern.lastIndex < this.text.length) {
      content = this.pattern.exec(this.text)![1]!.trim();
      this.number++;
    }
    this.words = content === "" ? [] : content.split(/\s+/);
  }

  fault(message: string): Malformed {
    return new Malformed(`line ${this.number}: ${message}`);
  }

  /** Passes over a line that is not followed, and gives the warning for it. */
  ignore(): string {
    const warning = `line ${this.number}: ${quoted(this.words.join(" "))} is not supported, and is ignored`;
    this.advance();
    return warning;
  }

  expected(what: string): Malformed {
    if (this.isAtEnd) return new Malformed(`the file is cut off: expected ${what}`);
    return this.fault(`expected ${what}, not ${quoted(this.words.join(" "))}`);
  }

  /** Takes a line that has exactly these words, in any letter case. */
  take(line: string): boolean {
    const isSame = this.words.join(" ").toUpperCase() === line;
    if (isSame) this.advance();
    return isSame;
  }

  /** Takes a line of `count` numbers, after its keyword if it has one. `faultOf` can refuse them. */
  numbers(count: number, faultOf?: (values: readonly number[]) => string | undefined): number[] {
    const words = this.keyword === undefined ? this.words : this.words.slice(1);
    const values = words.map(numberOf);
    if (values.length !== count || values.includes(undefined)) {
      throw this.expected(count === 1 ? "1 number" : `${count} numbers`);
    }
    const fault = faultOf?.(values as number[]);
    if (fault) throw this.fault(fault);
    this.advance();
    return values as number[];
  }

  /** Takes a line that gives the sizes of a table. */
  sizes(count: number, largest: number): number[] {
    return this.numbers(count, (sizes) => {
      const wrong = sizes.find((size) => !Number.isInteger(size) || size < 2 || size > largest);
      return wrong === undefined ? undefined : `a size must be a whole number from 2 to ${largest}, not ${wrong}`;
    });
  }

  /** Takes `count` lines of `width` numbers. Memory follows the lines that are there, and not the count. */
  rows(count: number, width: number): Float32Array {
    const values: number[] = [];
    for (let row = 0; row < count; row++) {
      if (this.isAtEnd) throw new Malformed(`the file is cut off: a table has ${row} of its ${count} rows`);
      if (this.keyword !== undefined) throw this.expected(`row ${row + 1} of ${count}`);
      for (const value of this.numbers(width)) values.push(value);
    }
    return Float32Array.from(values);
  }

  end(): void {
    if (!this.isAtEnd) throw this.expected("the end of the file, since the table is full");
  }
}

export const unlessRising = ([low, high]: readonly number[]): string | undefined =>
  low! < high! ? undefined : `the input range must rise, but goes from ${low} to ${high}`;
