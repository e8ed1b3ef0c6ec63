import type { Format } from "../sdk/box.ts";
import type { Catalog, KnobDescription, OpDescription } from "../sdk/catalog.ts";
import type { KnobKind } from "../sdk/knobs.ts";
import { type Comp, type CompNode, own } from "./document.ts";
import { Fault } from "./fault.ts";
import { describeUnknownKnob, type KnobReading, readKnob, type Source, storedValue } from "./knob-value.ts";
import type { Suggest } from "./nearest.ts";
import { findOp, lacksOp } from "./op-lookup.ts";
import { quote } from "./wording.ts";

/** What a link calls each number of a knob that has several. */
export const PARTS: Readonly<Partial<Record<KnobKind, readonly string[]>>> = {
  xy: ["x", "y"],
  color: ["r", "g", "b", "a"],
  box: ["x", "y", "r", "t"],
  format: ["width", "height", "pixelAspect"],
};

/** One number of one knob. Links join cells, so `translate.y` may follow `translate.x` without a cycle. */
export interface Cell {
  readonly id: number;
  readonly node: string;
  readonly knob: string;
  readonly description: KnobDescription;
  readonly part: number;
  readonly source: Source;
}

export interface KnobCells {
  readonly description: KnobDescription;
  readonly cells: readonly Cell[];
  readonly assemble: KnobReading["assemble"];
}

export function cellName({ node, knob, description, part }: Cell): string {
  const partName = PARTS[description.kind]?.[part];
  return partName === undefined ? `${node}.${knob}` : `${node}.${knob}.${partName}`;
}

/** The knobs of a comp, each read once, when first asked for. */
export class CellTable {
  /** How many cells have been read. */
  size = 0;
  private readonly knobs = new Map<string, Map<string, KnobCells>>();

  constructor(
    readonly comp: Comp,
    readonly catalog: Catalog,
    private readonly format: Format,
    readonly suggest: Suggest,
  ) {}

  find(name: string): { node: CompNode; op: OpDescription } {
    const node = own(this.comp.nodes, name);
    if (!node) throw new Fault(describeUnknownNode(this.comp, name, this.suggest));
    const op = findOp(this.catalog, node);
    if (!op) throw new Fault(`${name} ${lacksOp(node)}`);
    return { node, op };
  }

  read(nodeName: string, knob: string): KnobCells {
    const known = this.knobs.get(nodeName)?.get(knob);
    if (known) return known;
    const { node, op } = this.find(nodeName);
    const description = own(op.knobs, knob);
    if (!description) throw new Fault(describeUnknownKnob(op, knob, this.suggest));
    const { sources, assemble } = readKnob(description, storedValue(node, op, knob), this.format);
    const cells = sources.map((source, part) => ({ id: this.size++, node: nodeName, knob, description, part, source }));
    const read = { description, cells, assemble };
    this.knobs.set(nodeName, (this.knobs.get(nodeName) ?? new Map()).set(knob, read));
    return read;
  }
}

export function describeUnknownNode(comp: Comp, name: string, suggest: Suggest): string {
  return `there is no node named ${quote(name)}${suggest(name, () => Object.keys(comp.nodes))}`;
}
