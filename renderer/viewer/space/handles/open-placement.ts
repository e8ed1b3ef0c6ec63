import { isSameJson } from "../../../../comp/edits/update.ts";
import { knobValue } from "../../../store/index.ts";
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
    const isSet = (knob: string): boolean => !isSameJson(knobValue(node, knob), op.knobs[knob]!.default);
    if (handle) return handle.overriddenBy?.some(isSet) ? undefined : { node, handle };
  }
  return undefined;
}
