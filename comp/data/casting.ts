import type { CastDescription, Catalog, OpDescription, TypeReference } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, isGroup, own } from "../document/document.ts";
import { upstreamOf } from "../document/graph.ts";
import { isNumber } from "../document/json.ts";
import { findOp, lacksOp } from "../document/op-lookup.ts";
import { describeUnknownPort, findPort, portName } from "../document/ports.ts";
import { walk } from "../document/walk.ts";
import { describeUnknownNode } from "../evaluate/cells.ts";
import { isSwitchedOff } from "../groups/disabled.ts";
import { flatten } from "../groups/flatten.ts";
import { groupOf } from "../groups/paths.ts";
import { RESULT_PORT } from "../groups/ports.ts";
import { storedValue } from "../knobs/value.ts";
import { suggest } from "../problems/nearest.ts";
import { errorAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { bestMatches, describeMatch, describeVersionGap, offersOf } from "./offers.ts";

export interface CastRoute {
  readonly ok: true;
  /** The producer that was reached. */
  readonly node: string;
  /** Its data knob. Absent if it derives the value. */
  readonly knob?: string;
  readonly offered: TypeReference;
  readonly cast?: CastDescription;
  /** The producer is disabled, and gives its type's empty value. */
  readonly isEmpty?: true;
  /** At a frame: the first time op on the way. Switches above it have not been decided, since time differs there. */
  readonly timeOp?: string;
}

export interface CastRefusal {
  readonly ok: false;
  /** The ids of the types on offer where the search ended. */
  readonly offered: readonly string[];
  readonly reason: string;
  /** The search met this node, whose op is not loaded. */
  readonly placeholder?: string;
  /** The wire leads to nothing within a group, as it does until the group is plugged in. Its port counts as unplugged. */
  readonly isLoose?: true;
}

type Verdict = CastRoute | CastRefusal;

const refuse = (reason: string, offered: readonly string[] = []): CastRefusal => ({ ok: false, offered, reason });

/** The casting rule for one wanted type. It remembers its verdicts, so many wires into one chain cost little. */
export class CastSearch {
  private readonly verdicts = new Map<string, Verdict>();
  private readonly comp: Comp;

  constructor(
    comp: Comp,
    private readonly catalog: Catalog,
    private readonly want: TypeReference,
    private readonly select?: (node: string) => number,
    private readonly isDisabled?: (node: string) => boolean,
  ) {
    this.comp = flatten(comp);
  }

  from(start: string): Verdict {
    const passing = new Map<string, readonly string[]>();
    walk([start], {
      next: (name) => {
        const step = this.verdicts.get(name) ?? this.examine(name);
        if ("ok" in step) this.verdicts.set(name, step);
        else passing.set(name, step);
        return passing.get(name) ?? [];
      },
      leave: (name) => {
        const branches = passing
          .get(name)
          ?.map((source) => this.verdicts.get(source) ?? refuse(`${name} is in a cycle`));
        if (!branches) return;
        // A certain refusal says more than one that a missing bundle might lift.
        const refusals = branches.filter((verdict) => !verdict.ok);
        this.verdicts.set(name, refusals.find(({ placeholder }) => !placeholder) ?? refusals[0] ?? branches[0]!);
      },
    });
    return this.verdicts.get(start)!;
  }

  /** A node's own verdict, or else the nodes that it passes on. */
  private examine(name: string): Verdict | readonly string[] {
    const node = own(this.comp.nodes, name);
    if (!node) return refuse(`there is no node named "${name}"`);
    const op = findOp(this.catalog, node);
    if (!op) return { ...refuse(`${name} ${lacksOp(node)}`), placeholder: name };

    const isDisabled = this.isDisabled?.(name) ?? isSwitchedOff(this.comp, name);
    const offers = isDisabled ? [] : offersOf(op);
    const offered = [...new Set(offers.map((offer) => offer.offered.id))];
    const matches = bestMatches(this.catalog, offers, this.want);
    if (matches.length === 1) return { ok: true, node: name, ...matches[0]! };
    if (matches.length > 1) {
      return refuse(`${name} has equally good offers: ${matches.map(describeMatch).join(", and ")}`, offered);
    }

    if (op.retimes && !isDisabled && this.select) {
      const verdict = new CastSearch(this.comp, this.catalog, this.want).from(name);
      return verdict.ok ? { ...verdict, timeOp: name } : verdict;
    }
    if (isDisabled && op.givesOnlyData) {
      const passed = own(node.inputs, op.mainData ?? "");
      if (passed !== undefined) return [passed];
      const [match] = bestMatches(this.catalog, offersOf(op), this.want);
      const isOffered = ({ id, version }: TypeReference): boolean =>
        id === match?.offered.id && version === match.offered.version;
      if (match && this.catalog.types.find(isOffered)?.hasEmpty)
        return { ok: true, node: name, ...match, isEmpty: true };
    }
    if (isDisabled || op.passesThrough || op.retimes || op.select !== undefined) {
      const ports = isDisabled ? [op.mainInput] : this.portsPassedOn(name, node, op);
      const sources = ports.flatMap((port) => (port === undefined ? [] : (own(node.inputs, port) ?? [])));
      if (sources.length > 0) return sources;
      const refusal = refuse(`${name} ${isDisabled ? "is disabled and " : ""}has no input to pass on`, offered);
      const isLoose = groupOf(name) !== "" && (op.passesThrough || op.retimes);
      return isLoose ? { ...refusal, isLoose: true } : refusal;
    }
    const otherVersion = offers.find((offer) => offer.offered.id === this.want.id)?.offered;
    const has = otherVersion ? describeVersionGap(otherVersion, this.want) : offered.join(" and ");
    return refuse(`${name} offers ${has || "only an image"}`, offered);
  }

  /** A switch passes on the port that it picks. If that changes over time, as in a time op, all that are plugged count. */
  private portsPassedOn(name: string, node: CompNode, op: OpDescription): (string | undefined)[] {
    if (isGroup(node)) return [RESULT_PORT];
    const numbered = Object.entries(op.inputs).find(([, port]) => port.kind === "images");
    if (op.passesThrough || !numbered) return [op.mainInput];
    const which = op.select && (this.select ? this.select(name) : storedValue(node, op, op.select));
    if (isNumber(which)) return [portName(...numbered, Math.round(which))];
    return Object.keys(node.inputs ?? {}).filter((port) => findPort(op, port)?.index !== undefined);
  }
}

/**
 * Finds where data of the type `want` comes from when `node` is wired to a port. At a frame, `select` gives a
 * switch's index and `isDisabled` a node's state. Without them, constant knobs decide; an animated switch must
 * cast on every plugged branch, and an animated `disable` counts as off.
 */
export function resolveCast(
  comp: Comp,
  catalog: Catalog,
  node: string,
  want: TypeReference,
  select?: (node: string) => number,
  isDisabled?: (node: string) => boolean,
): CastRoute | CastRefusal {
  return new CastSearch(comp, catalog, want, select, isDisabled).from(node);
}

/** The ids of the types that a node can be cast to, in order. */
export function providedTypes(
  comp: Comp,
  catalog: Catalog,
  node: string,
  select?: (node: string) => number,
  isDisabled?: (node: string) => boolean,
): string[] {
  const provided = catalog.types.filter((type) => resolveCast(comp, catalog, node, type, select, isDisabled).ok);
  return [...new Set(provided.map(({ id }) => id))].sort();
}

/** The problem with a data wire, if there is one. What a placeholder offers is unknown, so its wires stand. */
export function castProblem(
  verdict: Verdict,
  want: TypeReference,
  from: string,
  to: string,
  port: string,
): Problem | undefined {
  if (verdict.ok || verdict.placeholder !== undefined) return undefined;
  return errorAt({ node: to, port }, `wants ${want.id}, which ${from} cannot give: ${verdict.reason}`);
}

/** Why `from` may not be wired into a port of `to`, if it may not. */
export function checkWire(stored: Comp, catalog: Catalog, from: string, to: string, port: string): Problem | undefined {
  const comp = flatten(stored);
  const place = { node: to, port };
  const missing = [to, from].find((name) => !Object.hasOwn(comp.nodes, name));
  if (missing !== undefined) return errorAt(place, describeUnknownNode(comp, missing, suggest));
  if (upstreamOf(comp, [from]).includes(to)) return errorAt(place, `a wire from ${from} would form a cycle`);
  const op = findOp(catalog, comp.nodes[to]!);
  if (!op) return undefined;
  const found = findPort(op, port);
  if (!found) return errorAt(place, describeUnknownPort(op, port, suggest));
  const want = found.port.type;
  const isDisabled = (node: string): boolean => isSwitchedOff(comp, node, to);
  return want && castProblem(resolveCast(comp, catalog, from, want, undefined, isDisabled), want, from, to, port);
}
