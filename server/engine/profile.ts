import type { EngineStats } from "../../engine/api.ts";

/** The time that each node took in its latest spell of work. A cached node keeps the figure that it had. */
export class Profile {
  private readonly nodes = new Map<string, { readonly total: number; readonly latest: number }>();

  update({ work }: EngineStats): void {
    for (const [name, { seconds }] of Object.entries(work)) {
      const earlier = this.nodes.get(name)?.total ?? 0;
      if (seconds > earlier) this.nodes.set(name, { total: seconds, latest: seconds - earlier });
    }
  }

  secondsOf(name: string): number | undefined {
    return this.nodes.get(name)?.latest;
  }
}
