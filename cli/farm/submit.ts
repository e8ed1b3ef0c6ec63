import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { compError } from "../../comp/fault.ts";
import { PACKAGE_ROOT } from "../../engine/paths.ts";
import { EXIT } from "../exit-codes.ts";
import type { CompFlags } from "../options.ts";
import type { Session } from "../session/session.ts";
import { shellWord } from "../shell.ts";
import { frozenFiles, jobFolderFor, PLUGINS_FOLDER, writeJobFiles } from "./freeze.ts";
import { sbatch, sbatchArguments, scancel, scriptOf } from "./slurm.ts";
import { describeStep, type Step, stepsOf } from "./steps.ts";
import { waitForJobs } from "./wait.ts";

export interface SubmitFlags extends CompFlags {
  readonly nodes?: readonly string[];
  readonly chunk?: number;
  readonly changed?: true;
  readonly wait?: true;
  readonly dryRun?: true;
}

const DEFAULT_CHUNK = 10;

type Arguments = (step: Step, after: string | undefined) => string[];

/** Sends all of the jobs, or none. */
async function send(
  session: Session,
  steps: readonly Step[],
  argumentsOf: Arguments,
  folder: string,
): Promise<string[]> {
  const ids: string[] = [];
  try {
    for (const step of steps) {
      session.signal.throwIfAborted();
      ids.push(await sbatch(argumentsOf(step, ids.at(-1))));
    }
  } catch (error) {
    if (ids.length > 0) await scancel(ids);
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
  return ids;
}

export async function submit(
  session: Session,
  comp: string,
  options: readonly string[],
  flags: SubmitFlags,
): Promise<number> {
  if (options[0]?.startsWith("-") === false) {
    throw compError(`submit takes one comp, and "${options[0]}" is not an option for sbatch`);
  }
  const { engine, file, base, project, job } = await session.open(comp);
  const steps = stepsOf(await project.plan({ ...job, nodes: flags.nodes }), flags.chunk ?? DEFAULT_CHUNK);
  const folder = jobFolderFor(file.path);
  if (folder.includes("\\")) throw compError(`Slurm cannot write logs under a path with a backslash: ${folder}`);
  const title = basename(file.path);

  const files = frozenFiles(project.comp, title, engine.catalog);
  const words = [
    join(folder, title),
    `--base=${base}`,
    ...(files.size > 1 ? [`--plugins=${join(folder, PLUGINS_FOLDER)}`] : []),
    ...(flags.var ?? []).map(([name, value]) => `--var=${name}=${value}`),
    ...(flags.cache === undefined ? [] : [`--cache=${Math.ceil(flags.cache / 1024)}K`]),
  ];
  const bipack = [process.execPath, join(PACKAGE_ROOT, "bin", "bipack.js")];
  for (const step of steps) {
    const skips = flags.changed && step.command === "render" ? ["--changed"] : [];
    files.set(`${step.name}.sh`, scriptOf(step, bipack, [...words, ...skips]));
  }
  const argumentsOf: Arguments = (step, after) => sbatchArguments(step, { folder, title, after, options });

  if (flags.dryRun) {
    for (const [at, step] of steps.entries()) {
      const command = ["sbatch", ...argumentsOf(step, steps[at - 1]?.name)].map(shellWord).join(" ");
      session.report({
        event: "planned",
        job: describeStep(step),
        command,
        script: String(files.get(`${step.name}.sh`)),
      });
    }
    return EXIT.done;
  }

  await writeJobFiles(folder, files);
  const ids = await send(session, steps, argumentsOf, folder);
  session.report({
    event: "submitted",
    folder,
    jobs: steps.map((step, at) => ({ id: ids[at]!, job: describeStep(step) })),
  });
  return flags.wait ? waitForJobs(session, folder, steps, ids) : EXIT.done;
}
