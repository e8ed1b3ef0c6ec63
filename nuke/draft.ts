import { declaredOp } from "../comp/document/op-lookup.ts";
import type { OpDescription } from "../sdk/catalog.ts";
import { selectionOf, slotsOf } from "./channels.ts";
import type { Context, Home, Scalar } from "./context.ts";
import { Numbers, type PixelNames, partsOf } from "./numbers.ts";
import { settle, userKnobsOf, wordAt } from "./references.ts";
import { excerpt, type Finding, type FindingKind, NoEqual } from "./report.ts";
import type { NukeNode } from "./script.ts";
import { numberIn, type Word } from "./words.ts";

/** One op. Each of its inputs is another step, or a port of the whole node. */
export interface Step {
  op: string;
  readonly knobs: Record<string, unknown>;
  readonly inputs: Record<string, Step | string>;
}

/** One of Nuke's nodes while it is being converted. Reading a knob marks it as used, and the rest are reported. */
export class Draft {
  readonly path: string;
  /** What is plugged into the whole node, by our names for its ports. */
  readonly wires: Record<string, NukeNode> = {};
  readonly main: Step = { op: "NoOp", knobs: {}, inputs: {} };
  /** With more than one, the node becomes a group. */
  readonly steps: Step[] = [this.main];
  result: Step = this.main;
  readonly used = new Set<string>();
  /** The knobs that our op has under their own name, but with another value, so that links cannot lead to them. */
  readonly replaced = new Set<string>();
  readonly findings = new Map<string, Finding>();
  /** Curves that expressions read, by the name of the user knob that holds each. */
  readonly curves = new Map<string, Scalar>();
  /** Where links start: the op, or else the whole node. */
  from: string;

  constructor(
    readonly node: NukeNode,
    readonly context: Context,
  ) {
    this.path = context.paths.get(node) ?? "Root";
    this.from = context.plans.get(node)?.opPath ?? this.path;
  }

  get knobs(): Record<string, unknown> {
    return this.main.knobs;
  }

  describe(op: string = this.main.op): OpDescription {
    const found = declaredOp(this.context.catalog, { op });
    if (!found) throw new NoEqual(`it needs the op ${op}, which is not loaded`);
    return found;
  }

  add(op: string, knobs: Step["knobs"], inputs: Step["inputs"]): Step {
    this.describe(op);
    this.steps.push({ op, knobs, inputs });
    return this.steps.at(-1)!;
  }

  /** Puts a step between one of the op's ports and what feeds it. */
  before(port: string, op: string, knobs: Step["knobs"]): void {
    this.main.inputs[port] = this.add(op, knobs, { in: this.main.inputs[port] ?? port });
  }

  /** Adds a step that takes the result so far at `port`. */
  after(port: string, op: string, knobs: Step["knobs"], inputs: Step["inputs"] = {}): void {
    this.result = this.add(op, knobs, { ...inputs, [port]: this.result });
  }

  replace(knob: string, value: unknown): void {
    this.knobs[knob] = value;
    this.replaced.add(knob);
  }

  report(kind: FindingKind, message: string, knob?: string): void {
    const line = (knob === undefined ? undefined : this.node.knobLines.get(knob)) ?? this.node.line;
    this.findings.set(`${knob} ${message}`, { kind, line, node: this.path, knob, message });
  }

  /** Gives undefined, and reports the knob, if what it holds has no equal. */
  attempt<T>(knob: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NoEqual)) throw error;
      this.report("lost", error.message, knob);
      return undefined;
    }
  }

  has(knob: string): boolean {
    return wordAt(this.node, knob) !== undefined && !userKnobsOf(this.node).has(knob);
  }

  word(knob: string): Word | undefined {
    this.used.add(knob);
    return wordAt(this.node, knob);
  }

  ignore(...knobs: string[]): void {
    for (const knob of knobs) this.used.add(knob);
  }

  /** For a knob that is of no use here, as it is written. */
  lose(knob: string): void {
    this.report("lost", `has no equal here: ${excerpt(this.word(knob)?.text ?? "")}`, knob);
  }

  /** The text of a knob that cannot change over time here. A link gives way to its value. */
  text(knob: string, fallback: string): string {
    if (!this.word(knob)) return fallback;
    const end = settle(this.context.script, this.node, knob);
    const word = wordAt(end.node, end.knob);
    if (word?.braced && word.text.trimStart().startsWith("{")) {
      this.report("lost", `cannot be animated or linked here: ${excerpt(word.text)}`, knob);
      return fallback;
    }
    const declared = userKnobsOf(end.node).get(end.knob);
    const item = declared?.items && Math.max(0, declared.items.indexOf(word?.text ?? ""));
    const text = String(item ?? word?.text ?? (declared ? 0 : fallback));
    if (end.node !== this.node || end.knob !== knob)
      this.report("note", `its link became the value ${excerpt(text)}`, knob);
    return text;
  }

  flag(knob: string, fallback: boolean = false): boolean {
    return numberIn(this.text(knob, String(fallback))) !== 0;
  }

  /** In lower case. `items` is Nuke's menu, for a value that is written as a number. */
  choice(knob: string, fallback: string, items: readonly string[] = []): string {
    const text = this.text(knob, fallback);
    return ((/^\d+$/.test(text) ? items[Number(text)] : undefined) ?? text).toLowerCase();
  }

  /** Our value for a menu's item. An item that the table lacks is reported. */
  pick<T>(knob: string, fallback: string, table: Readonly<Record<string, T>>): T {
    const item = this.choice(knob, fallback, Object.keys(table));
    if (Object.hasOwn(table, item)) return table[item]!;
    this.lose(knob);
    return table[fallback]!;
  }

  slots(knob: string, fallback: string): readonly (string | undefined)[] {
    return slotsOf(this.text(knob, fallback), this.context.script);
  }

  selection(knob: string, fallback: string): string | string[] {
    return selectionOf(this.text(knob, fallback), this.context.script);
  }

  /** As many as are written. Undefined if the knob is left out, or lost. */
  written(knob: string): Scalar[] | undefined {
    const word = this.word(knob);
    const read = (each: Word, part: number): Scalar => this.numbersFor(knob).read(this.node, knob, each, part);
    const values = word && this.attempt(knob, () => partsOf(knob, word).map(read));
    return values?.length ? values : undefined;
  }

  /** As many as `fallback` has. One number stands for them all. */
  numbers<const T extends readonly Scalar[]>(knob: string, fallback: T): { [K in keyof T]: Scalar } {
    const values = this.written(knob) ?? [];
    return fallback.map((each, index) => values[values.length === 1 ? 0 : index] ?? each) as never;
  }

  number(knob: string, fallback: Scalar): Scalar {
    return this.written(knob)?.[0] ?? fallback;
  }

  /** Works it out now if every value is a plain number, and otherwise writes `formula` with a, b, c and d filled in. */
  calculate(formula: string, values: readonly Scalar[], now: (...values: number[]) => number): Scalar {
    if (values.every((value) => typeof value === "number")) return now(...values) + 0;
    const texts = values.map((value) => this.formula(value));
    return { expr: formula.replace(/\b[a-d]\b/g, (letter) => texts["abcd".indexOf(letter)]!) };
  }

  /** As a term of an expression. */
  formula(value: Scalar): string {
    return this.numbersFor().textOf(value);
  }

  /** `node` is the one that the text was written in. */
  expression(knob: string, text: string, names: PixelNames, node: NukeNode = this.node): string {
    return this.numbersFor(knob).expression(node, text, 0, names);
  }

  private numbersFor(knob?: string): Numbers {
    const { node, from, path, curves } = this;
    const keep = (curve: Scalar): Home => {
      const name = `nuke_curve${curves.size + 1}`;
      curves.set(name, curve);
      return { path, knob: name, description: { kind: "number" } };
    };
    return new Numbers(this.context, { node, from, keep, differs: (message) => this.report("differs", message, knob) });
  }
}
