import { isWithin } from "../comp/groups/index.ts";

/** The objects that stand for a comp's nodes. Each is made when first asked for, and follows its node's path. */
export class Handles<Handle extends object> {
  private readonly byPath = new Map<string, Handle>();
  /** A handle whose node is gone keeps its last path, for messages. */
  private readonly paths = new WeakMap<object, string>();

  constructor(private readonly make: () => Handle) {}

  at(path: string): Handle {
    const handle = this.byPath.get(path) ?? this.make();
    this.byPath.set(path, handle);
    this.paths.set(handle, path);
    return handle;
  }

  /** Undefined for anything that is not one of these handles. */
  lastPathOf(handle: object): string | undefined {
    return this.paths.get(handle);
  }

  isLive(handle: object): boolean {
    return this.byPath.get(this.paths.get(handle)!) === handle;
  }

  /** For nodes that have all moved at once, with whatever they hold. Undefined means that one is gone. */
  follow(moves: ReadonlyMap<string, string | undefined>): void {
    // The innermost move counts, as when a group is gone and its nodes are not.
    const origins = [...moves.keys()].sort((a, b) => b.length - a.length);
    const moved = [...this.byPath].flatMap(([path, handle]) => {
      const from = origins.find((origin) => path === origin || isWithin(path, origin));
      if (from === undefined) return [];
      this.byPath.delete(path);
      const to = moves.get(from);
      return to === undefined ? [] : [[to + path.slice(from.length), handle] as const];
    });
    for (const [path, handle] of moved) {
      this.byPath.set(path, handle);
      this.paths.set(handle, path);
    }
  }
}
