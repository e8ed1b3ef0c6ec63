import { isSameJson } from "../../../../comp/edits/update.ts";
import type { XYZ } from "../../../../sdk/knobs.ts";
import { matrices4, type Placement } from "../../../../sdk/space/matrix4.ts";
import type { HandleSpace } from "../../../../server/space-protocol.ts";
import { knobValue } from "../../../store/index.ts";
import type { HandleOf } from "../../handles/kind.ts";
import { openOps } from "../../handles/open-tools.ts";
import { plus, ZERO } from "../vectors.ts";

interface OpenPlacement {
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

const AT_REST: Placement = { translate: ZERO, rotate: ZERO, scaling: [1, 1, 1], pivot: ZERO, rot_order: "ZXY" };

/** Undefined if a knob is at fault. */
export function placementOf({ node, handle }: OpenPlacement, frame: number): Placement | undefined {
  const fields = Object.entries(AT_REST).map(([field, atRest]) => {
    const knob = handle[field as keyof Placement];
    return [field, knob === undefined ? atRest : knobValue(node, knob, frame)];
  });
  return fields.every(([, value]) => value) ? Object.fromEntries(fields) : undefined;
}

/** Where the handles are in the world, if there are any. */
export function handlePlaces({ node, frame, toWorld }: HandleSpace): XYZ[] {
  const open = openPlacement();
  const knobs = open?.node === node && placementOf(open, frame);
  return knobs ? [matrices4.apply(toWorld, plus(knobs.pivot, knobs.translate))] : [];
}
