import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { JobError } from "../../engine/base/errors.ts";

/** The jobs of a submission, in the order of its steps. */
export interface Sent {
  readonly ids: readonly string[];
  /** Set if sbatch chose a cluster, under `--clusters`. */
  readonly cluster?: string;
}

export const onCluster = ({ cluster }: Sent): string[] => (cluster === undefined ? [] : [`--clusters=${cluster}`]);

const SECONDS_TO_ANSWER = 120;

/** The user's defaults that would hide our jobs from squeue and scancel, or keep sbatch from answering. */
const UNWANTED_VARIABLE = /^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/;

async function run(program: string, args: readonly string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED_VARIABLE.test(name)));
  try {
    const options = { env, timeout: SECONDS_TO_ANSWER * 1000, maxBuffer: Number.POSITIVE_INFINITY };
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    const cause =
      code === "ENOENT" ? "it is not on the PATH. Install Slurm's client (slurm-client)" : stderr?.trim() || message;
    throw new JobError([{ severity: "error", message: `${program} failed: ${cause}` }]);
  }
}

export async function sbatch(args: readonly string[]): Promise<{ id: string; cluster: string | undefined }> {
  const answer = await run("sbatch", args);
  const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
  if (id === undefined) throw new JobError([{ severity: "error", message: `sbatch gave no job id: ${answer.trim()}` }]);
  return { id, cluster };
}

export const scancel = (sent: Sent): Promise<string> => run("scancel", [...onCluster(sent), ...sent.ids]);

/** The states of a task whose script ran to its end. */
const FINISHED = ["COMPLETED", "FAILED"];
/** The states of a task that Slurm ended, or never started. */
const STOPPED = ["BOOT_FAIL", "CANCELLED", "DEADLINE", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"];

export interface Queue {
  /** Whether any of the jobs is waiting or running. */
  readonly isBusy: boolean;
  /** Why Slurm stopped a task, if it did and still remembers. */
  whyStopped(id: string, task: number): string | undefined;
}

/** It lists all of the user's jobs, since asking by id fails once Slurm has forgotten one. */
export async function squeue(sent: Sent): Promise<Queue> {
  const args = [...onCluster(sent), "--noheader", "--all", "--me", "--array", "--states=all", "--format=%F %K %T"];
  const stopped = new Map<string, string>();
  let isBusy = false;
  for (const line of (await run("squeue", args)).split("\n")) {
    const [id = "", task, state = ""] = line.trim().split(/\s+/);
    if (!sent.ids.includes(id) || FINISHED.includes(state)) continue;
    if (STOPPED.includes(state)) stopped.set(`${id}_${task}`, state);
    else isBusy = true;
  }
  return { isBusy, whyStopped: (id, task) => stopped.get(`${id}_${task}`) };
}
