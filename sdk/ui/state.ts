// What a tool remembers outside the comp, such as a selection. It is neither saved nor undone.

export interface SharedState<T> {
  get(): T;
  set(changes: Partial<T>): void;
  /** A hook, which redraws at each change. */
  use(): T;
}

/** One record for all of a bundle's tools and controls to share. Call it once, outside any component. */
export declare function sharedState<T extends object>(initial: T): SharedState<T>;

export interface NodeState<T> {
  get(node: string): T;
  set(node: string, changes: Partial<T>): void;
  /** A hook, which redraws at each change of this node's record. */
  use(node: string): T;
}

/** A record for each node. It follows a rename, and goes with the node or the comp. */
export declare function nodeState<T extends object>(initial: T): NodeState<T>;
