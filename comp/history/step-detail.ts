// What tells one step from others of the same name, worked out from the step itself.
import type { Catalog } from "../../sdk/catalog.ts";
import { type CompNode, isGroup, own } from "../document/document.ts";
import { isNumber } from "../document/json.ts";
import { findOp } from "../document/op-lookup.ts";
import { pathIn } from "../groups/paths.ts";
import type { Step } from "./history.ts";
import type { CompPatch } from "./patch.ts";

const MOST_NAMES = 3;

type Nodes = Readonly<Record<string, CompNode | undefined>>;
type Fields = Readonly<Record<string, unknown>>;

interface Touched {
  readonly path: string;
  readonly before: CompNode | undefined;
  readonly after: CompNode | undefined;
}

const differingKeys = (a: Fields = {}, b: Fields = {}): string[] =>
  [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((key) => own(a, key) !== own(b, key));

/** A group that was only edited inside gives way to the nodes in it. */
function touchedNodes(old: Nodes = {}, now: Nodes = {}, group: string = ""): Touched[] {
  return differingKeys(old, now).flatMap((name) => {
    const [path, before, after] = [pathIn(group, name), own(old, name), own(now, name)];
    const inside = before && after && isGroup(after) ? touchedNodes(before.nodes, after.nodes, path) : [];
    return inside.length > 0 ? inside : [{ path, before, after }];
  });
}

/** Undefined for a value that would not fit in a line, such as a curve. */
function spell(value: unknown): string | undefined {
  if (value === null || value === undefined) return "auto";
  if (typeof value === "boolean") return value ? "on" : "off";
  if (isNumber(value)) return String(Number(value.toPrecision(6)));
  if (typeof value === "string") return value === "" ? "empty" : value;
  const isFewNumbers = Array.isArray(value) && value.length > 0 && value.length <= 4 && value.every(isNumber);
  return isFewNumbers ? value.map(spell).join(" ") : undefined;
}

function knobChange({ before, after }: Touched, catalog: Catalog): string | undefined {
  const [name, ...others] = differingKeys(before?.knobs, after?.knobs);
  const knob = before && after && name !== undefined && own(findOp(catalog, after)?.knobs, name);
  if (!knob || others.length > 0 || name === "disable") return undefined;
  const [from, to] = [before, after].map(({ knobs }) => {
    const stored = own(knobs, name);
    return spell(stored === undefined ? knob.default : stored);
  });
  return from && to && `${from} → ${to}`;
}

/** A knob's old and new value, or else the nodes that the step's name leaves out. It may be empty. */
export function stepDetail({ label, undo, redo }: Step, catalog: Catalog): string {
  const nodesOf = ({ nodes }: CompPatch): Nodes => Object.fromEntries(nodes as [string, CompNode?][]);
  const touched = touchedNodes(nodesOf(undo), nodesOf(redo));
  const words = new Set(label.split(/[ .]/));
  const isNamed = ({ path }: Touched): boolean => words.has(path.split(".").at(-1)!);
  if (touched.length === 1 && isNamed(touched[0]!)) return knobChange(touched[0]!, catalog) ?? "";

  // What a step adds says most about it. The nodes that were only rewired around it go without saying.
  const added = touched.filter(({ before }) => !before);
  const whole = added.length > 0 ? added : touched.filter(({ after }) => !after);
  if (whole.length === 0 && touched.some(isNamed)) return "";
  const names = (whole.length > 0 ? whole : touched).filter((each) => !isNamed(each)).map(({ path }) => path);
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).join(", ") + more;
}
