import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import { type Comp, nodeAt, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { consumersOf, type Inlet } from "../edits/wiring.ts";
import { isSetToDisabled } from "../groups/disabled.ts";
import { groupOf, nameOf, pathIn, scopeOf } from "../groups/paths.ts";
import { isStretcher, keptOf, lockingKnob, type Span, spanOf, type Timing, timingOf } from "./timing.ts";

/** A chain of clips is followed up this far. Above that, the engine's word is taken. */
const LONGEST_CHAIN = 50;

/** A node's clip, as the comp has it now. */
export interface PlacedClip {
  readonly node: string;
  readonly op: OpDescription;
  /** The comp's frames that it covers. */
  readonly span: Span;
  /** The knob that keeps it from being dragged. With one, it has none of the fields below. */
  readonly lockedBy?: string;
  readonly timing?: Timing;
  /** In the source's numbers: the frames that are kept, and all that there are, if that is known. */
  readonly kept?: Span;
  readonly source?: Span;
}

/** What only the engine knows. */
export interface Ranges {
  /** The range of a node's image: null for a still or a generator, and undefined if it has failed. */
  reported(node: string): Span | null | undefined;
  /** All the frames that a footage node could show, in their own numbers. */
  footage(node: string): Span | undefined;
  readonly comp: Span;
}

/**
 * The clips of one state of a comp. They are worked out from the knobs, so that they keep up with a drag, which the
 * engine's reports do not.
 */
export class Clips {
  private readonly consumers = new Map<string, Map<string, Inlet[]>>();

  constructor(
    readonly comp: Comp,
    readonly catalog: Catalog,
    private readonly ranges: Ranges,
  ) {}

  /** Undefined if its op declares none, or it has no frames to show, as a still has not. */
  of(path: string, depth: number = 0): PlacedClip | undefined {
    const node = nodeAt(this.comp, path);
    const op = node && findOp(this.catalog, node);
    if (!node || !op?.clip) return undefined;
    const reported = this.ranges.reported(path);
    const lockedBy = lockingKnob(node, op);
    if (lockedBy !== undefined) return reported ? { node: path, op, span: reported, lockedBy } : undefined;

    const timing = timingOf(node, op);
    const source = op.mainInput === undefined ? this.ranges.footage(path) : this.inputRange(path, depth);
    const kept = keptOf(timing, source ?? (op.mainInput === undefined ? undefined : this.ranges.comp));
    return kept && { node: path, op, span: spanOf(timing, kept), timing, kept, source };
  }

  /** The node at the main input. */
  above(path: string): string | undefined {
    const node = nodeAt(this.comp, path);
    const source = node && own(node.inputs, findOp(this.catalog, node)?.mainInput ?? "");
    return source === undefined ? undefined : pathIn(groupOf(path), source);
  }

  /** The node whose speed stretches a clip: itself, or else a stretcher that is all that it feeds. */
  stretcherOf({ node, op }: PlacedClip): PlacedClip | undefined {
    if (op.clip!.speed !== undefined) return this.of(node);
    const group = groupOf(node);
    if (!this.consumers.has(group)) this.consumers.set(group, consumersOf(scopeOf(this.comp, group)));
    const [only, ...others] = this.consumers.get(group)!.get(nameOf(node)) ?? [];
    const below = only && others.length === 0 ? this.of(pathIn(group, only.node)) : undefined;
    return below && isStretcher(below.op) && this.isOn(below.node) ? below : undefined;
  }

  /** The node whose offset slides a clip: itself, or else the one that it stretches. */
  sliderOf(clip: PlacedClip): PlacedClip | undefined {
    if (clip.op.clip!.offset !== undefined) return clip;
    const above = this.of(this.above(clip.node) ?? "");
    return above?.op.clip?.offset !== undefined && this.stretcherOf(above)?.node === clip.node ? above : undefined;
  }

  private isOn(path: string): boolean {
    return !isSetToDisabled(nodeAt(this.comp, path)!);
  }

  private inputRange(path: string, depth: number): Span | undefined {
    const input = this.above(path);
    if (input === undefined) return undefined;
    const reported = this.ranges.reported(input);
    const clip = depth < LONGEST_CHAIN && reported !== null ? this.of(input, depth + 1) : undefined;
    return clip && this.isOn(input) ? clip.span : (reported ?? undefined);
  }
}
