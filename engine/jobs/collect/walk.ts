// Finds the files that a render reads, by describing every frame as a render would. No pixel is read.
import { CompError, type Problem } from "../../../comp/problems/problem.ts";
import { unionOfFrames } from "../../../comp/settings/frames.ts";
import { OpError } from "../../../sdk/errors.ts";
import { sequence } from "../../../sdk/sequence.ts";
import { getOrMake } from "../../base/recent.ts";
import type { ConfigUse, DescriptionContext } from "../../describe/context.ts";
import { Describer } from "../../describe/describer.ts";
import { colourFor } from "../../describe/node-colour.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { isOnDisk } from "../../files/identity.ts";
import { Recipe } from "../../graph/image.ts";
import { analysesAbove, dataKnobsOf } from "../analyse/analyses.ts";
import { framesNeeded } from "../analyse/needed-frames.ts";
import { describeExecutable } from "../executables/executable-frame.ts";
import { runsAt } from "../executables/frame-limits.ts";
import { planOutputs } from "../executables/outputs.ts";
import { problemsAt } from "../failures.ts";
import { framesAnalysed } from "../freshness/staleness.ts";
import type { Job } from "../job.ts";

/** A sequence that is not on disk is taken to reach this far each way, so that its reader says which frames it wants. */
export const ENDLESS = 1e9;

/** A file knob that is set, with its absolute path. */
export interface FileKnob {
  readonly node: string;
  readonly knob: string;
  readonly role: "read" | "footage" | "write";
  readonly file: string;
}

export interface Walk {
  /** By node, the files that it asked for, whether or not they are there. */
  readonly read: ReadonlyMap<string, ReadonlySet<string>>;
  /** By target, the frames at which it runs. */
  readonly runs: ReadonlyMap<string, readonly number[]>;
  /** The nodes that read what the render itself writes. */
  readonly laterReaders: ReadonlySet<string>;
  readonly configUse: ConfigUse;
  readonly problems: readonly Problem[];
}

/** Stored data is checked against the footage that it was made from, and empty data has yet to be made. */
async function framesOfAnalysis(job: Job, name: string): Promise<number[]> {
  const { loaded } = job;
  const stored = dataKnobsOf(loaded, name).map((knob) => loaded.storedData(name, knob));
  const checked = stored.filter((data) => data?.digest !== undefined).map((data) => framesAnalysed(loaded, data));
  const needed = stored.includes(undefined) ? (await framesNeeded(job, [name])).get(name)! : [];
  return unionOfFrames(needed, ...checked);
}

async function visit(
  describer: Describer,
  loaded: LoadedComp,
  name: string,
  frame: number,
  runs: number[],
): Promise<void> {
  if (!loaded.findOp(name)?.description.executable) return void (await describer.describe(name, frame));
  if (!runsAt(loaded, name, frame) || (await describer.isDisabled(name, frame))) return;
  runs.push(frame);
  await describeExecutable(describer, name, frame);
}

/** The viewer of a collected comp needs the LUTs of the config's view, even where no Write does. */
function noteViewFiles(context: DescriptionContext): void {
  const { loaded, disk } = context;
  if (!loaded.config?.menus) return;
  const files = { identify: (path: string) => disk.identify(path), frames: () => [] };
  const viewer = { name: "", contextVariables: new Map(), chosenSpaces: new Map() };
  const colour = colourFor(context, viewer, files, { info() {}, warn() {} });
  try {
    colour.toDisplay(Recipe.blank(loaded.settings.format), "");
  } catch (error) {
    if (!(error instanceof OpError || error instanceof CompError)) throw error;
  }
}

export async function walkFiles(
  loud: Job,
  knobs: readonly FileKnob[],
  targets: readonly string[],
  frames: readonly number[],
): Promise<Walk> {
  const job = loud.quietly();
  const { loaded, context, disk } = job;
  const { laterReaders } = planOutputs(loaded, targets, frames);
  const knobsByNode = new Map<string, FileKnob[]>();
  for (const each of knobs) {
    const { node, role, file } = each;
    getOrMake(knobsByNode, node, () => []).push(each);
    if (role !== "footage" || !sequence.isPattern(file)) continue;
    if (laterReaders.has(node)) disk.assumeFrames(file, unionOfFrames(disk.framesOf(file), frames));
    else if (!isOnDisk(file)) disk.assumeFrames(file, [-ENDLESS, ENDLESS]);
  }

  const read = new Map<string, Set<string>>();
  const note = (node: string, file: string): unknown => getOrMake(read, node, () => new Set()).add(file);
  context.onFile = note;
  // A node below a missing plate is never asked for its picture, but its LUT is needed all the same.
  context.onNode = (node, frame): void => {
    for (const { role, file } of knobsByNode.get(node) ?? []) if (role === "read") note(node, sequence.at(file, frame));
  };

  const runs = new Map(targets.map((name) => [name, [] as number[]]));
  async function problemsOf(names: readonly string[], frame: number, ran = runs): Promise<Problem[]> {
    const describer = new Describer(context);
    const results = await Promise.allSettled(
      names.map((name) => visit(describer, loaded, name, frame, ran.get(name) ?? [])),
    );
    await job.yieldIfDue();
    return problemsAt(
      frame,
      results.flatMap((result) => (result.status === "rejected" ? [result.reason] : [])),
    );
  }

  const problems: Problem[] = [];
  for (const frame of frames) problems.push(...(await problemsOf(targets, frame)));
  for (const name of analysesAbove(loaded, targets)) {
    for (const frame of await framesOfAnalysis(job, name)) await problemsOf([name], frame, new Map());
  }
  noteViewFiles(context);
  return {
    read,
    runs,
    laterReaders,
    configUse: context.configUse,
    problems: problems.filter(({ node }) => !laterReaders.has(node ?? "")),
  };
}
