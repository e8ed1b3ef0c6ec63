import type { Engine } from "../../engine/api.ts";

/** The time that each node took when it last had to be computed. A cached node keeps the figure that it had. */
export class Profile {
  private readonly earlier = new Map<string, number>();
  private readonly latest = new Map<string, number>();

  constructor(private readonly engine: Engine) {}

  /** With `isOver`, the work that follows is for another frame or another state of the comp. */
  update(isOver: boolean): void {
    for (const [name, seconds] of Object.entries(this.engine.stats().secondsByNode)) {
      const spent = seconds - (this.earlier.get(name) ?? 0);
      if (spent > 0) this.latest.set(name, spent);
      if (isOver) this.earlier.set(name, seconds);
    }
  }

  secondsOf(name: string): number | undefined {
    return this.latest.get(name);
  }
}
