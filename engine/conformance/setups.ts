import type { Comp, CompNode } from "../../comp/document/document.ts";
import { CORE_BUNDLE, type OpDescription, type PortDescription } from "../../sdk/catalog.ts";

export type StoredKnobs = Readonly<Record<string, unknown>>;

/** The pictures that an op is given. */
export interface Setup {
  /** Ends a sentence: "with …". */
  readonly name: string;
  readonly format: readonly [width: number, height: number];
  readonly plugs: "none" | "required" | "all";
  /** The knobs of the Pattern at the op's nth image port. */
  pattern(index: number): StoredKnobs;
}

/** It is taller than any strip, which has at most 512 rows. Each input has a box of its own, partly off the format. */
export const TALL: Setup = {
  name: "tall inputs",
  format: [37, 530],
  plugs: "required",
  pattern: (index) => ({ box: [5 * index - 3, 4 - 7 * index, 30 + 5 * index, 533 - 90 * index] }),
};

/** The first input is a plate that fills the format, and the others are elements within it. */
export const SMALL: Setup = {
  name: "small inputs",
  format: [45, 33],
  plugs: "all",
  pattern: (index) => (index === 0 ? {} : { box: [3 * index, 2 * index, 42 - index, 34 - 3 * index] }),
};

export const UNPLUGGED: Setup = { ...SMALL, name: "nothing plugged in", plugs: "none" };
export const EMPTY: Setup = { ...SMALL, name: "empty inputs", pattern: () => ({ box: [0, 0, 0, 0] }) };
export const SPECK: Setup = { ...SMALL, name: "one-pixel boxes", pattern: () => ({ box: [7, 5, 8, 6] }) };
export const ONE_PIXEL: Setup = { ...SMALL, name: "a one-pixel format", format: [1, 1], pattern: () => ({}) };
export const EXTREME: Setup = {
  ...SMALL,
  name: "NaN and infinite inputs",
  pattern: (index) => ({ ...SMALL.pattern(index), extremes: true }),
};

export const FRAMES = [1, 2, 3] as const;

/** An op with its knobs set and its data ports fed. */
export interface Subject {
  readonly op: OpDescription;
  /** Its node's name. */
  readonly name: string;
  readonly knobs: StoredKnobs;
  /** By data port: the producer's node. */
  readonly feeds: Readonly<Record<string, string>>;
  /** The producers, already executed, and all that is upstream of them. */
  readonly upstream: Comp["nodes"];
}

/** Numbered ports get two wires. */
function wireNames(name: string, port: PortDescription): string[] {
  if (port.kind !== "images") return [name];
  return port.countFrom === 1 ? [name, `${name}2`] : [`${name}0`, `${name}1`];
}

const INSIDE_OF_A_GROUP: Comp["nodes"] = { In: { op: "Input" }, Out: { op: "Output", inputs: { in: "In" } } };

export const sourceName = (subject: Subject, wire: string): string => `${subject.name}_${wire}`;

export function buildComp(subject: Subject, { format, plugs, pattern }: Setup): Comp {
  const { op, name, knobs, feeds, upstream } = subject;
  const nodes: Record<string, CompNode> = { ...upstream };
  const inputs: Record<string, string> = {};
  const objects = op.handles?.some(({ kind }) => kind === "cryptomatte") ?? false;
  let images = 0;

  for (const [portName, port] of Object.entries(op.inputs)) {
    const isWanted = plugs === "all" || !port.optional || port.kind === "images" || portName === op.mainInput;
    if (port.kind === "data") {
      if (isWanted && feeds[portName]) inputs[portName] = feeds[portName];
    } else if (isWanted && plugs !== "none") {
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
