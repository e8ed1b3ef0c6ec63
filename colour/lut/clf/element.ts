import { type XmlElement, XmlText } from "@rgrove/parse-xml";
import { numberOf, quoted } from "../lines.ts";
import { Malformed, MOST_WARNINGS, type Warn } from "../text-file.ts";
import { elementsIn, nameOf } from "../xml.ts";

/** These say nothing of the colours. */
const NOTES = /^(id|info|(input|output|viewing)?descript(ion|or))$/;
const LABELS = /^(id|name|inverseof|xmlns|(xmlns|xml|xsi):.*)$/;

const SEPARATORS = /[\s,]+/;

const isNamed = (xml: XmlElement, names: readonly string[]): boolean =>
  names.some((name) => name.toLowerCase() === nameOf(xml));

const attributeOf = ({ attributes }: XmlElement, name: string): string | undefined =>
  Object.entries(attributes)
    .find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1]
    .trim();

/** The file that elements come from. */
export class Document {
  private warnings = 0;

  constructor(
    private readonly text: string,
    private readonly report: Warn,
  ) {}

  lineOf({ start }: XmlElement): number {
    return this.text.slice(0, this.text.search(/\S/) + start).split(/\r*\n|\r/).length;
  }

  /** Finding a line takes time, so only the warnings that will be shown are made. */
  warn(message: () => string): void {
    if (this.warnings++ < MOST_WARNINGS) this.report(message());
  }
}

/** An XML element that remembers what was asked of it, so that the rest can be reported. Names match in any case. */
export class Element {
  private readonly asked = new Set<string>();
  private readonly taken = new Map<XmlElement, Element>();
  private isTextRead = false;

  constructor(
    private readonly xml: XmlElement,
    private readonly document: Document,
  ) {}

  /** In lower case, without a namespace. */
  get name(): string {
    return nameOf(this.xml);
  }

  fault(message: string): Malformed {
    return new Malformed(this.about(message));
  }

  warn(message: string): void {
    this.document.warn(() => this.about(message));
  }

  /** Throws. It is for after `??`, where something is required. */
  lacks(what: string): never {
    throw this.fault(`it has no ${what}`);
  }

  attribute(name: string): string | undefined {
    this.asked.add(name.toLowerCase());
    return attributeOf(this.xml, name);
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.attribute(name);
    const choice = choices.find((each) => each.toLowerCase() === text?.toLowerCase());
    if (text === undefined || choice !== undefined) return choice;
    throw this.fault(`${name} must be one of ${choices.join(", ")}, not ${quoted(text)}`);
  }

  flag(name: string): boolean {
    return this.choice(name, ["true", "false"]) === "true";
  }

  /** An attribute's numbers. With `count`, there must be that many. */
  numbers(name: string, count?: number): number[] | undefined {
    const text = this.attribute(name);
    return text === undefined ? undefined : this.numbersOf(name, text, count);
  }

  number(name: string): number | undefined {
    return this.numbers(name, 1)?.[0];
  }

  /** An attribute's number, which must be there. */
  needed(name: string): number {
    return this.number(name) ?? this.lacks(name);
  }

  /** The text between the tags. */
  text(): string {
    this.isTextRead = true;
    return this.xml.children
      .map((child) => (child instanceof XmlText ? child.text : " "))
      .join("")
      .trim();
  }

  /** The numbers between the tags. With `count`, there must be that many. */
  content(count?: number): number[] {
    return this.numbersOf("it", this.text(), count);
  }

  /** The words between the tags, of which there must be `count`. */
  words(count: number): string[] {
    const words = this.text()
      .split(SEPARATORS, count + 3)
      .filter((word) => word !== "");
    if (words.length === count) return words;
    throw this.fault(`it must hold ${count} numbers, but has ${words.length > count ? "more" : words.length}`);
  }

  children(...names: string[]): Element[] {
    return this.take((child) => isNamed(child, names));
  }

  /** The children that have this attribute, or one of these names. */
  childrenWith(attribute: string, names: readonly string[]): Element[] {
    return this.take((child) => attributeOf(child, attribute) !== undefined || isNamed(child, names));
  }

  child(...names: string[]): Element | undefined {
    const [first, second] = this.children(...names);
    if (second) throw this.fault(`it has more than one <${names[0]}>`);
    return first;
  }

  /** Warns of each attribute, child and text, at any depth, that nothing asked for. */
  warnOfUnread(): void {
    for (const name of Object.keys(this.xml.attributes)) {
      const key = name.toLowerCase();
      if (!this.asked.has(key) && !LABELS.test(key)) this.warn(`the attribute ${quoted(name)} is ignored`);
    }
    if (!this.isTextRead && this.text() !== "") this.warn(`the text ${quoted(this.text())} is ignored`);
    for (const child of elementsIn(this.xml).filter((each) => !NOTES.test(nameOf(each)))) {
      const taken = this.taken.get(child);
      if (taken) taken.warnOfUnread();
      else new Element(child, this.document).warn("it is not expected here, and is ignored");
    }
  }

  private take(isWanted: (child: XmlElement) => boolean): Element[] {
    const wanted = elementsIn(this.xml).filter(isWanted);
    for (const child of wanted) if (!this.taken.has(child)) this.taken.set(child, new Element(child, this.document));
    return wanted.map((child) => this.taken.get(child)!);
  }

  private about(message: string): string {
    return `line ${this.document.lineOf(this.xml)}: <${this.xml.name}>: ${message}`;
  }

  private numbersOf(subject: string, text: string, count?: number): number[] {
    const values = text
      .split(SEPARATORS)
      .filter((word) => word !== "")
      .map(numberOf);
    if (!values.includes(undefined) && values.length === (count ?? values.length)) return values as number[];
    throw this.fault(
      `${subject} must hold ${count === 1 ? "1 number" : `${count ?? "only"} numbers`}, not ${quoted(text)}`,
    );
  }
}
