import {
  type Catalog,
  CORE_BUNDLE,
  type OpDescription,
  type PortDescription,
  type TypeReference,
} from "../../sdk/catalog.ts";
import { isInput, portOf, portsOf } from "../groups/ports.ts";
import { userKnobsOf } from "../knobs/user-knobs.ts";
import { type CompNode, isGroup, own } from "./document.ts";

type OpsByBundle = Map<string, Map<string, OpDescription>>;

const indexes = new WeakMap<Catalog, OpsByBundle>();

function indexOf(catalog: Catalog): OpsByBundle {
  let index = indexes.get(catalog);
  if (!index) {
    index = new Map();
    for (const op of catalog.ops) index.set(op.bundle, (index.get(op.bundle) ?? new Map()).set(op.name, op));
    indexes.set(catalog, index);
  }
  return index;
}

/** A node with no bundle always means a built-in op, so that no plugin can capture it. */
export const bundleOf = (node: CompNode): string => node.bundle ?? CORE_BUNDLE;

/** The op as its bundle declares it. */
export function declaredOp(catalog: Catalog, node: CompNode): OpDescription | undefined {
  return indexOf(catalog).get(bundleOf(node))?.get(node.op);
}

/** A port of a group wants data if that is all that the nodes inside take from it. */
function groupPorts(catalog: Catalog, group: CompNode): Record<string, PortDescription> {
  const inner = group.nodes ?? {};
  const wanted = new Map<string, (TypeReference | undefined)[]>(portsOf(group).map((port) => [port, []]));
  for (const node of Object.values(inner)) {
    for (const [port, source] of Object.entries(node.inputs ?? {})) {
      const input = own(inner, source);
      if (input && isInput(input)) wanted.get(portOf(input))!.push(own(findOp(catalog, node)?.inputs, port)?.type);
    }
  }
  const describe = ([type, ...others]: readonly (TypeReference | undefined)[]): PortDescription =>
    type && others.every((other) => other?.id === type.id)
      ? { kind: "data", optional: true, type }
      : { kind: "image", optional: true };
  return Object.fromEntries([...wanted].map(([port, types]) => [port, describe(types)]));
}

function tailor(catalog: Catalog, op: OpDescription, node: CompNode): OpDescription {
  const knobs = { ...op.knobs, ...userKnobsOf(op, node) };
  if (isInput(node)) return { ...op, knobs, inputs: {} };
  if (!isGroup(node)) return { ...op, knobs };
  return { ...op, knobs, inputs: groupPorts(catalog, node), mainInput: portsOf(node)[0] };
}

interface Tailored {
  readonly byNode: WeakMap<CompNode, OpDescription>;
  /** Equal descriptions are one object, so that turning a knob does not rebuild the node's panel. */
  readonly byText: Map<string, OpDescription>;
}

const tailored = new WeakMap<OpDescription, Tailored>();

/** The op as this node has it: with its user knobs and, for a group, the ports that its Inputs make. */
export function findOp(catalog: Catalog, node: CompNode): OpDescription | undefined {
  const op = declaredOp(catalog, node);
  if (!op || (node.userKnobs === undefined && !isGroup(node) && !isInput(node))) return op;
  const known = tailored.get(op) ?? { byNode: new WeakMap(), byText: new Map() };
  tailored.set(op, known);
  if (!known.byNode.has(node)) {
    const made = tailor(catalog, op, node);
    const text = JSON.stringify([made.inputs, node.userKnobs]);
    known.byText.set(text, known.byText.get(text) ?? made);
    known.byNode.set(node, known.byText.get(text));
  }
  return known.byNode.get(node);
}

/** The bundle of the nodes that an import from Nuke could not convert. */
export const NUKE_BUNDLE = "nuke";

/** Says that a node's op is not loaded, in words that follow the node's name. */
export const lacksOp = (node: CompNode): string =>
  node.bundle === NUKE_BUNDLE
    ? `stands for Nuke's ${node.op}, which could not be imported. Replace it, or disable it`
    : `needs the op ${node.op} of the bundle "${bundleOf(node)}", which is not loaded`;
