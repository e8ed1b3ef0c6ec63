import { upstreamOf } from "../../../comp/document/graph.ts";
import { isSwitchedOff } from "../../../comp/groups/disabled.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import type { JobEvent, NodeStatus, StatusOptions } from "../../api.ts";
import { getOrMake } from "../../base/recent.ts";
import { Describer } from "../../describe/describer.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Runner } from "../../run/runner.ts";
import { describeExecutable } from "../executables/executable-frame.ts";
import { problemsAt } from "../failures.ts";
import { stalenessOf } from "../freshness/staleness.ts";
import { Job } from "../job.ts";

/** Describes nodes at one frame for the editor, and gives each its own problems rather than stopping at the first. */
export async function status(
  loaded: LoadedComp,
  runner: Runner,
  options: StatusOptions,
): Promise<Map<string, NodeStatus>> {
  const { frame = loaded.settings.first } = options;
  const problems = new Map<string | undefined, Map<string, Problem>>();
  const note = (problem: Problem): unknown =>
    getOrMake(problems, problem.node, () => new Map()).set(problem.message, problem);
  const onEvent = (event: JobEvent): void => {
    if (event.event === "warning")
      note({
        severity: "warning",
        node: event.node,
        message: event.message,
        ...(event.remedy && { remedy: event.remedy }),
      });
  };
  // The document's own problems are noted first, so that an error from describing replaces a warning of the same text.
  for (const problem of loaded.problems) note(problem);
  const job = new Job(loaded, runner, { signal: options.signal, onEvent });
  const describer = new Describer(job.context);

  const statuses = new Map<string, NodeStatus>();
  for (const name of upstreamOf(loaded.comp, options.nodes ?? Object.keys(loaded.comp.nodes))) {
    try {
      const { image, files, name: source } = await describer.describe(name, frame);
      statuses.set(name, { image: image.info(), files: source === name ? [...files.keys()] : [], problems: [] });
      const isScanned = loaded.findOp(name)?.declaration.scan && !(await describer.isDisabled(name, frame));
      if (isScanned) await describeExecutable(describer, name, frame);
    } catch (error) {
      for (const problem of problemsAt(frame, [error])) note(problem);
      if (!statuses.has(name)) statuses.set(name, { files: [], problems: [] });
    }
  }
  return new Map(
    [...statuses].map(([name, each]) => [name, { ...each, problems: [...(problems.get(name)?.values() ?? [])] }]),
  );
}

/** By node, why its stored data is stale. */
export async function staleness(job: Job): Promise<Map<string, string>> {
  const { loaded } = job;
  const reasons = new Map<string, string>();
  for (const name of Object.keys(loaded.comp.nodes)) {
    if (
      isSwitchedOff(loaded.comp, name) ||
      loaded.problems.some((problem) => problem.node === name && problem.severity === "error")
    )
      continue;
    for (const [knob, { kind }] of Object.entries(loaded.findOp(name)?.description.knobs ?? {})) {
      const stored = kind === "data" ? loaded.storedData(name, knob) : undefined;
      const reason = stored && (await stalenessOf(job, name, stored))?.reason;
      if (reason) reasons.set(name, reason);
    }
  }
  return reasons;
}
