// The editor's edits, but refused at once where they would make the comp invalid, in the command line's words.
import { checkWire } from "../comp/data/casting.ts";
import { type Comp, type CompNode, isGroup, nodeAt, own, type StoredSettings } from "../comp/document/document.ts";
import { findOp } from "../comp/document/op-lookup.ts";
import { describeUnknownPort, findPort } from "../comp/document/ports.ts";
import { freeSpot, NEW_GROUP } from "../comp/edits/create.ts";
import { addNode, checkName, connect, disconnect, moveNodes, setKnob, setSettings } from "../comp/edits/index.ts";
import { expressionOf } from "../comp/edits/key-list.ts";
import { animationsIn, assignAt, keyAt, splitParts } from "../comp/edits/keys.ts";
import { positionOf, ROW } from "../comp/edits/positions.ts";
import { updateNode } from "../comp/edits/update.ts";
import { mayWire, sourcesOf } from "../comp/edits/wiring.ts";
import { CellTable, PARTS } from "../comp/evaluate/cells.ts";
import { editScope, groupOf, isWithin, nameOf, pathIn, scopeOf } from "../comp/groups/index.ts";
import { describeUnknownKnob, storedValue } from "../comp/knobs/value.ts";
import { suggest } from "../comp/problems/nearest.ts";
import { compError, locate } from "../comp/problems/place.ts";
import { CompError, type Problem } from "../comp/problems/problem.ts";
import { readSettings, resolveSettings } from "../comp/settings/settings.ts";
import { showKnobs } from "../comp/show/defaults.ts";
import { NO_SHOW, type Show } from "../comp/show/show.ts";
import { valueProblems } from "../comp/validate/knobs.ts";
import { opProblems } from "../comp/validate/ops.ts";
import { type Catalog, CORE_BUNDLE, type KnobDescription, type OpDescription } from "../sdk/catalog.ts";
import { storable } from "./arguments.ts";

function refuseErrors(problems: readonly Problem[]): void {
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new CompError(errors);
}

/** The op of a node. `path` names that node in the error. */
export function requireOp(catalog: Catalog, path: string | undefined, node: CompNode): OpDescription {
  const op = findOp(catalog, node);
  if (op) return op;
  const [problem] = opProblems({ bipack: 1, nodes: { node } }, catalog, suggest);
  throw compError(problem!.message, { node: path });
}

export function readStored(
  comp: Comp,
  catalog: Catalog,
  path: string,
  knob: string,
): { description: KnobDescription; stored: unknown } {
  const node = nodeAt(comp, path)!;
  const op = requireOp(catalog, path, node);
  const description = own(op.knobs, knob);
  if (!description) throw compError(describeUnknownKnob(op, String(knob), suggest), { node: path, knob });
  return { description, stored: storedValue(node, op, knob) };
}

/** The links of an expression are not followed, since they may name a node that is yet to be added. */
export function storeKnob(comp: Comp, catalog: Catalog, path: string, knob: string, value: unknown): Comp {
  // Unsetting is how a script mends a knob that the op lacks.
  if (value === undefined && own(nodeAt(comp, path)!.knobs, knob) !== undefined)
    return setKnob(comp, path, knob, value);
  readStored(comp, catalog, path, knob);
  if (value === undefined) return comp;
  const stored = locate({ node: path, knob }, () => storable(value));
  const changed = setKnob(comp, path, knob, stored);
  const table = new CellTable(changed, catalog, resolveSettings(comp).format, suggest);
  refuseErrors(valueProblems(table, path, knob, stored).problems);
  return changed;
}

export function keyKnob(comp: Comp, catalog: Catalog, path: string, knob: string, frame: number, value: unknown): Comp {
  const { description, stored } = readStored(comp, catalog, path, knob);
  const place = { node: path, knob };
  const hasParts = PARTS[description.kind] !== undefined;
  if (!hasParts && !["number", "integer", "boolean"].includes(description.kind)) {
    throw compError(`a ${description.kind} knob takes no keys`, place);
  }
  if (animationsIn(stored).some((found) => expressionOf(found.stored) !== undefined)) {
    throw compError("it has an expression, which a key would lose. Set it to a number first", place);
  }
  // A key is held to the same rules as a plain value.
  storeKnob(comp, catalog, path, knob, value ?? Number.NaN);
  const parts = hasParts && (Array.isArray(value) || Array.isArray(stored)) ? splitParts(description, value) : value;
  return storeKnob(comp, catalog, path, knob, keyAt(assignAt(stored, parts, frame), parts, frame));
}

export function wire(comp: Comp, catalog: Catalog, from: string, to: string, port: string): Comp {
  const group = groupOf(to);
  if (nodeAt(comp, from) && !isWithin(from, group)) {
    throw compError(`${from} lies outside ${group}. Wire it to the group, and use an Input`, { node: to, port });
  }
  const problem = checkWire(comp, catalog, from, to, port);
  // Data that comes through an Input cannot be judged until the group itself is wired.
  const inlet = { node: nameOf(to), port };
  const isExcused = (): boolean =>
    group !== "" && mayWire(scopeOf(comp, group), catalog, from.slice(group.length + 1), inlet);
  if (problem && !isExcused()) throw new CompError([problem]);
  return connect(comp, from, to, port);
}

export function unwire(comp: Comp, catalog: Catalog, path: string, port: string): Comp {
  const node = nodeAt(comp, path)!;
  const op = findOp(catalog, node);
  if (op && own(node.inputs, port) === undefined && !findPort(op, port)) {
    throw compError(describeUnknownPort(op, port, suggest), { node: path, port });
  }
  return disconnect(comp, path, port);
}

export interface Addition {
  readonly op: string;
  readonly bundle: string | undefined;
  readonly name: string | undefined;
  readonly group: string;
  readonly knobs: Readonly<Record<string, unknown>>;
  /** From each port to the path of its source. */
  readonly inputs: readonly (readonly [port: string, source: string])[];
}

/** Under its first input, if that has a position. Otherwise the editor lays it out. */
function placed(scope: Comp, catalog: Catalog, name: string): Comp {
  const [, source] = sourcesOf(scope, catalog, name)[0] ?? [];
  const above = source === undefined ? undefined : positionOf(scope, source);
  return above ? moveNodes(scope, { [name]: freeSpot(scope, [above[0], above[1] + ROW]) }) : scope;
}

export function requireFreeName(comp: Comp, { group, name }: Addition): void {
  if (group !== "" && !isGroup(nodeAt(comp, group)!)) throw compError("it is not a group", { node: group });
  const refusal = name === undefined ? undefined : checkName(comp, pathIn(group, ""), name);
  if (refusal !== undefined) throw compError(refusal);
}

/** Sets the knobs and wires of a node that has just been added, and places it. */
export function withKnobsAndWires(comp: Comp, catalog: Catalog, path: string, { knobs, inputs }: Addition): Comp {
  let added = comp;
  for (const [knob, value] of Object.entries(knobs)) added = storeKnob(added, catalog, path, knob, value);
  for (const [port, source] of inputs) added = wire(added, catalog, source, path, port);
  return editScope(added, groupOf(path), (changed) => placed(changed, catalog, nameOf(path)));
}

export function addChecked(
  comp: Comp,
  catalog: Catalog,
  addition: Addition,
  show: Show = NO_SHOW,
): { comp: Comp; path: string } {
  const { group } = addition;
  requireFreeName(comp, addition);
  const bundle = addition.bundle === CORE_BUNDLE ? undefined : addition.bundle;
  const op = requireOp(catalog, pathIn(group, addition.name ?? `${addition.op}1`), { op: addition.op, bundle });

  const { comp: scope, name } = addNode(scopeOf(comp, group), op, { name: addition.name, knobs: showKnobs(show, op) });
  const path = pathIn(group, name);
  const added = updateNode(
    editScope(comp, group, () => scope),
    path,
    (node) => (isGroup(node) ? { ...node, ...NEW_GROUP } : node),
  );
  return { comp: withKnobsAndWires(added, catalog, path, addition), path };
}

export function storeSettings(comp: Comp, catalog: Catalog, settings: Readonly<Record<string, unknown>>): Comp {
  const given = { ...settings };
  if (given.vars !== undefined) given.vars = { ...comp.settings?.vars, ...given.vars };
  const copy = ([name, value]: [string, unknown]): [string, unknown] => [
    name,
    value === undefined ? value : locate({}, () => storable(value)),
  ];
  const changed = setSettings(comp, Object.fromEntries(Object.entries(given).map(copy)) as StoredSettings);
  // A fault that the comp came with must not keep a script from mending another.
  const problemsOf = (each: Comp): Problem[] => readSettings(each, catalog.colour).problems;
  const known = problemsOf(comp).map(({ message }) => message);
  refuseErrors(problemsOf(changed).filter(({ message }) => !known.includes(message)));
  return changed;
}
