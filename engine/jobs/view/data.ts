import type { AtFrame } from "../../../sdk/data-type.ts";
import type { DataOptions } from "../../api.ts";
import { JobError } from "../../base/errors.ts";
import { blame } from "../../bundles/blame.ts";
import type { DataValue } from "../../data/values.ts";
import { openWire, typeToCastTo } from "../../describe/data/routes.ts";
import type { DataSource } from "../../describe/data/source.ts";
import { Describer } from "../../describe/describer.ts";
import { problemsAt } from "../failures.ts";
import type { Job } from "../job.ts";

/** The first frame is there too, since it is the usual one to measure from. */
async function valueAround(source: DataSource, frame: number): Promise<DataValue> {
  const { value } = await source.sample(frame);
  const [first] = await source.frames();
  if (first === undefined) return value;
  const moments: AtFrame<unknown>[] = [];
  // A frame before the first is held from the first, unless it can be derived.
  for (const time of new Set([Math.min(first, frame), Math.max(first, frame)])) {
    const sample = await source.sample(time);
    if (time >= first || sample.derivedBy) moments.push({ frame: time, moment: sample.value.momentAt(sample.frame) });
  }
  return value.withMoments(moments);
}

export async function data(job: Job, node: string, type: string, { frame }: DataOptions): Promise<unknown> {
  const { loaded } = job;
  const now = frame ?? loaded.settings.first;
  loaded.requireValid();
  loaded.requireNode(node);
  const describer = new Describer(job.context);
  const want = await typeToCastTo(describer, node, type, now);
  try {
    const source = await openWire(describer, { start: node, want, frame: now, reader: node });
    return (await (frame === undefined ? source.whole() : valueAround(source, frame))).plainCopy();
  } catch (error) {
    throw new JobError(problemsAt(now, [blame(error, loaded.ownerOf(node))]));
  }
}
