import { isSwitchedOff } from "../../../comp/groups/disabled.ts";
import { CompError, type Problem } from "../../../comp/problems/problem.ts";
import { sequence } from "../../../sdk/sequence.ts";
import { getOrMake } from "../../base/recent.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { collisionsAmong } from "./collisions.ts";
import { type FileUse, fileUsesOf } from "./file-uses.ts";
import { framesWithinLimits } from "./frame-limits.ts";

/** Every enabled Executable with a file to write. */
export function writersOf(loaded: LoadedComp): string[] {
  const isWriter = (name: string): boolean => {
    const op = loaded.findOp(name)?.description;
    const writes = op?.executable !== undefined && Object.values(op.knobs).some(({ role }) => role === "write");
    return writes && !isSwitchedOff(loaded.comp, name);
  };
  return Object.keys(loaded.comp.nodes).filter(isWriter).sort();
}

function takesManyFrames(loaded: LoadedComp, { node, path }: FileUse): boolean {
  const { executeFrame } = loaded.opOf(node).declaration;
  return !executeFrame || sequence.isPattern(path) || sequence.isMovie(path);
}

export interface OutputPlan {
  /** The nodes to run, in passes. Each pass reads only files that earlier passes make. */
  readonly passes: readonly (readonly string[])[];
  /** The nodes that read what another writes. */
  readonly laterReaders: ReadonlySet<string>;
  readonly written: readonly FileUse[];
  readonly problems: readonly Problem[];
}

function inPasses(waitsFor: ReadonlyMap<string, ReadonlySet<string>>, problems: Problem[]): string[][] {
  const passes: string[][] = [];
  const left = new Set(waitsFor.keys());
  while (left.size > 0) {
    const pass = [...left].filter((node) => ![...waitsFor.get(node)!].some((other) => left.has(other)));
    if (pass.length === 0) {
      problems.push({
        severity: "error",
        message: `${[...left].join(" and ")} each need a file that another of them writes`,
      });
      return [...passes, [...left]];
    }
    passes.push(pass);
    for (const node of pass) left.delete(node);
  }
  return passes;
}

function framesOrProblems(loaded: LoadedComp, node: string, frames: readonly number[], problems: Problem[]): number[] {
  try {
    return framesWithinLimits(loaded, [node], frames);
  } catch (error) {
    if (!(error instanceof CompError)) throw error;
    problems.push(...error.problems);
    return [];
  }
}

/** Orders the nodes that write files, and finds those that would destroy footage or each other's work. */
export function planOutputs(loaded: LoadedComp, targets: readonly string[], frames: readonly number[]): OutputPlan {
  const problems: Problem[] = [];
  const waitsFor = new Map(targets.map((node) => [node, new Set<string>()]));
  const limited = new Map(targets.map((node) => [node, framesOrProblems(loaded, node, frames, problems)]));
  const collisions = collisionsAmong(fileUsesOf(loaded, targets, problems), (node) => limited.get(node)!);

  const laterReaders = new Set<string>();
  const upstreams = new Map<string, Set<string>>();
  const feeds = (reader: string, target: string): boolean =>
    getOrMake(upstreams, target, () => new Set(loaded.upstreamOf([target]))).has(reader);

  for (const [output, others] of collisions) {
    const { node, knob, path } = output;
    const refuse = (message: string): void =>
      void problems.push({ severity: "error", node, knob, file: path, message });
    const { length } = limited.get(node)!;
    if (length > 1 && !takesManyFrames(loaded, output)) {
      refuse(`${length} frames would all go to the one file ${path}; put #### in its name, or render one frame`);
    }
    for (const other of new Map(others.map((use) => [use.node, use])).values()) {
      if (other.writes) {
        if (other.node < node) refuse(`${other.node} writes to the same file, ${path}`);
      } else if (feeds(other.node, node))
        refuse(`it would overwrite its own source, ${path}, which ${other.node} reads`);
      else {
        laterReaders.add(other.node);
        for (const target of targets) if (feeds(other.node, target)) waitsFor.get(target)!.add(node);
      }
    }
  }
  return { passes: inPasses(waitsFor, problems), laterReaders, written: [...collisions.keys()], problems };
}

export function requireSoundOutputs(
  loaded: LoadedComp,
  targets: readonly string[],
  frames: readonly number[],
): OutputPlan {
  const plan = planOutputs(loaded, targets, frames);
  if (plan.problems.length > 0) throw new CompError(plan.problems);
  return plan;
}
