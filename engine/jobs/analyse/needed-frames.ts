import { ProblemError } from "../../../comp/problems/problem.ts";
import { frameRange, unionOfFrames } from "../../../comp/settings/frames.ts";
import { OpError } from "../../../sdk/errors.ts";
import { getOrMake } from "../../base/recent.ts";
import { originOf, wireAt } from "../../describe/data/routes.ts";
import { Describer } from "../../describe/describer.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { writersOf } from "../executables/outputs.ts";
import type { Job } from "../job.ts";
import { analysesOf } from "./analyses.ts";
import { referenceKnobsOf } from "./reference-frames.ts";

/** By analysis, frames in rising order. */
export type NeededFrames = ReadonlyMap<string, readonly number[]>;

/** The nodes whose pictures the comp is for: its Writes or, until it has one, the nodes that feed no other. */
export function resultsOf(loaded: LoadedComp): string[] {
  const { nodes } = loaded.comp;
  const writers = writersOf(loaded);
  const wired = new Set(Object.values(nodes).flatMap(({ inputs = {} }) => Object.values(inputs)));
  return writers.length > 0 ? writers : Object.keys(nodes).filter((name) => !wired.has(name));
}

/** A node that fails has still asked for its data, which is all that matters here. */
async function despiteProblems(work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!(error instanceof ProblemError || error instanceof OpError)) throw error;
  }
}

/**
 * The frames of each of these analyses that a render of `frames` reads: at each node that takes their data, the
 * node's own time and its reference frame, carried through any time ops on the way. It needs no data to exist yet.
 */
async function framesRead(loud: Job, analyses: readonly string[], frames: readonly number[]): Promise<NeededFrames> {
  const job = loud.quietly();
  const { loaded, context } = job;
  const read = new Map<string, Set<number>>();
  const readers: [node: string, port: string, time: number][] = [];
  context.onDataPort = (...reader) => readers.push(reader);
  const noteRead = (node: string, time: number): unknown =>
    getOrMake(read, node, () => new Set())
      .add(Math.floor(time))
      .add(Math.ceil(time));
  context.linkedData.onStored = noteRead;

  async function noteOrigins(describer: Describer, node: string, port: string, now: number): Promise<void> {
    const times = [now];
    for (const [knob] of referenceKnobsOf(loaded, node).filter(([, referenceFor]) => referenceFor === port)) {
      const reference = await describer.withLookups(() => context.evaluator.knob(node, knob, now));
      if (typeof reference === "number") times.push(reference);
    }
    for (const time of times) {
      const origin = await originOf(describer, wireAt(loaded, node, port, now), time);
      noteRead(origin.node, origin.frame);
    }
  }

  async function visit(work: (describer: Describer) => Promise<unknown>[]): Promise<void> {
    const describer = new Describer(context);
    await Promise.all(work(describer).map(despiteProblems));
    for (const reader of readers.splice(0)) await despiteProblems(noteOrigins(describer, ...reader));
    await job.yieldIfDue();
  }

  const takesTheirData = (name: string): boolean =>
    loaded.upstreamOf([name]).some((above) => above !== name && analyses.includes(above));
  const results = resultsOf(loaded).filter(takesTheirData);
  // A writer's picture only passes through, so the data that it saves is read apart from that.
  const exporters = writersOf(loaded).filter(
    (name) =>
      results.includes(name) && Object.values(loaded.opOf(name).description.inputs).some(({ kind }) => kind === "data"),
  );
  for (const frame of frames) {
    await visit((describer) => [
      ...results.map((name) => describer.describe(name, frame)),
      ...exporters.map((name) => describer.prepare(name, frame, "execute")),
    ]);
  }
  // An analysis may look at a picture that rests on another's data, so those downstream come first.
  const chained = analysesOf(loaded).filter(takesTheirData);
  for (const name of loaded
    .upstreamOf(chained)
    .reverse()
    .filter((each) => chained.includes(each))) {
    for (const frame of [...(read.get(name) ?? [])])
      await visit((describer) => [describer.prepare(name, frame, "execute")]);
  }
  return new Map(analyses.map((name) => [name, unionOfFrames(read.get(name) ?? [])]));
}

/** The frames that each of these analyses should cover: the comp's range, and all that a render of it reads. */
export async function framesNeeded(job: Job, analyses: readonly string[]): Promise<NeededFrames> {
  if (analyses.length === 0) return new Map();
  const range = frameRange(job.loaded.settings.first, job.loaded.settings.last);
  const read = await framesRead(job, analyses, range);
  return new Map([...read].map(([name, frames]) => [name, unionOfFrames(range, frames)]));
}

/** What a render of `frames` reads of these analyses at the frames that lie outside the comp's range. */
export async function framesReadBeyondRange(
  job: Job,
  analyses: readonly string[],
  frames: readonly number[],
): Promise<NeededFrames> {
  const { first, last } = job.loaded.settings;
  const beyond = frames.filter((frame) => frame < first || frame > last);
  return beyond.length > 0 && analyses.length > 0 ? framesRead(job, analyses, beyond) : new Map();
}
