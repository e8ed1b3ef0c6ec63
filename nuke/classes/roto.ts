import { channelNamed } from "../channels.ts";
import type { Scalar } from "../context.ts";
import type { Draft, Step } from "../draft.ts";
import { NoEqual } from "../report.ts";
import type { NukeClass, NukeClasses } from "./class.ts";
import { carryOutput } from "./draw.ts";
import { type Run, runsOf } from "./roto/runs.ts";
import { moved, type Pair, type Transform } from "./roto/transform.ts";
import { treeIn } from "./roto/tree.ts";

/** The panel shows the selected shape's settings as knobs of the node. The shapes hold their own. */
const PANEL =
  /^(toolb|lifetime_|motionblur_|source_|brush_|colorOverlay|color$|view$|locked$|visible$|feather|opacity$|blending_mode$|inverted$|dynamic_|writeon_|openspline_|outline$|center$|translate$|rotate$|scale$|skew|transform_matrix$|paint_source$|effect_parameter|buildup$|createNewTrack$)/;

/** A motion counts from its reference frame, and Nuke's transform from no move at all. So ours rests at this frame. */
const REST_FRAME = -1_000_000;
const CORNERS: readonly Pair[] = [
  [0, 0],
  [1000, 0],
  [1000, 1000],
  [0, 1000],
];
/** Each level of animated layers makes the expressions several times longer. */
const LONGEST_EXPRESSION = 20_000;

/** A CornerPin whose motion is that of these transforms, one after another. */
function motionOf(draft: Draft, moves: readonly Transform[]): Step {
  // Each curve is read several times, and must be kept only once.
  const kept = (value: Scalar): Scalar => (typeof value === "number" ? value : { expr: draft.formula(value) });
  const linked = moves.map((move): Transform => {
    const parts = Object.entries(move).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      parts.map(([name, value]) => [name, Array.isArray(value) ? value.map(kept) : kept(value)]),
    );
  });
  function follow(point: Pair, move: Transform): Pair {
    if (JSON.stringify(point).length > LONGEST_EXPRESSION)
      throw new NoEqual("its strokes lie in too many animated layers");
    return moved(draft, point, move);
  }
  const knobs = CORNERS.flatMap((corner, index) => {
    const to = linked.reduce(follow, corner).map((value, axis) => ({
      expr: `frame == ${REST_FRAME} ? ${corner[axis]} : ${draft.formula(value)}`,
    }));
    return [
      [`from${index + 1}`, corner],
      [`to${index + 1}`, to],
    ];
  });
  return draft.add("CornerPin", Object.fromEntries(knobs), {});
}

function fill(draft: Draft, step: Step, run: Run, replace: unknown): void {
  if ("shapes" in run) {
    Object.assign(step.knobs, { shapes: run.shapes, replace });
    return;
  }
  step.knobs.strokes = run.strokes;
  if (run.source && run.source in draft.wires) step.inputs.source = run.source;
  if (run.moves.length === 0) return;
  step.inputs.motion = motionOf(draft, run.moves);
  step.knobs.reference_frame = REST_FRAME;
}

const opOf = (run: Run): string => ("shapes" in run ? "Roto" : "RotoPaint");

/** The first extra input is the mask, unless the count sets a mask apart, as `2+1` does, or strokes reveal that input. */
function nameInputs(draft: Draft, runs: readonly Run[]): void {
  const { node, wires, main } = draft;
  const extra = node.inputs.slice(1);
  const endsWithMask = /\+[1-9]/.test(node.knobs.get("inputs")?.text ?? "");
  const revealsOnlyOne = extra.length === 1 && runs.some((run) => "source" in run && run.source === "bg1");
  const ports = endsWithMask || revealsOnlyOne ? ["bg1", "bg2", "bg3"] : ["mask", "bg1", "bg2", "bg3"];
  if (endsWithMask) ports[extra.length - 1] = "mask";
  for (const port of Object.keys(wires).filter((each) => each !== "in")) {
    delete wires[port];
    delete main.inputs[port];
  }
  for (const [index, source] of extra.entries()) if (source && ports[index]) wires[ports[index]] = source;
}

const roto: NukeClass = {
  op: "Roto",
  ports: ["in", "mask", "bg1", "bg2", "bg3"],
  inert: "cliptype format",
  build(draft): void {
    for (const knob of (draft.node.cloneOf ?? draft.node).knobs.keys()) if (PANEL.test(knob)) draft.ignore(knob);
    const replace = draft.number("replace", 0);
    const idle: Run = draft.node.class === "Roto" ? { shapes: [] } : { strokes: [], moves: [], source: undefined };
    const runs = runsOf(draft, treeIn(draft.word("curves")), replace !== 0);
    const [first = idle, ...later] = runs;
    nameInputs(draft, runs);
    draft.main.op = opOf(first);
    fill(draft, draft.main, first, typeof replace === "number" ? replace !== 0 : replace);
    carryOutput(draft, "rgba");
    for (const run of later) {
      draft.after("in", opOf(run), { output: draft.selection("output", "rgba") });
      fill(draft, draft.result, run, false);
    }
    // Each RotoPaint clears its matte, so only one can make it.
    if (draft.main.op === "RotoPaint" && later.length === 0)
      draft.knobs.output_mask = channelNamed(draft.text("outputMask", "none"));
    const channels = draft.selection("premultiply", "none");
    if (channels.length > 0 && channels !== "none") draft.after("in", "Premult", { channels });
  },
};

export const ROTO_CLASSES: NukeClasses = { Roto: roto, RotoPaint: roto };
