import { findPort } from "../../comp/document/ports.ts";
import { ProblemError } from "../../comp/problems/problem.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import type { ImageInfo } from "../../sdk/image.ts";
import type { Knobs } from "../../sdk/knobs.ts";
import type { FrameContext } from "../../sdk/op.ts";
import { allOrEveryProblem } from "../base/all-problems.ts";
import type { Describing, NodeKnobs } from "./described.ts";
import { knobsOf } from "./knobs.ts";

/** The sources at a port, by their place in it. An ordinary port has one place. */
export function sourcesAt(
  op: OpDescription,
  wires: Readonly<Record<string, string>>,
  port: string,
): (string | undefined)[] {
  const sources: string[] = [];
  for (const [spelling, source] of Object.entries(wires)) {
    const found = findPort(op, spelling);
    if (found?.name === port) sources[found.index ?? 0] = source;
  }
  return Array.from(sources);
}

/** Asked at the comp's first frame, so that every frame gets one answer; but a fault there must not stop this frame. */
async function rangeOf(describer: Describing, source: string, frame: number): Promise<ImageInfo["range"]> {
  const described = await describer
    .describe(source, describer.context.loaded.settings.first)
    .catch((error: unknown) => {
      if (error instanceof ProblemError) return describer.describe(source, frame);
      throw error;
    });
  return described.image.range;
}

/** What a node knows before its inputs are described, and from which it chooses their frames. */
export async function frameContextOf(
  describer: Describing,
  name: string,
  frame: number,
): Promise<FrameContext<Knobs> & NodeKnobs> {
  const { loaded } = describer.context;
  describer.context.onNode?.(name, frame);
  const { knobs, host } = await describer.withLookups(() => knobsOf(describer.context, name, frame));
  const rangesOf: FrameContext<Knobs>["rangesOf"] = (port) =>
    allOrEveryProblem(
      sourcesAt(loaded.opOf(name).description, loaded.comp.nodes[name]!.inputs ?? {}, port).map(async (source) =>
        source === undefined ? undefined : rangeOf(describer, source, frame),
      ),
    );
  return { knobs, host, frame, settings: loaded.settings, rangesOf };
}
