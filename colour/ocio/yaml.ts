import { createRequire } from "node:module";
import type * as Yaml from "js-yaml";
import { quoted } from "../lut/lines.ts";
import { Malformed } from "../lut/text-file.ts";
import { type Field, Fields } from "./fields.ts";

const DEEPEST_NESTING = 100;
/** An alias counts as all that it stands for, so that a small file cannot stand for a vast one. */
const MOST_VALUES = 1_000_000;
/** How many characters may be parsed again, in all, to mend the indentation of lines. */
const MOST_REPARSED = 10_000_000;
const ENOUGH_INDENTATION = " ".repeat(200);
const NULLS = ["~", "null", "Null", "NULL"];
/** OpenColorIO lets a key come twice in these sections alone. */
const MERGING_SECTIONS = ["roles", "environment", "displays"];

/** The library is loaded on first use, so that a comp without a config never pays for it. */
const library = (): typeof Yaml => createRequire(import.meta.url)("js-yaml");

/** OpenColorIO takes control characters, and any indentation between brackets or quotes. Strict YAML takes neither. */
function lenientEvents(original: string): { text: string; events: Yaml.Event[] } {
  const { parseEvents, YAMLException } = library();
  let text = original.replace(/\r+\n?/g, "\n").replace(/[^\t\n -~\xa0-\ufffd]/g, "\ufffd");
  for (let reparsed = 0, mendedLine = -1; ; reparsed += text.length) {
    try {
      return { text, events: parseEvents(text, { maxDepth: DEEPEST_NESTING }) };
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const { line = 0, position = 0 } = error.mark ?? {};
      const start = text.lastIndexOf("\n", position - 1) + 1;
      if (error.reason !== "deficient indentation" || line === mendedLine || reparsed > MOST_REPARSED)
        throw new Malformed(`line ${line + 1}: it is not valid YAML: ${error.reason}`);
      text = text.slice(0, start) + ENOUGH_INDENTATION + text.slice(start);
      mendedLine = line;
    }
  }
}

/** Turns the parser's events into fields. The library's own objects would lose lines, and reorder names such as 709. */
class FieldBuilder {
  private readonly yaml = library();
  private readonly anchors = new Map<string, { readonly field: Field; readonly values: number }>();
  /** The first event only opens the document. */
  private next = 1;
  private values = 0;
  private line = 1;
  private lineEnd: number;

  constructor(
    private readonly text: string,
    private readonly events: readonly Yaml.Event[],
  ) {
    this.lineEnd = text.indexOf("\n");
  }

  document(): Field {
    const field = this.events.length === 0 ? "" : this.field();
    const { SCALAR, DOCUMENT, POP } = this.yaml.EVENT_ID;
    const isEmpty = (event: Yaml.Event): boolean =>
      event.type === SCALAR ? event.valueEnd <= event.valueStart : event.type === DOCUMENT || event.type === POP;
    if (!this.events.slice(this.next).every(isEmpty)) throw new Malformed('it goes on after a line of "---" or "..."');
    return field;
  }

  private field(key = ""): Field {
    const { ALIAS, SCALAR, SEQUENCE } = this.yaml.EVENT_ID;
    const event = this.events[this.next++] as Exclude<Yaml.Event, Yaml.DocumentEvent | Yaml.PopEvent>;
    const anchor = this.text.slice(event.anchorStart, event.anchorEnd);
    this.moveTo(event.anchorStart);
    if (event.type === ALIAS) return this.aliased(anchor);
    const valuesBefore = this.values;
    this.count(1);
    this.moveTo(event.tagStart >= 0 ? event.tagStart : event.type === SCALAR ? event.valueStart : event.start);
    const tag = this.text.slice(event.tagStart, event.tagEnd).replace(/^!<(.*)>$|^!!.*/, "$1");
    const field =
      event.type === SCALAR ? this.scalar(event, tag) : event.type === SEQUENCE ? this.list() : this.fields(tag, key);
    if (anchor !== "") this.anchors.set(anchor, { field, values: this.values - valuesBefore });
    return field;
  }

  private aliased(anchor: string): Field {
    const known = this.anchors.get(anchor);
    if (!known) throw this.fault(`the alias ${quoted(anchor)} names nothing that ends before it`);
    this.count(known.values);
    return known.field;
  }

  private scalar(event: Yaml.ScalarEvent, tag: string): string {
    if (tag !== "") throw this.fault(`${quoted(tag)} must be followed by keys and values`);
    const text = this.yaml.getScalarValue(this.text, event);
    return event.style === this.yaml.SCALAR_STYLE.PLAIN && NULLS.includes(text) ? "" : text;
  }

  private list(): Field[] {
    const items: Field[] = [];
    while (!this.takeEnd()) items.push(this.field());
    return items;
  }

  private fields(tag: string, ownKey: string): Fields {
    const entries = new Map<string, Field>();
    const fields = new Fields(tag, entries, this.line);
    while (!this.takeEnd()) {
      const key = this.field();
      if (typeof key !== "string") throw this.fault("a key must be text");
      const earlier = entries.get(key);
      if (earlier !== undefined && !MERGING_SECTIONS.includes(ownKey))
        throw this.fault(`the key ${quoted(key)} is given twice`);
      const value = this.field(key);
      entries.set(key, Array.isArray(earlier) ? earlier.concat(value) : value);
    }
    return fields;
  }

  private takeEnd(): boolean {
    const isEnd = this.events[this.next]!.type === this.yaml.EVENT_ID.POP;
    if (isEnd) this.next++;
    return isEnd;
  }

  private count(values: number): void {
    this.values += values;
    if (this.values > MOST_VALUES)
      throw this.fault(`it holds over ${MOST_VALUES.toLocaleString("en")} values with its aliases, the limit`);
  }

  private moveTo(position: number): void {
    for (; this.lineEnd >= 0 && this.lineEnd < position; this.line++)
      this.lineEnd = this.text.indexOf("\n", this.lineEnd + 1);
  }

  private fault(message: string): Malformed {
    return new Malformed(`line ${this.line}: ${message}`);
  }
}

export function parseYaml(source: string): Field {
  const { text, events } = lenientEvents(source);
  return new FieldBuilder(text, events).document();
}
