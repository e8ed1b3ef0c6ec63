import { type CompNode, own } from "../../comp/document/document.ts";
import { findPort } from "../../comp/document/ports.ts";
import { expressionOf } from "../../comp/edits/key-list.ts";
import { holdsAnimation } from "../../comp/knobs/value.ts";
import { Recent } from "../base/recent.ts";
import type { DescriptionContext } from "./context.ts";
import type { Described } from "./described.ts";

const MOST_NODES = 20_000;

interface Remembered {
  /** Everything that the description rests on, to be compared by identity. */
  readonly grounds: readonly unknown[];
  /** A description may still run hooks, which its job's cancelling would stop. */
  readonly signal: AbortSignal;
  readonly described: Described;
}

const holdsExpression = (stored: unknown): boolean =>
  holdsAnimation(stored) &&
  (expressionOf(stored) !== undefined || Object.values(stored as object).some(holdsExpression));

/** Whether it rests on nothing in the comp but the settings, its own knobs, and its images at this frame. */
function isSelfContained({ loaded }: DescriptionContext, name: string, node: CompNode): boolean {
  const { declaration, description } = loaded.opOf(name);
  const takesData = Object.keys(node.inputs ?? {}).some((port) => findPort(description, port)?.port.kind === "data");
  const isLinked = Object.entries(node.knobs ?? {}).some(([knob, stored]) => {
    const declared = own(description.knobs, knob);
    return declared?.perPixel || (declared?.kind !== "data" && holdsExpression(stored));
  });
  return !declaration.frames && !takesData && !isLinked;
}

/**
 * The descriptions of the nodes that a drag leaves alone, so that each move describes only those below its knob.
 * It does not look at the disk again, so it must be cleared before any view that is kept.
 */
export class UnchangedNodes {
  private nodes = new Recent<string, Remembered>(MOST_NODES);

  clear(): void {
    this.nodes = new Recent(MOST_NODES);
  }

  async describe(
    context: DescriptionContext,
    name: string,
    frame: number,
    describeSource: (source: string) => Promise<Described>,
    describeAfresh: () => Promise<Described>,
  ): Promise<Described> {
    const { comp, options, registry } = context.loaded;
    const node = comp.nodes[name]!;
    if (!isSelfContained(context, name, node)) return describeAfresh();

    const wires = Object.entries(node.inputs ?? {});
    const sources = await Promise.all(wires.map(([, source]) => describeSource(source))).catch(() => undefined);
    // That reports the faults of every branch, and not only the first.
    if (!sources) return describeAfresh();

    const ports = wires.map(([port]) => port).join();
    const surroundings = [
      registry,
      comp.settings,
      options.folder,
      options.vars,
      options.show,
      context.disk.damageCount,
    ];
    const grounds = [...surroundings, node.op, node.knobs, ports, ...sources];
    const key = `${name}@${frame}`;
    const known = this.nodes.get(key);
    if (known && !known.signal.aborted && grounds.every((ground, at) => ground === known.grounds[at]))
      return known.described;

    const described = await describeAfresh();
    // A variable may stand for the very knob that is dragged.
    if (!described.variables?.size) this.nodes.set(key, { grounds, signal: context.cancellation.signal, described });
    return described;
  }
}
