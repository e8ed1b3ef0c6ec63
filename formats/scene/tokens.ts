import { quoted } from "../../colour/lut/lines.ts";
import { cutOff, damaged, type Unreadable } from "../source.ts";

/** Goes through a text a token at a time. Line breaks count as spaces. */
export class Tokens {
  /** The current token, which is empty at the end of the text. */
  next = "";
  private start = 0;
  private end = 0;

  /** Both patterns are sticky. `gap` matches spaces or one comment. */
  constructor(
    private readonly text: string,
    private readonly token: RegExp,
    private readonly gap: RegExp,
  ) {
    this.take();
  }

  take(): string {
    const { next, text, token, gap } = this;
    if (next === "" && this.end > 0) throw cutOff();
    this.start = this.end;
    for (gap.lastIndex = this.start; gap.test(text); ) this.start = gap.lastIndex;
    token.lastIndex = this.start;
    this.end = token.test(text) ? token.lastIndex : this.start + 1;
    this.next = text.slice(this.start, this.end);
    return next;
  }

  /** Takes the next token if it is this one. */
  accept(token: string): boolean {
    if (this.next !== token) return false;
    this.take();
    return true;
  }

  require(token: string): void {
    if (!this.accept(token)) throw this.expected(quoted(token));
  }

  expected(what: string): Unreadable {
    if (!/[\r\n]\s*\S/.test(this.text.slice(this.start)) && !/\}\s*$/.test(this.text)) return cutOff();
    const line = this.text.slice(0, this.start).split(/\r*\n|\r/).length;
    return damaged(`line ${line}: expected ${what}, not ${quoted(this.next)}`);
  }
}
