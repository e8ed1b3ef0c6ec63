import { own } from "../../../comp/document/document.ts";
import { storedValue } from "../../../comp/knobs/value.ts";
import type { AskOptions } from "../../api.ts";
import { Describer } from "../../describe/describer.ts";
import type { Job } from "../job.ts";

export async function knob(job: Job, node: string, name: string, options: AskOptions): Promise<unknown> {
  const { loaded, context } = job;
  const { frame = loaded.settings.first } = options;
  loaded.requireNode(node);
  const value = await new Describer(context).withLookups(() => context.evaluator.knob(node, name, frame));
  const { description } = loaded.opOf(node);
  const { kind, perPixel } = own(description.knobs, name) ?? {};
  // What is worked out at each pixel has no one value.
  if (perPixel) return storedValue(loaded.comp.nodes[node]!, description, name);
  if (kind === "file") return loaded.resolvePath(node, name, value as string);
  return kind === "data" ? loaded.data(node, name)?.plainCopy() : value;
}
