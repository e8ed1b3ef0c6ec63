import { create } from "zustand";
import type { NodeState, SharedState } from "../../sdk/ui/index.ts";
import { pathsAfter } from "../store/follow-document.ts";
import { useDocument } from "../store/index.ts";

export function sharedState<T extends object>(initial: T): SharedState<T> {
  const useStore = create<T>(() => initial);
  return { get: useStore.getState, set: (changes) => useStore.setState(changes), use: () => useStore() };
}

export function nodeState<T extends object>(initial: T): NodeState<T> {
  const useRecords = create<ReadonlyMap<string, T>>(() => new Map());
  const get = (node: string): T => useRecords.getState().get(node) ?? initial;

  useDocument.subscribe((now, before) => {
    const records = [...useRecords.getState()];
    if (records.length === 0) return;
    const follow = now.opened === before.opened ? pathsAfter(before.history.comp, now.history.comp) : () => [];
    if (!follow) return;
    const kept = records.flatMap(([node, record]) => follow(node).map((path) => [path, record] as const));
    useRecords.setState(new Map(kept), true);
  });

  return {
    get,
    set: (node, changes) => useRecords.setState((all) => new Map(all).set(node, { ...get(node), ...changes }), true),
    use: (node) => useRecords((all) => all.get(node) ?? initial),
  };
}
