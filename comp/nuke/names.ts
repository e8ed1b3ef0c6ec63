import { pathIn } from "../groups/paths.ts";
import { isNodeName } from "../names.ts";
import type { NukeNode, Scope } from "./script.ts";

export function asName(text: string): string {
  const name = isNodeName(text) ? text : text.replace(/[^\p{L}\p{Nd}_]/gu, "_");
  return isNodeName(name) && !/^(parent|__proto__)$/.test(name) ? name : `_${name}`;
}

/** Hands out names that differ from one another. */
export class Names {
  private readonly counts = new Map<string, number>();

  take(wanted: string): string {
    let [name, count] = [wanted, this.counts.get(wanted) ?? 0];
    while (this.counts.has(name)) name = `${wanted}_${++count}`;
    this.counts.set(name, 0).set(wanted, count);
    return name;
  }
}

/** Gives each node its path in the comp. Those that Nuke named choose first. */
export function nameNodes(scope: Scope, group: string, paths: Map<NukeNode, string>, taken: Map<Scope, Names>): void {
  const names = new Names();
  taken.set(scope, names);
  const given = (node: NukeNode | undefined): string | undefined => node?.knobs.get("name")?.text || undefined;
  for (const node of [...scope.nodes.filter(given), ...scope.nodes.filter((each) => !given(each))]) {
    const wanted = given(node) ?? (node.cloneOf ? `${given(node.cloneOf) ?? node.class}_clone` : `${node.class}1`);
    const path = pathIn(group, names.take(asName(wanted)));
    paths.set(node, path);
    if (node.inside) nameNodes(node.inside, path, paths, taken);
  }
}

const ports = new WeakMap<Scope, Map<number, string>>();

export const numberOf = (input: NukeNode): number => Number(input.knobs.get("number")?.text ?? 0);

/** A group's port for each input number. The first is `in`, so that it passes through when the group is disabled. */
export function portsOf(scope: Scope): ReadonlyMap<number, string> {
  if (!ports.has(scope)) {
    const [names, found] = [new Names(), new Map<number, string>()];
    names.take("in");
    for (const input of scope.nodes.filter((node) => node.class === "Input")) {
      const name = asName(input.knobs.get("name")?.text.replace(/^Input(?=\p{L})/u, "") ?? "Input");
      if (!found.has(numberOf(input))) found.set(numberOf(input), numberOf(input) === 0 ? "in" : names.take(name));
    }
    ports.set(scope, found);
  }
  return ports.get(scope)!;
}
