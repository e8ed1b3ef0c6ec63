import type { HandleOf } from "../../handles/kind.ts";
import { openOps } from "../../handles/open-tools.ts";

export interface OpenPlacement {
  readonly node: string;
  readonly handle: HandleOf<"placement">;
}

/** The 3D view has the handles of one node: that of the newest panel which has any. */
export function openPlacement(): OpenPlacement | undefined {
  for (const [node, op] of openOps()) {
    const handle = op.handles?.find((each) => each.kind === "placement");
    if (handle) return { node, handle };
  }
  return undefined;
}
