import { own } from "../../../comp/document/document.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { setKnobs } from "../../../comp/edits/fields.ts";
import { ProblemError } from "../../../comp/problems/problem.ts";
import { OpError } from "../../../sdk/errors.ts";
import { openWire, wireAt } from "../../describe/data/routes.ts";
import { Describer } from "../../describe/describer.ts";
import { LoadedComp } from "../../document/loaded-comp.ts";
import { Job } from "../job.ts";

/** A node's knobs that are the reference frame of a data port. */
export function referenceKnobsOf(loaded: LoadedComp, node: string): [knob: string, port: string][] {
  const { knobs = {}, inputs = {} } = loaded.findOp(node)?.description ?? {};
  return Object.entries(knobs).flatMap(([knob, { referenceFor: port }]) =>
    port !== undefined && inputs[port]?.kind === "data" ? [[knob, port]] : [],
  );
}

/** The frames of the data at a port. There are none if it cannot be had. */
async function framesAtPort(job: Job, node: string, port: string): Promise<readonly number[]> {
  try {
    const source = await openWire(
      new Describer(job.context),
      wireAt(job.loaded, node, port, job.loaded.settings.first),
    );
    return await source.frames();
  } catch (error) {
    if (error instanceof ProblemError || error instanceof OpError) return [];
    throw error;
  }
}

/**
 * A reference frame that is left at auto means the data's first frame. Where a new result of `analysis` starts
 * earlier than the old one, this stores the old first frame in the knob, so that no finished frame changes.
 */
export async function keepReferenceFrames(job: Job, analysis: string, analysed: LoadedComp): Promise<LoadedComp> {
  const [before, after] = [job.quietly(), new Job(analysed, job.runner, { signal: job.signal })];
  let { document } = analysed;
  for (const [node, { knobs, inputs }] of Object.entries(analysed.comp.nodes)) {
    for (const [knob, port] of referenceKnobsOf(analysed, node)) {
      const source = own(inputs, port);
      const isAuto = (own(knobs, knob) ?? null) === null;
      if (!isAuto || source === undefined || !upstreamOf(analysed.comp, [source]).includes(analysis)) continue;
      const [first] = await framesAtPort(before, node, port);
      if (first === undefined || (await framesAtPort(after, node, port)).indexOf(first) <= 0) continue;
      document = setKnobs(document, node, { [knob]: first });
      const message = `${knob} is now ${first}, the frame that auto meant before ${analysis} analysed earlier ones`;
      job.inform(message, analysed.ownerOf(node));
    }
  }
  return document === analysed.document ? analysed : new LoadedComp(analysed.registry, document, analysed.options);
}
