import type { Comp, CompNode } from "../../comp/document/document.ts";
import { isNumbered } from "../../comp/document/ports.ts";
import { CORE_BUNDLE, type OpDescription, type PortDescription } from "../../sdk/catalog.ts";

export type StoredKnobs = Readonly<Record<string, unknown>>;

/** A set of input pictures to test an op with. */
export interface Setup {
  /** Failures name the setup by this, after the word "with". */
  readonly name: string;
  readonly format: readonly [width: number, height: number];
  /** Which of the op's ports get a wire. */
  readonly wired: "none" | "required" | "all";
  /** The knobs of the Pattern at the op's nth image port. */
  pattern(index: number): StoredKnobs;
}

/**
 * These pictures are taller than any strip, which has at most 512 rows. Each input has a box of its own, partly off
 * the format.
 */
export const TALL: Setup = {
  name: "tall inputs",
  format: [37, 530],
  wired: "required",
  pattern: (index) => ({ box: [5 * index - 3, 4 - 7 * index, 30 + 5 * index, 533 - 90 * index] }),
};

/** The first input is a plate that fills the format, and the others are elements within it. */
export const SMALL: Setup = {
  name: "small inputs",
  format: [45, 33],
  wired: "all",
  pattern: (index) => (index === 0 ? {} : { box: [3 * index, 2 * index, 42 - index, 34 - 3 * index] }),
};

export const UNPLUGGED: Setup = { ...SMALL, name: "nothing plugged in", wired: "none" };
export const EMPTY: Setup = { ...SMALL, name: "empty inputs", pattern: () => ({ box: [0, 0, 0, 0] }) };
export const ONE_PIXEL_BOX: Setup = { ...SMALL, name: "one-pixel boxes", pattern: () => ({ box: [7, 5, 8, 6] }) };
export const ONE_PIXEL_FORMAT: Setup = { ...SMALL, name: "a one-pixel format", format: [1, 1], pattern: () => ({}) };
export const EXTREME: Setup = {
  ...SMALL,
  name: "NaN and infinite inputs",
  pattern: (index) => ({ ...SMALL.pattern(index), extremes: true }),
};

export const FRAMES = [1, 2, 3] as const;

/** The op under test, with its knobs set and a node for each of its data ports. */
export interface Subject {
  readonly op: OpDescription;
  /** The name of the op's node. */
  readonly name: string;
  readonly knobs: StoredKnobs;
  /** By data port, the name of the node that produces its data. */
  readonly dataSources: Readonly<Record<string, string>>;
  /** The producers, already executed, and all that is upstream of them. */
  readonly upstream: Comp["nodes"];
}

/** Numbered ports get two wires. */
function wireNames(name: string, port: PortDescription): string[] {
  if (!isNumbered(port)) return [name];
  return port.countFrom === 1 ? [name, `${name}2`] : [`${name}0`, `${name}1`];
}

const INSIDE_OF_A_GROUP: Comp["nodes"] = { In: { op: "Input" }, Out: { op: "Output", inputs: { in: "In" } } };

export const sourceName = (subject: Subject, wire: string): string => `${subject.name}_${wire}`;

export function buildComp(subject: Subject, { format, wired, pattern }: Setup): Comp {
  const { op, name, knobs, dataSources, upstream } = subject;
  const nodes: Record<string, CompNode> = { ...upstream };
  const inputs: Record<string, string> = {};
  const objects = op.handles?.some(({ kind }) => kind === "cryptomatte") ?? false;
  let images = 0;

  for (const [portName, port] of Object.entries(op.inputs)) {
    const isWanted = wired === "all" || !port.optional || port.kind === "images" || portName === op.mainInput;
    if (port.kind === "data") {
      const source = isWanted && dataSources[portName];
      if (source) for (const wire of wireNames(portName, port)) inputs[wire] = source;
    } else if (isWanted && wired !== "none") {
      for (const wire of wireNames(portName, port)) {
        const seed = images++;
        inputs[wire] = sourceName(subject, wire);
        nodes[inputs[wire]] = { op: "Pattern", bundle: "fixtures", knobs: { format, seed, objects, ...pattern(seed) } };
      }
    }
  }
  nodes[name] = {
    op: op.name,
    ...(op.bundle !== CORE_BUNDLE && { bundle: op.bundle }),
    version: op.version,
    inputs,
    knobs,
    ...(op.bundle === CORE_BUNDLE && op.name === "Group" && { nodes: INSIDE_OF_A_GROUP }),
  };
  return { bipack: 1, settings: { first: FRAMES[0], last: FRAMES[2], format }, nodes };
}
