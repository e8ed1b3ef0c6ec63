import { CORE_BUNDLE } from "../../../sdk/catalog.ts";
import type { ScanPlan } from "../../../sdk/executable.ts";
import { blame } from "../../bundles/blame.ts";
import type { LoadedBundle } from "../../bundles/bundle.ts";
import type { PortMessages } from "../../bundles/port-messages.ts";
import type { NodeAtFrame } from "../../describe/described.ts";
import type { Describer } from "../../describe/describer.ts";
import { hookContext } from "../../describe/hook-context.ts";
import { paramsOf } from "../../describe/op-image.ts";
import { packPorts } from "../../describe/port-values.ts";
import { asRecipe, type Recipe, wholeBox } from "../../graph/image.ts";
import { type Step, stepsOf } from "../../graph/steps.ts";
import { Bands } from "../../plan/bands.ts";
import { checkSize, inputOf } from "../../plan/step-tasks.ts";
import { type Assignment, Task } from "../../tasks/task.ts";
import type { CodeName, FrameMessage } from "../../worker/protocol.ts";
import type { Job } from "../job.ts";

interface Scan extends Omit<ScanPlan<unknown>, "fileType"> {
  readonly image: Recipe;
  readonly fileType: { readonly name: string; readonly bundle: LoadedBundle } | undefined;
}

/** An Executable at one frame, described and ready to run. */
export interface ExecutableFrame {
  readonly node: NodeAtFrame;
  readonly ports: PortMessages;
  /** The images at its ports, by name, from which the op may ask for planes. */
  readonly images: ReadonlyMap<string, Recipe>;
  readonly scan: Scan | undefined;
}

async function planScan(describer: Describer, node: NodeAtFrame): Promise<ExecutableFrame["scan"]> {
  const { scan } = node.op.declaration;
  if (!scan) return undefined;
  const context = hookContext(describer.context, node);
  const plan = await scan.plan({ params: await paramsOf(node, context), ...context });
  const image = asRecipe(plan.image);
  const box = wholeBox(plan.box);
  checkSize(box);
  describer.seal(node, image);
  const { registry } = describer.context.loaded;
  const fileType = plan.fileType && { name: plan.fileType.name, bundle: registry.bundleOf(plan.fileType) };
  return { ...plan, image, box, fileType };
}

export async function describeExecutable(describer: Describer, name: string, frame: number): Promise<ExecutableFrame> {
  const { node } = await describer.prepare(name, frame, "execute");
  const { messages, images } = packPorts(node.ports);
  try {
    return { node, ports: messages, images, scan: await planScan(describer, node) };
  } catch (error) {
    throw blame(error, describer.context.loaded.ownerOf(name));
  }
}

/** The steps whose pixels an Executable may ask for at this frame. */
export function rootsOf({ scan, images }: ExecutableFrame): Step[] {
  return stepsOf([...(scan ? [scan.image] : images.values())].flatMap(({ sources }) => [...sources.values()]));
}

/** What every kind of work for this node has in common. With a file type, its bundle answers for the faults. */
export function assignmentBase(
  job: Job,
  name: string,
  fileType?: Scan["fileType"],
): Omit<Assignment, "work"> & { code: CodeName } {
  const { bundle, description } = job.loaded.opOf(name);
  return {
    bundle,
    fileTypeBundle: fileType?.bundle,
    owner: { node: name, bundle: fileType && fileType.bundle.name !== CORE_BUNDLE ? fileType.bundle : bundle },
    notice: job.notice,
    code: {
      bundle: bundle.hash,
      key: description.name,
      fileType: fileType && { bundle: fileType.bundle.hash, key: fileType.name },
    },
  };
}

/** The tasks that run an op's `scan.strip`, from the top down. */
export function stripTasks(job: Job, { node, scan }: ExecutableFrame, notice: Assignment["notice"]): Task[] {
  if (!scan) return [];
  const { code, ...base } = assignmentBase(job, node.name, scan.fileType);
  const assignment: Assignment = { work: { kind: "strip", ...code, job: scan.job }, ...base, notice };
  const bands = new Bands(scan.box, scan.rows ?? 1);
  return bands.touching(scan.box).map((band) => {
    const region = { box: bands.boxOf(band), channels: scan.channels };
    return new Task(assignment, region.box, region.channels, [inputOf("in", scan.image, region)]);
  });
}

export function messageOfFrame({ node, ports, scan }: ExecutableFrame, strips: readonly unknown[]): FrameMessage {
  return { frame: node.frame, knobs: node.knobs, ports, job: scan?.job, strips };
}
