import type { Comp } from "../document/document.ts";
import { createNode } from "../edits/create.ts";
import { updateKnob } from "../edits/keys.ts";
import { completeLayout } from "../edits/layout.ts";
import { mapFrame, type TimeMap } from "../edits/retime-keys.ts";
import { changeScope, groupOf, nameOf, pathIn } from "../groups/paths.ts";
import { Fault } from "../problems/place.ts";
import type { Clips, PlacedClip } from "./clips.ts";
import { isStretcher, type Span, type Timing } from "./timing.ts";

/** It throws a `Fault` for a clip that cannot be dragged. */
function timingToEdit({ node, timing, lockedBy }: PlacedClip): Timing {
  if (!timing) throw new Fault(`${node} takes its timing from its knob "${lockedBy}". Change it in Properties`);
  return timing;
}

const setTiming = (comp: Comp, { catalog }: Clips, clip: PlacedClip, field: keyof Timing, value: number): Comp =>
  updateKnob(comp, catalog, { node: clip.node, knob: clip.op.clip![field]! }, () => value);

/** Moves one end to a frame of the comp. It stops at the other end, and where the source has no more frames. */
export function trimClip(clips: Clips, clip: PlacedClip, end: "first" | "last", frame: number): Comp {
  const { speed } = timingToEdit(clip);
  const [first, last] = clip.kept!;
  const [least, most] = clip.source ?? [-Infinity, Infinity];
  const side = end === "first" ? 0 : 1;
  const wanted = clip.kept![side] + Math.round((frame - clip.span[side]) * speed);
  const [low, high] = end === "first" ? [Math.min(least, first), last] : [first, Math.max(most, last)];
  const trimmed = Math.min(Math.max(wanted, low), high);
  return trimmed === clip.kept![side] ? clips.comp : setTiming(clips.comp, clips, clip, end, trimmed);
}

/** A clip under another that is moved goes along with that one, and would otherwise move twice. */
function withoutFollowers(clips: Clips, moved: readonly PlacedClip[]): PlacedClip[] {
  const nodes = new Set(moved.filter((clip) => clips.sliderOf(clip)).map(({ node }) => node));
  return moved.filter(({ node }) => {
    const seen = new Set<string>();
    for (let at = clips.above(node); at !== undefined && !seen.has(at); at = clips.above(at)) {
      if (nodes.has(at)) return false;
      seen.add(at);
    }
    return true;
  });
}

export interface RetimedClips {
  readonly comp: Comp;
  /** By a clip's node, the one that was added under it to stretch it. */
  readonly added: ReadonlyMap<string, string>;
}

const lengthOf = ([first, last]: Span): number => last - first;

function addStretcher(comp: Comp, { catalog }: Clips, { node }: PlacedClip, speed: number): [Comp, string] {
  const op = catalog.ops.find(isStretcher);
  if (!op) throw new Fault(`no op is loaded that can stretch ${node}`);
  let added = "";
  const changed = changeScope(comp, groupOf(node), (scope) => {
    const creation = { knobs: { [op.clip!.speed!]: speed }, selected: [nameOf(node)], at: [0, 0] as const };
    const made = createNode(completeLayout(scope, catalog), catalog, op, creation);
    added = made.name;
    return made.comp;
  });
  return [changed, pathIn(groupOf(node), added)];
}

/**
 * Slides and stretches clips, to whole frames. One that has no speed of its own gets a stretcher under it. It throws a
 * `Fault` for a clip that cannot go where it is asked to.
 */
export function retimeClips(clips: Clips, moved: readonly PlacedClip[], map: TimeMap): RetimedClips {
  let { comp } = clips;
  const added = new Map<string, string>();
  const placed = (span: Span): Span => [Math.round(mapFrame(map, span[0])), Math.round(mapFrame(map, span[1]))];
  for (const clip of withoutFollowers(clips, moved)) {
    const slide = placed(clip.span)[0] - clip.span[0];
    if (slide !== 0) {
      const slider = clips.sliderOf(clip);
      if (!slider)
        throw new Fault(`${clip.node} cannot slide, since it keeps its input's frames. Slide a clip above it`);
      comp = setTiming(comp, clips, slider, "offset", timingToEdit(slider).offset + slide);
    }

    const stretcher = clips.stretcherOf(clip);
    const { span } = stretcher ?? clip;
    const length = Math.max(1, lengthOf(placed(span)));
    if (lengthOf(span) === 0 || length === lengthOf(span)) continue;
    if (stretcher) {
      timingToEdit(stretcher);
      comp = setTiming(comp, clips, stretcher, "speed", lengthOf(stretcher.kept!) / length);
    } else {
      const [changed, node] = addStretcher(comp, clips, clip, lengthOf(span) / length);
      comp = changed;
      added.set(clip.node, node);
    }
  }
  return { comp, added };
}
