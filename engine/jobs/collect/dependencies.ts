import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { isSwitchedOff } from "../../../comp/groups/disabled.ts";
import { settingPaths } from "../../../comp/paths/setting-paths.ts";
import { CompError, type Problem } from "../../../comp/problems/problem.ts";
import { unionOfFrames } from "../../../comp/settings/frames.ts";
import { sequence } from "../../../sdk/sequence.ts";
import type { Dependencies, Dependency, DependencyOptions } from "../../api.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { absolutePath } from "../../files/absolute-path.ts";
import { framesOf } from "../analyse/execute.ts";
import { resultsOf } from "../analyse/needed-frames.ts";
import { mergeFrames } from "../check/check.ts";
import type { Job } from "../job.ts";
import { targetsOf } from "../render/render.ts";
import { ENDLESS, type FileKnob, type Walk, walkFiles } from "./walk.ts";

/** Stands for the knob of a show's config. */
export const CONFIG = "config";

/** The knob of the comp's OpenColorIO config, and of each LUT that it reads. */
export const OCIO = "settings.ocio";

/** Of every enabled node. It throws if a path that the targets need cannot be worked out. */
function fileKnobsOf(loaded: LoadedComp, targets: readonly string[], warnings: Problem[]): FileKnob[] {
  const needed = new Set(loaded.upstreamOf(targets));
  const nodes = Object.keys(loaded.comp.nodes).filter((node) => !isSwitchedOff(loaded.comp, node));
  return nodes.flatMap((node) =>
    Object.entries(loaded.findOp(node)?.description.knobs ?? {}).flatMap(([knob, { kind, role = "read", user }]) => {
      // A user's knob only holds a path for the knobs that link to it.
      if (kind !== "file" || user) return [];
      try {
        const file = loaded.resolvePath(node, knob, loaded.fixedKnob(node, knob) as string);
        return file === "" ? [] : [{ node, knob, role, file }];
      } catch (error) {
        if (!(error instanceof CompError) || needed.has(node)) throw error;
        warnings.push(...error.problems.map((problem): Problem => ({ ...problem, severity: "warning" })));
        return [];
      }
    }),
  );
}

const frameIn = (pattern: string, file: string): number | undefined =>
  dirname(file) === dirname(pattern) ? sequence.frameOf(pattern, file) : undefined;

function inputOf({ node, knob, file }: FileKnob, { read }: Walk): Dependency {
  const asked = read.get(node) ?? new Set();
  // A still may have a # in its name.
  if (!sequence.isPattern(file) || asked.has(file))
    return { kind: "input", node, knob, file, isNeeded: asked.has(file) };
  const frames = [...asked].flatMap((each) => frameIn(file, each) ?? []).filter((frame) => Math.abs(frame) < ENDLESS);
  return { kind: "input", node, knob, file, frames: unionOfFrames(frames), isNeeded: frames.length > 0 };
}

function outputOf({ node, knob, file }: FileKnob, { runs }: Walk): Dependency {
  const frames = runs.get(node) ?? [];
  return { kind: "output", node, knob, file, frames, isNeeded: frames.length > 0 };
}

/** The files that ops find for themselves, such as a Cryptomatte's manifest beside its footage. */
function unnamedInputs(named: readonly Dependency[], { read }: Walk): Dependency[] {
  return [...read].flatMap(([node, asked]) => {
    const patterns = named.filter((each) => each.node === node || each.node === undefined).map(({ file }) => file);
    return [...asked]
      .filter(
        (file) => !patterns.some((each) => each === file || frameIn(each, file) !== undefined) && existsSync(file),
      )
      .map((file) => ({ kind: "input", node, file, isNeeded: true }));
  });
}

export async function dependencies(job: Job, options: DependencyOptions): Promise<Dependencies> {
  const { configUse, ...found } = await dependenciesAndConfigUse(job, options);
  return { ...found, contextVariables: Object.fromEntries(configUse.variables) };
}

export async function dependenciesAndConfigUse(
  job: Job,
  options: DependencyOptions,
): Promise<Omit<Dependencies, "contextVariables"> & Pick<Walk, "configUse">> {
  const { loaded } = job;
  loaded.requireValid();
  const targets = options.nodes ? targetsOf(loaded, options.nodes) : resultsOf(loaded);
  const warnings: Problem[] = [];
  const knobs = fileKnobsOf(loaded, targets, warnings);
  const walk = await walkFiles(job, knobs, targets, framesOf(loaded, options));
  // Nothing is known of the files of an op that is not loaded, nor of those above it.
  const unknown = walk.problems.find(({ placeholder }) => placeholder);
  if (unknown) throw new CompError([{ ...unknown, frame: undefined }]);

  const ofSettings = settingPaths(loaded.document).map(({ setting, text }): Dependency => {
    return { kind: "input", knob: `settings.${setting}`, file: absolutePath(text, loaded.home), isNeeded: true };
  });
  const ofConfig = [...walk.configUse.files]
    .filter((file) => file !== loaded.config?.path && existsSync(file))
    .map((file): Dependency => ({ kind: "input", knob: OCIO, file, isNeeded: true }));
  const ofKnobs = knobs.filter(({ role }) => role !== "write").map((knob) => inputOf(knob, walk));
  const inputs = [...ofKnobs, ...ofSettings, ...ofConfig];
  const configs = (loaded.home.show?.files ?? []).map((file): Dependency => {
    return { kind: "input", knob: CONFIG, file, isNeeded: true };
  });
  const outputs = knobs.filter(({ role }) => role === "write").map((knob) => outputOf(knob, walk));
  return {
    files: [...inputs, ...unnamedInputs(inputs, walk), ...configs, ...outputs],
    configUse: walk.configUse,
    problems: [...warnings, ...mergeFrames(walk.problems)],
  };
}

/** One file for each frame of a sequence. */
export const filesOf = ({ file, frames }: Dependency): string[] =>
  frames && sequence.isPattern(file) ? frames.map((frame) => sequence.at(file, frame)) : [file];
