import { create } from "zustand";
import { pathsAfter } from "../store/follow-document.ts";
import { type QueuedRender, useDocument, useEngine } from "../store/index.ts";

type Follow = (path: string) => string[];

/** For each job in the queue, the edits since it was sent that may have renamed a node. */
const useRenames = create<{ readonly byJob: ReadonlyMap<QueuedRender["id"], readonly Follow[]> }>(() => ({
  byJob: new Map(),
}));

useDocument.subscribe((now, before) => {
  const { renders } = useEngine.getState();
  const follow =
    renders.length > 0 && now.opened === before.opened && pathsAfter(before.history.comp, now.history.comp);
  if (!follow) return;
  useRenames.setState(({ byJob }) => ({
    byJob: new Map(renders.map(({ id }) => [id, [...(byJob.get(id) ?? []), follow]])),
  }));
});

/** A job speaks of the comp as it was sent. This gives what one of its nodes is called now. */
export function useCurrentName(): (job: QueuedRender, node: string) => string {
  const { byJob } = useRenames();
  return ({ id }, node) => (byJob.get(id) ?? []).reduce((path, follow) => follow(path)[0] ?? path, node);
}
