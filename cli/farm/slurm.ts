import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { formatFrames } from "../../comp/frames.ts";
import { JobError } from "../../engine/errors.ts";
import { shellWord } from "../shell.ts";
import type { Step } from "./steps.ts";

export const logName = (step: Step, task: number | "%a"): string => `${step.name}.${task}.log`;
export const exitName = (step: Step, task: number | "$task"): string => `${step.name}.${task}.exit`;

/** `bipack` is the words that start Bipack, and `words` those that follow the command's name. */
export function scriptOf(step: Step, bipack: readonly string[], words: readonly string[]): string {
  const isRender = step.command === "render";
  const nodes = isRender ? [`--nodes=${step.nodes.join(",")}`, "--cont"] : ["--changed", ...step.nodes];
  const command = [...bipack, step.command, ...words, ...nodes].map(shellWord).join(" ");
  const cases = step.chunks.map((frames, at) => `  ${at + 1}) frames=${formatFrames(frames)} ;;`);
  return [
    "#!/bin/sh",
    "task=$SLURM_ARRAY_TASK_ID",
    ...(isRender ? ["case $task in", ...cases, "esac"] : []),
    `BIPACK_PATH= ${command}${isRender ? ' --frames="$frames"' : ""} --threads="$SLURM_CPUS_ON_NODE"`,
    "code=$?",
    `echo $code >"${exitName(step, "$task")}"`,
    "exit $code",
    "",
  ].join("\n");
}

interface Placement {
  /** Where the scripts are, and the logs go. */
  readonly folder: string;
  readonly title: string;
  /** The id of the job that must succeed first. */
  readonly after: string | undefined;
  /** The user's own options for sbatch. */
  readonly options: readonly string[];
}

/** The user's options may rename the job, but not move its logs or undo its order. */
export function sbatchArguments(step: Step, { folder, title, after, options }: Placement): string[] {
  // Slurm reads a % as the start of a pattern.
  const log = `${folder.replaceAll("%", "%%")}/${logName(step, "%a")}`;
  return [
    `--job-name=${title} ${step.name}`,
    ...options,
    "--parsable",
    `--chdir=${folder}`,
    `--output=${log}`,
    `--error=${log}`,
    `--array=1-${step.chunks.length}`,
    "--kill-on-invalid-dep=yes",
    ...(after === undefined ? [] : [`--dependency=afterok:${after}`]),
    `${folder}/${step.name}.sh`,
  ];
}

const SECONDS_TO_ANSWER = 120;

async function run(program: string, args: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { timeout: SECONDS_TO_ANSWER * 1000 })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    const cause =
      code === "ENOENT" ? "it is not on the PATH. Install Slurm's client (slurm-client)" : stderr?.trim() || message;
    throw new JobError([{ severity: "error", message: `${program} failed: ${cause}` }]);
  }
}

/** Gives the job's id. */
export async function sbatch(args: readonly string[]): Promise<string> {
  const answer = await run("sbatch", args);
  const id = /^\d+/m.exec(answer)?.[0];
  if (id === undefined) throw new JobError([{ severity: "error", message: `sbatch gave no job id: ${answer.trim()}` }]);
  return id;
}

export const scancel = (ids: readonly string[]): Promise<string> => run("scancel", ids);

/** Whether any of these jobs is waiting or running. Asking by id fails once Slurm has forgotten a job. */
export async function isAnyQueued(ids: readonly string[]): Promise<boolean> {
  const queued = await run("squeue", ["--noheader", "--all", "--me", "--format=%F"]);
  return queued.split("\n").some((id) => ids.includes(id.trim()));
}
