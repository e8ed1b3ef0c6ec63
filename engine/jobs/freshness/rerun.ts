import type { Rerun } from "../../../sdk/executable.ts";
import type { Knobs } from "../../../sdk/knobs.ts";
import { blame } from "../../bundles/blame.ts";
import { Describer } from "../../describe/describer.ts";
import { knobsOf } from "../../describe/knobs.ts";
import type { Job } from "../job.ts";

/** Calls one of an op's `rerun` hooks. Gives undefined if the op lacks it. */
export async function askRerun<Hook extends keyof Rerun<Knobs>>(
  job: Job,
  name: string,
  hook: Hook,
): Promise<ReturnType<NonNullable<Rerun<Knobs>[Hook]>> | undefined> {
  const { loaded, context } = job;
  const { rerun } = loaded.opOf(name).declaration;
  if (!rerun?.[hook]) return undefined;
  const { knobs } = await new Describer(context).withLookups(() => knobsOf(context, name, loaded.settings.first));
  try {
    return rerun[hook](knobs) as never;
  } catch (error) {
    throw blame(error, loaded.ownerOf(name));
  }
}
