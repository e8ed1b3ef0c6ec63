// A reader's range is by default that of the frames on disk, and loops and retimes rest on it. A collection has fewer
// frames, so there the range is written down.
import type { Comp } from "../../../comp/document/document.ts";
import { setKnob } from "../../../comp/edits/fields.ts";
import { unionOfFrames } from "../../../comp/settings/frames.ts";
import { sequence } from "../../../sdk/sequence.ts";
import type { Dependency } from "../../api.ts";
import { LoadedComp } from "../../document/loaded-comp.ts";
import { analysesOf, dataKnobsOf } from "../analyse/analyses.ts";
import { FrameDigests } from "../freshness/frame-digests.ts";
import { framesAnalysed, stalenessOf } from "../freshness/staleness.ts";
import { Job } from "../job.ts";

function withRange({ loaded, disk }: Job, comp: Comp, input: Dependency, outputs: readonly Dependency[]): Comp {
  const { node, knob, file, frames } = input;
  const ends = node && knob && loaded.opOf(node).description.knobs[knob]!.range;
  if (!ends || !frames?.length) return comp;
  const written = outputs.filter((output) => sequence.at(output.file, frames[0]!) === sequence.at(file, frames[0]!));
  const coming = written.map((output) => output.frames ?? []);
  const onDisk = disk.framesOf(file);
  const whole = unionOfFrames(onDisk, ...coming);
  const kept = new Set(unionOfFrames(frames, ...coming));
  return [whole[0], whole.at(-1)].reduce((changed, end, at) => {
    const isLost = end !== undefined && !kept.has(end) && loaded.fixedKnob(node, ends[at]!) === null;
    return isLost ? setKnob(changed, node, ends[at]!, end) : changed;
  }, comp);
}

/** The ranges are among the knobs that an analysis saw, so data that was fresh is marked as fresh again. */
async function withDataFresh(before: Job, comp: Comp): Promise<Comp> {
  const { loaded, runner, signal } = before;
  const after = new Job(new LoadedComp(loaded.registry, comp, loaded.options), runner, { signal });
  let marked = comp;
  for (const node of analysesOf(loaded)) {
    for (const knob of dataKnobsOf(loaded, node)) {
      const stored = loaded.storedData(node, knob);
      if (stored?.digest === undefined || (await stalenessOf(before, node, stored))) continue;
      const [digests, frames] = [
        new FrameDigests(after, node, { renamed: stored.renamed }),
        framesAnalysed(loaded, stored),
      ];
      const frameDigests = stored.frameDigests && [...(await digests.short(frames)).values()].join("");
      marked = setKnob(marked, node, knob, { ...stored, digest: await digests.whole(frames), frameDigests });
    }
  }
  return marked;
}

export async function withRangesFixed(job: Job, files: readonly Dependency[]): Promise<Comp> {
  const { document } = job.loaded;
  const outputs = files.filter(({ kind }) => kind === "output");
  const inputs = files.filter(({ kind }) => kind === "input");
  const fixed = inputs.reduce((comp, input) => withRange(job, comp, input, outputs), document);
  return fixed === document ? document : withDataFresh(job, fixed);
}
