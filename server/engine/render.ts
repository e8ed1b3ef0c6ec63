import { openWithHooks } from "../../api/bundles/project.ts";
import { Doubts } from "../../comp/problems/doubts.ts";
import { wordedForEditor } from "../../comp/problems/problem.ts";
import { formatFrames, parseFrames, unionOfFrames } from "../../comp/settings/frames.ts";
import type { Engine, JobEvent, WorkWarning } from "../../engine/api.ts";
import { UnfinishedError } from "../../engine/jobs/render/unfinished.ts";
import type { Order, RenderProgress } from "./messages.ts";

/** Runs one render of the queue. What it has warned of is told at its end, however it ends. */
export async function render(
  engine: Engine,
  { comp, file, home, request }: Extract<Order, { job: "render" }>,
  signal: AbortSignal,
  progress: (value: RenderProgress) => void,
  log: (event: JobEvent) => void,
): Promise<void> {
  const frames = request.frames === undefined ? undefined : parseFrames([request.frames]);
  const nodes = new Set(request.nodes);
  const rendered: number[] = [];
  let [written, skipped] = [0, 0];
  function onEvent(event: JobEvent): void {
    if (event.event === "frame") rendered.push(event.frame);
    if (event.event === "start") progress({ total: event.total });
    else if (event.event === "frame") progress({ done: event.done, total: event.total });
    else if (event.event === "wrote") progress({ nodes: [...nodes.add(event.node)], written: ++written });
    else if (event.event === "skipped") progress({ skipped: ++skipped });
    else log(event);
  }

  const doubts = new Doubts();
  const workWarnings: WorkWarning[] = [];
  engine.workWarnings.listen((warning) => workWarnings.push(warning));
  const project = openWithHooks(engine, { comp, file, home: { ...home, tolerant: true } });
  try {
    await project.render({ ...request, frames, signal, onEvent, onDoubt: doubts.add });
  } catch (error) {
    if (error instanceof UnfinishedError && request.keepGoing && error.frames.length > 0)
      progress({ failedFrames: formatFrames(unionOfFrames(error.frames)) });
    throw error;
  } finally {
    // A missing op fails the render if it is needed, and otherwise changes nothing.
    const ofDocument = project.problems.filter(({ severity, placeholder }) => severity === "warning" && !placeholder);
    progress({ warnings: [...ofDocument, ...doubts.problems(rendered)].map(wordedForEditor), workWarnings });
  }
}
