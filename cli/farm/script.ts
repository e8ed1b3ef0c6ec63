import { formatFrames } from "../../comp/settings/frames.ts";
import { shellWord } from "../shell.ts";
import { LATE_FILE_SECONDS } from "./late-files.ts";
import type { Step } from "./steps.ts";

export const logName = (step: Step, task: number | "%a" | "$task"): string => `${step.name}.${task}.log`;
export const exitName = (step: Step, task: number | "$task"): string => `${step.name}.${task}.exit`;

/** Starts a task's last line, by which a reader on another machine knows that it has the whole log. */
export const END_OF_LOG = "The task ended with code ";

interface ScriptOptions {
  /** The words that start Bipack. */
  readonly bipack: readonly string[];
  /** The words that follow the command's name. */
  readonly words: readonly string[];
  /** The steps whose files this one may read. */
  readonly needed: readonly Step[];
  /** For the log and the exit code, in a shared folder. */
  readonly logMode: number | undefined;
}

/** Slurm starts a job as soon as those before it end, which may be before this machine sees what they wrote. */
function waitingFor(needed: readonly Step[]): string[] {
  if (needed.length === 0) return [];
  const patterns = needed.map(({ name }) => `-e '^${name}[.].*[.]exit$'`).join(" ");
  const tasks = needed.reduce((sum, { chunks }) => sum + chunks.length, 0);
  return [
    "waited=0",
    `while [ "$(ls | grep -c ${patterns})" -lt ${tasks} ] && [ $waited -lt ${LATE_FILE_SECONDS} ]; do`,
    "  sleep 1; waited=$((waited + 1))",
    "done",
  ];
}

/** What each task of a step runs, in the job's folder. */
export function scriptOf(step: Step, { bipack, words, needed, logMode }: ScriptOptions): string {
  const isRender = step.command === "render";
  const included = step.include?.length ? [`--include=${formatFrames(step.include)}`] : [];
  const nodes = isRender ? [`--nodes=${step.nodes.join(",")}`, "--cont"] : ["--changed", ...included, ...step.nodes];
  const command = [...bipack, step.command, ...words, ...nodes].map(shellWord).join(" ");
  const cases = step.chunks.map((frames, at) => `  ${at + 1}) frames=${formatFrames(frames)} ;;`);
  const share = (name: string): string[] =>
    logMode === undefined ? [] : [`chmod ${logMode.toString(8)} "${name}" 2>/dev/null`];
  return [
    "#!/bin/sh",
    "task=$SLURM_ARRAY_TASK_ID",
    ...share(logName(step, "$task")),
    ...(isRender ? ["case $task in", ...cases, "esac"] : []),
    ...waitingFor(needed),
    `BIPACK_PATH= ${command}${isRender ? ' --frames="$frames"' : ""} --threads="$SLURM_CPUS_ON_NODE"`,
    "code=$?",
    `echo "${END_OF_LOG}$code"`,
    `echo $code >"${exitName(step, "$task")}"`,
    ...share(exitName(step, "$task")),
    "exit $code",
    "",
  ].join("\n");
}
