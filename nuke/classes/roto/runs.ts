// Nuke draws shapes and strokes in one stack. Here, each run of them that one op can draw becomes a step.
import type { Draft } from "../../draft.ts";
import { ElementReader, Remarks } from "./reader.ts";
import { type Common, commonOf, forRoto, shapeOf } from "./shapes.ts";
import { type Stroke, strokeOf } from "./strokes.ts";
import type { Transform } from "./transform.ts";
import type { Element } from "./tree.ts";

export interface ShapeRun {
  readonly shapes: object[];
}

export interface StrokeRun {
  readonly strokes: Stroke["fields"][];
  readonly moves: readonly Transform[];
  source: string | undefined;
}

export type Run = ShapeRun | StrokeRun;

/** Nuke's Root is a layer too, and is worth keeping only if it does something. */
const isIdle = ({ name: _, locked: __, ...settings }: Common): boolean =>
  Object.values(settings).every((each) => each === undefined);

class Stack {
  readonly runs: Run[] = [];
  readonly remarks = new Remarks();
  /** The list of each layer's shapes in the last run. */
  private contents = new Map<Common, object[]>();

  constructor(private readonly draft: Draft) {}

  /** `layers` run from the inside out. */
  add(element: Element, layers: readonly Common[], isRoot: boolean): void {
    const reader = new ElementReader(this.draft, element, this.remarks);
    if (element.kind === "stroke") this.addStroke(strokeOf(reader, layers));
    else if (element.kind === "shape") {
      const shape = shapeOf(reader);
      if (shape) this.listOf(layers).push(shape);
    } else {
      const layer = commonOf(reader);
      reader.reportRest();
      const around = isRoot && isIdle(layer) ? layers : [layer, ...layers];
      if (element.children.length === 0 && around !== layers) this.listOf(around);
      for (const child of element.children) this.add(child, around, false);
    }
  }

  private listOf([layer, ...outer]: readonly Common[]): object[] {
    let run = this.runs.at(-1);
    if (!run || !("shapes" in run)) {
      run = { shapes: [] };
      this.runs.push(run);
      this.contents = new Map();
    }
    if (!layer) return run.shapes;
    if (!this.contents.has(layer)) {
      const shapes: object[] = [];
      this.listOf(outer).push({ type: "layer", ...forRoto(layer), shapes });
      this.contents.set(layer, shapes);
    }
    return this.contents.get(layer)!;
  }

  private addStroke(stroke: Stroke | undefined): void {
    if (!stroke) return;
    const { fields, moves, source } = stroke;
    const last = this.runs.at(-1);
    const hasSameMoves = (run: StrokeRun): boolean =>
      run.moves.length === moves.length && run.moves.every((move, index) => move === moves[index]);
    const fits = last && "strokes" in last && hasSameMoves(last) && (!source || (last.source ?? source) === source);
    const run: StrokeRun = fits ? last : { strokes: [], moves, source: undefined };
    if (!fits) this.runs.push(run);
    // Only the first step's input is Nuke's background, so a later one erases by revealing that.
    const erasesToInput = fields.tool === "erase" && this.runs.length === 1;
    run.strokes.push(fields.tool === "erase" && !erasesToInput ? { ...fields, tool: "reveal" } : fields);
    if (!erasesToInput) run.source ??= source;
  }
}

/** The lowest first. With `clearsFirst`, the first is a run of shapes, since only Roto can clear its channels. */
export function runsOf(draft: Draft, tree: readonly Element[], clearsFirst: boolean): Run[] {
  const stack = new Stack(draft);
  if (clearsFirst) stack.runs.push({ shapes: [] });
  for (const root of tree) stack.add(root, [], true);
  stack.remarks.reportTo(draft);
  return stack.runs;
}
