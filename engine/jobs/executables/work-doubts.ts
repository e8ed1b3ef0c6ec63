// Work on the threads warns only when it runs. These raise what it has said for every frame that rests on that work.
import { allSteps, type Step } from "../../graph/steps.ts";
import type { Assignment } from "../../tasks/task.ts";
import type { Job } from "../job.ts";
import { type ExecutableFrame, rootsOf } from "./executable-frame.ts";
import { fingerprintOf } from "./fingerprints.ts";

/** Hears an Executable's own hooks at one frame. What they warn of is kept under the frame's fingerprint. */
export function noticesOf(job: Job, target: ExecutableFrame): Assignment["notice"] {
  return (notice, owner) => {
    if (notice.notice !== "warning") return job.notice(notice, owner);
    job.runner.warnings.add({ hash: fingerprintOf(job, target), message: notice.message });
    job.warn(notice, owner, [target.node.jobFrame]);
  };
}

/** Raises what these steps, and all above them, are known to warn of. */
export function warnOfSteps(job: Job, roots: readonly Step[], frame: number): void {
  const { warnings } = job.runner;
  if (warnings.isEmpty) return;
  for (const { hash, owner } of allSteps(roots)) {
    for (const message of warnings.messagesOf(hash)) job.warn({ message }, owner!, [frame]);
  }
}

/** Raises what an Executable is known to warn of at one frame, itself or in the steps that it reads. */
export function warnOfExecutable(job: Job, target: ExecutableFrame): void {
  const { warnings } = job.runner;
  if (warnings.isEmpty) return;
  const { name, jobFrame } = target.node;
  warnOfSteps(job, rootsOf(target), jobFrame);
  for (const message of warnings.messagesOf(fingerprintOf(job, target)))
    job.warn({ message }, job.loaded.ownerOf(name), [jobFrame]);
}
