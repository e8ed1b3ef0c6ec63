import type { OpDescription, PortDescription, TypeReference } from "../../sdk/catalog.ts";
import type { Suggest } from "../problems/nearest.ts";
import { count, list, quote } from "../problems/wording.ts";
import { own } from "./document.ts";
import { MAX_NUMBERED_PORTS } from "./limits.ts";

export interface FoundPort {
  /** As the op declares it. */
  readonly name: string;
  readonly port: PortDescription;
  /** Of a numbered port: its place in the list, from 0. */
  readonly index?: number;
}

export const isNumbered = (port: PortDescription): boolean => port.kind === "images" || port.countFrom !== undefined;

/** How a comp spells the port at `index` of a list: `in0`, `in1`… or `A`, `A2`… */
export function portName(name: string, port: PortDescription, index: number = 0): string {
  if (!isNumbered(port)) return name;
  if (port.countFrom !== 1) return `${name}${index}`;
  return index === 0 ? name : `${name}${index + 1}`;
}

/** The declared port that a key of a node's `inputs` means. Each port has one spelling, so none is wired twice. */
export function findPort(op: OpDescription, spelling: string): FoundPort | undefined {
  const single = own(op.inputs, spelling);
  if (single && !isNumbered(single)) return { name: spelling, port: single };
  for (const [name, port] of Object.entries(op.inputs)) {
    if (!isNumbered(port) || !spelling.startsWith(name)) continue;
    const index = spelling === name ? 0 : Number.parseInt(spelling.slice(name.length), 10) - (port.countFrom ?? 0);
    if (index >= 0 && index < MAX_NUMBERED_PORTS && portName(name, port, index) === spelling) {
      return { name, port, index };
    }
  }
  return undefined;
}

/** For an optional data port that counts on from another, as `motion2` does from `motion`, that other. */
export function dataPortBefore(op: OpDescription, name: string): string | undefined {
  const [, stem, number] = /^(.*\D)(\d+)$/.exec(name) ?? [];
  const before = number === "2" ? stem : stem && `${stem}${Number(number) - 1}`;
  const isOptionalData = (port: string): boolean => own(op.inputs, port)?.kind === "data" && op.inputs[port]!.optional;
  return before !== undefined && isOptionalData(name) && isOptionalData(before) ? before : undefined;
}

/** Says that `op` lacks a port, and which it has. */
export function describeUnknownPort(op: OpDescription, spelling: string, suggest: Suggest): string {
  const ports = Object.entries(op.inputs);
  if (ports.length === 0) return `${op.name} has no inputs`;
  const firstNames = ([name, port]: [string, PortDescription]): string[] =>
    isNumbered(port) ? [portName(name, port, 0), portName(name, port, 1)] : [name];
  const shown = ports.map((entry) => firstNames(entry).join(", ") + (isNumbered(entry[1]) ? "…" : ""));
  const isPastLimit = ports.some(
    ([name, port]) => isNumbered(port) && Number(spelling.slice(name.length)) >= MAX_NUMBERED_PORTS,
  );
  const advice = isPastLimit
    ? `, up to the limit of ${count(MAX_NUMBERED_PORTS)}`
    : suggest(spelling, () => ports.flatMap(firstNames));
  return `${op.name} has no input ${quote(spelling)}; it has ${list(shown)}${advice}`;
}

export const describeUnplugged = ({ id }: TypeReference): string => `wants ${id}, but nothing is plugged in`;
