import { create } from "zustand";
import type { Comp } from "../../../comp/document/document.ts";
import { setKnobs } from "../../../comp/edits/index.ts";
import type { ExecuteRequest, FrameProgress } from "../../../server/protocol.ts";
import { isCancelled, on, request } from "../../connection/index.ts";
import { pathsAfter } from "../../store/follow-document.ts";
import { edit, gestureEnded, useDocument } from "../../store/index.ts";
import { reportError, toast } from "../../ui/index.ts";

export interface Execution extends FrameProgress {
  readonly cancel: () => void;
}

/** By node. They live here so that they outlast their panels. */
export const useExecutions = create<{ readonly running: ReadonlyMap<string, Execution> }>(() => ({
  running: new Map(),
}));

function publish(node: string, execution?: Execution): void {
  const running = new Map(useExecutions.getState().running);
  if (execution) running.set(node, execution);
  else running.delete(node);
  useExecutions.setState({ running });
}

/** Runs an Executable, and takes what it gives as one undo step. */
export const execute = (node: string, frames?: string): Promise<void> => run(node, { frames });

/** Runs an analysis over the frames that are missing or stale, and over this one. */
export const updateAnalysis = (node: string, frame?: number): Promise<void> =>
  run(node, { changed: true, include: frame?.toString() });

async function run(node: string, options: Omit<ExecuteRequest, "nodes">): Promise<void> {
  const controller = new AbortController();
  let path = node;
  let execution: Execution = { done: 0, total: 0, cancel: () => controller.abort() };
  const stopFollowing = useDocument.subscribe((now, before) => {
    if (now.opened !== before.opened) controller.abort();
    const renamed = pathsAfter(before.history.comp, now.history.comp)?.(path)[0] ?? path;
    if (renamed === path) return;
    publish(path);
    path = renamed;
    publish(path, execution);
  });
  // What an analysis warns of, such as a lost track, must not hide in the log.
  const stopListening = on("log", ({ level, node: from, message }) => {
    if (level === "warning" && from === node) toast(`${path}: ${message}`, { level });
  });
  function onProgress(progress: FrameProgress): void {
    execution = { ...execution, ...progress };
    publish(path, execution);
  }

  publish(path, execution);
  try {
    const patch = await request("execute", { nodes: [node], ...options }, { signal: controller.signal, onProgress });
    await gestureEnded();
    controller.signal.throwIfAborted();
    const apply = (comp: Comp): Comp =>
      Object.entries(patch).reduce(
        (changed, [name, knobs]) => setKnobs(changed, name === node ? path : name, knobs),
        comp,
      );
    edit(`Execute ${path}`, apply);
  } catch (error) {
    if (isCancelled(error)) toast(`${path} was cancelled, and is unchanged`);
    else reportError(error);
  } finally {
    stopFollowing();
    stopListening();
    publish(path);
  }
}
