import { list } from "../../../comp/problems/wording.ts";
import type { Scalar } from "../../context.ts";
import type { Draft } from "../../draft.ts";
import { excerpt, type FindingKind, NoEqual } from "../../report.ts";
import type { NukeNode } from "../../script.ts";
import { itemsOf, numberIn, type Word } from "../../words.ts";
import { curveIn, floatIn } from "./keys.ts";
import { settingAt } from "./links.ts";
import type { Element, Timed } from "./tree.ts";

/** Attributes that cannot change the picture: the overlay's colour, the tool, a planar track's state, and the like. */
const INERT =
  /^([rgba]o|tt|pt.*|pl.*|sp[xy]|s[bf]|str|sso|mb|mbs.*|nv|view\d+|lt[nm]|os[wf]|os[be]e|fo|bu|ep\d|src|st[xy])$/;

/** Attributes that have no equal, each with its default and its name in Nuke's panel. */
const UNMATCHED: ReadonlyMap<string, readonly [number, string]> = new Map([
  ["ff", [1, "feather falloff"]],
  ["ft", [0, "feather type"]],
  ["mbo", [0, "motion blur"]],
  ["ws", [0, "write on"]],
  ["we", [1, "write on"]],
  ["dh", [0, "hardness by pressure"]],
  ["sr", [0, "source rotation"]],
  ["ssx", [1, "source scale"]],
  ["ssy", [1, "source scale"]],
]);

/** The report's lines for one node. Each names all the shapes and strokes that it holds for. */
export class Remarks {
  private readonly names = new Map<string, { kind: FindingKind; names: Set<string> }>();

  add(kind: FindingKind, message: string, name: string): void {
    if (!this.names.has(message)) this.names.set(message, { kind, names: new Set() });
    this.names.get(message)!.names.add(excerpt(name));
  }

  reportTo(draft: Draft): void {
    for (const [message, { kind, names }] of this.names)
      draft.report(kind, `${list([...names])}: ${message}`, "curves");
  }
}

export const timesOf = ({ times }: Timed): number[] => itemsOf(times?.text ?? "").map(floatIn);

/** Reads the numbers of one layer, shape or stroke. Reading an attribute marks it as used, and the rest are reported. */
export class ElementReader {
  private readonly used = new Set<string>();

  constructor(
    readonly draft: Draft,
    readonly element: Element,
    private readonly remarks: Remarks,
  ) {}

  remark(kind: FindingKind, message: string): void {
    this.remarks.add(kind, message, this.element.name);
  }

  /** A number, keys, or an expression and then the value that it had. `node` is the one whose text it is. */
  scalar(word: Word | undefined, fallback: number, times: readonly number[] = [], node?: NukeNode): Scalar {
    if (!word?.braced) return word ? floatIn(word) : fallback;
    const items = itemsOf(word.text.replace(/^\s*="/, '"='));
    if (items.length === 0) return fallback;
    if (!items[0]!.braced && items[0]!.text.startsWith("=")) {
      const own = (): Scalar => this.scalar(items[1], fallback, times);
      try {
        return this.expression(items[0]!.text.slice(1), own, node);
      } catch (error) {
        if (!(error instanceof NoEqual)) throw error;
        this.remark("lost", `${error.message}, so its saved value is used`);
        return own();
      }
    }
    const curve = curveIn(items, times);
    if (typeof curve === "number") return curve;
    if (curve.shortfall) this.remark("differs", curve.shortfall);
    return { keys: curve.keys };
  }

  attribute(key: string, fallback: number): Scalar {
    this.used.add(key);
    return this.scalar(this.element.attributes.get(key), fallback);
  }

  /** For what cannot change over time here. `what` is its name in Nuke's panel. */
  constant(key: string, fallback: number, what: string): number {
    const value = this.attribute(key, fallback);
    if (typeof value === "number") return value;
    this.remark("lost", `${what} cannot be animated or linked here`);
    return fallback;
  }

  /** Its first and last frame, with null for an open end. Undefined if it always shows. */
  lifetime(): readonly [number | null, number | null] | undefined {
    const type = this.constant("ltt", 0, "a lifetime");
    if (type === 0) return undefined;
    const [first, last] = [this.constant("ltn", 0, "a lifetime"), this.constant("ltm", 0, "a lifetime")];
    // Nuke's menu goes on: start to frame, single frame, frame to end, and frame range.
    const ranges = [
      [null, last],
      [first, first],
      [first, null],
      [first, last],
    ] as const;
    if (!ranges[type - 1]) this.remark("lost", `the lifetime type ${type} is not known`);
    return ranges[type - 1];
  }

  reportRest(): void {
    for (const key of this.element.attributes.keys()) {
      if (this.used.has(key) || INERT.test(key)) continue;
      const [fallback, what] = UNMATCHED.get(key) ?? [undefined, `the setting "${excerpt(key)}"`];
      if (fallback === undefined || this.attribute(key, fallback) !== fallback)
        this.remark("lost", `${what} has no equal here`);
    }
  }

  /** Only the node's own expressions may read other shapes, so that no chain of them can loop. */
  private expression(text: string, own: () => Scalar, node: NukeNode | undefined): Scalar {
    const { draft } = this;
    const local = (name: string, args: readonly string[] | undefined): string | undefined => {
      if (name === "curve" && !args) return draft.formula(own());
      const linked = node || args ? undefined : settingAt(draft.context, draft.node, name);
      return linked && draft.formula(this.scalar(linked.word, 0, [], linked.node));
    };
    const expr = draft.expression("curves", text, local, node);
    return numberIn(expr.replace(/^\((.*)\)$/, "$1")) ?? { expr };
  }
}
