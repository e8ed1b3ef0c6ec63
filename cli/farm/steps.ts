import { formatFrames } from "../../comp/settings/frames.ts";
import type { RenderPlan } from "../../engine/api.ts";

/** One job of a submission. */
export interface Step {
  /** Names its script and its logs, such as `2-frames`. */
  readonly name: string;
  /** It starts when every job of the stage before has succeeded. The jobs of one stage do not need each other. */
  readonly stage: number;
  readonly command: "execute" | "render";
  readonly nodes: readonly string[];
  /** It makes one thing of all its frames, such as a movie. */
  readonly isWhole?: boolean;
  /** The frames of each of its tasks. An analysis has one task, and picks its own frames. */
  readonly chunks: readonly (readonly number[])[];
  /** Frames that an analysis must cover besides those that it picks. */
  readonly include?: readonly number[];
}

/** Slurm refuses larger arrays unless it is set up for them. */
const MOST_TASKS = 1000;

function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

type Stage = Omit<Step, "stage">[];

/** Analyses first, then frames in chunks, then whatever cannot be split. */
export function stepsOf({ analyses, include, runs }: RenderPlan, chunkSize: number): Step[] {
  const analysing = (nodes: readonly string[]): Stage[] =>
    nodes.length > 0 ? [[{ name: "analyse", command: "execute", nodes, chunks: [[]], include }]] : [];
  const renders = runs.flatMap(({ nodes, inOrder, frames, analyses: waiting }): Stage[] => {
    const arrays = inOrder ? [[frames]] : chunksOf(chunksOf(frames, chunkSize), MOST_TASKS);
    const name = inOrder ? "whole" : "frames";
    return [
      ...analysing(waiting),
      arrays.map((chunks) => ({ name, command: "render", nodes, isWhole: inOrder, chunks })),
    ];
  });
  return [...analysing(analyses), ...renders]
    .flatMap((steps, stage) => steps.map((step) => ({ ...step, stage })))
    .map((step, at) => ({ ...step, name: `${at + 1}-${step.name}` }));
}

/** The steps that must succeed before this one starts. */
export const neededBy = ({ stage }: Step, steps: readonly Step[]): Step[] =>
  steps.filter((step) => step.stage === stage - 1);

export function describeStep({ name, command, nodes, chunks }: Step): string {
  const work = `${name}: ${command} ${nodes.join(", ")}`;
  if (command === "execute") return work;
  return `${work}, frames ${formatFrames(chunks.flat())}${chunks.length > 1 ? ` in ${chunks.length} chunks` : ""}`;
}
