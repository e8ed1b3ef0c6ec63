import { isSwitchedOff } from "../../../comp/groups/disabled.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

/** The knobs in which a node stores what it analyses. A disabled node has none. */
export function dataKnobsOf(loaded: LoadedComp, name: string): string[] {
  const op = loaded.findOp(name);
  if (!op?.declaration.execute || isSwitchedOff(loaded.comp, name)) return [];
  return Object.keys(op.description.knobs).filter((knob) => op.description.knobs[knob]!.kind === "data");
}

/** An analysis is an enabled Executable that stores data. */
export const isAnalysis = (loaded: LoadedComp, name: string): boolean => dataKnobsOf(loaded, name).length > 0;

export const analysesOf = (loaded: LoadedComp): string[] =>
  Object.keys(loaded.comp.nodes).filter((name) => isAnalysis(loaded, name));

/** The analyses above these nodes, those upstream first. */
export function analysesAbove(loaded: LoadedComp, targets: readonly string[]): string[] {
  return loaded.upstreamOf(targets).filter((name) => isAnalysis(loaded, name) && !targets.includes(name));
}

/** The analyses above these nodes whose picture comes from one of `readers`, which read what the render itself writes. */
export function analysesOfReaders(
  loaded: LoadedComp,
  targets: readonly string[],
  readers: ReadonlySet<string>,
): string[] {
  if (readers.size === 0) return [];
  const below = new Set(readers);
  for (const name of loaded.upstreamOf(targets)) {
    if (Object.values(loaded.comp.nodes[name]!.inputs ?? {}).some((source) => below.has(source))) below.add(name);
  }
  return analysesAbove(loaded, targets).filter((name) => below.has(name));
}
