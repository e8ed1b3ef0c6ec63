import { type CompNode, own } from "../document/document.ts";

/** The port by which a flattened group takes its result. No comp can spell it. */
export const RESULT_PORT = "(output)";

export const isInput = (node: CompNode): boolean => node.op === "Input" && node.bundle === undefined;
export const isOutput = (node: CompNode): boolean => node.op === "Output" && node.bundle === undefined;

/** The port of its group that an Input stands for. */
export function portOf(input: CompNode): string {
  const port = own(input.knobs, "port");
  return typeof port === "string" ? port : "in";
}

const namesOf = (group: CompNode, test: (node: CompNode) => boolean): string[] =>
  Object.keys(group.nodes ?? {})
    .filter((name) => test(group.nodes![name]!))
    .sort();

export const inputsOf = (group: CompNode): string[] => namesOf(group, isInput);
export const outputsOf = (group: CompNode): string[] => namesOf(group, isOutput);

/** A group's ports, the one that passes through when it is disabled first: `in`, else `B`, else by name. */
export function portsOf(group: CompNode): string[] {
  const ports = [...new Set(inputsOf(group).map((name) => portOf(group.nodes![name]!)))];
  const rank = (port: string): number => ["B", "in"].indexOf(port) - Number(port === "mask");
  return ports.sort((a, b) => rank(b) - rank(a) || a.localeCompare(b, "en", { numeric: true }));
}
