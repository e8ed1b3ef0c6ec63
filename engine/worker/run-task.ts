import type { InputTile, Stage, StageContext } from "../../sdk/stage.ts";
import { Arena } from "./arena.ts";
import { findFileType, findOp, findStage } from "./code.ts";
import type { TaskLink } from "./link.ts";
import type { StageWork, StripWork, TaskDetails, Work } from "./protocol.ts";
import { runExecute, runFrame } from "./run-executable.ts";
import { runKernel } from "./run-kernel.ts";
import { slabs } from "./slabs.ts";
import { GatheredTile, SharedTile } from "./tiles.ts";
import { withOwnBuffers } from "./transfer.ts";

const arena = new Arena();
const stagesToRelease = new Set<Pick<Stage, "release">>();

export function releaseStages(): void {
  for (const stage of stagesToRelease) stage.release?.();
  stagesToRelease.clear();
}

const outputOf = ({ box, channels, output }: TaskDetails): SharedTile => new SharedTile(box, channels, output!, slabs);

function inputsOf({ inputs }: TaskDetails): Record<string, InputTile> {
  arena.reset();
  return Object.fromEntries(inputs.map((input) => [input.name, new GatheredTile(input, slabs, arena)]));
}

async function runStage(work: StageWork, details: TaskDetails, link: TaskLink): Promise<void> {
  const stage = await findStage(work);
  if (stage.release) stagesToRelease.add(stage);
  const output = outputOf(details);
  const inputs = inputsOf(details) as StageContext<unknown>["inputs"];
  await stage.compute({ params: work.params, inputs, output, ...link.tools });
  output.finish();
}

async function runStrip(work: StripWork, details: TaskDetails, link: TaskLink): Promise<unknown> {
  const op = await findOp(work);
  const fileType = await findFileType(work);
  return withOwnBuffers(await op.scan!.strip({ tile: inputsOf(details).in!, job: work.job, fileType, ...link.tools }));
}

export async function runTask(work: Work, details: TaskDetails, link: TaskLink): Promise<unknown> {
  link.tools.checkCancelled();
  switch (work.kind) {
    case "kernel":
      return runKernel(work.kernel, details);
    case "stage":
      return runStage(work, details, link);
    case "strip":
      return runStrip(work, details, link);
    case "frame":
      return runFrame(work, link);
    case "execute":
      return runExecute(work, link);
  }
}
