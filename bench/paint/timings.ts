// A program that holds an engine of its own: `timings SCRATCH STROKES RUNS` prints its figures as JSON.
import { join } from "node:path";
import type { Comp } from "../../comp/document/document.ts";
import { setKnob } from "../../comp/edits/fields.ts";
import { applyDelta, deltaBetween } from "../../comp/history/delta.ts";
import { record, startHistory, undo } from "../../comp/history/history.ts";
import type { Engine } from "../../engine/api.ts";
import { startEngine } from "../../engine/engine.ts";
import { writeCompFile } from "../../engine/files/comp-file.ts";
import type { Stroke } from "../../ops/paint/strokes.ts";
import { median } from "../measure.ts";
import { penStrokes } from "./strokes.ts";

const [scratch = "", ...numbers] = process.argv.slice(2);
const [count = 0, runs = 0] = numbers.map(Number);

/** Brighter than all else, so that a picture shows whether it has the last stroke. */
const LAST_STROKE: Stroke = { points: [[100, 100]], color: [50, 50, 50], hardness: 1 };

const asSent = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** The plate differs at each frame, so no cache can stand in for the work. */
function compOf(engine: Engine, strokes: readonly Stroke[], isTracked: boolean): Comp {
  const nodes = {
    Plate: { op: "CheckerBoard", knobs: { color0: [{ expr: "frame / 1000" }, 0.1, 0.2, 1] } },
    Clean: { op: "Constant", knobs: { color: 0.5 } },
    Move: { op: "Transform", knobs: { rotate: { expr: "frame / 20" }, translate: [{ expr: "frame * 0.7" }, 0] } },
    Paint: {
      op: "RotoPaint",
      inputs: { in: "Plate", source: "Clean", ...(isTracked && { motion: "Move" }) },
      knobs: { strokes, reference_frame: 0 },
    },
    Curves: { op: "CurveTool", inputs: { in: "Paint" } },
    Display: { op: engine.displayOp.name, inputs: { in: "Paint" } },
  };
  return asSent({ bipack: 1, settings: { first: 1, last: 100 }, nodes });
}

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The editor's document and the engine's copy of it, joined as the server joins them. */
class Editor {
  private copy: Comp;

  constructor(
    private readonly engine: Engine,
    public history: ReturnType<typeof startHistory>,
  ) {
    this.copy = asSent(history.comp);
  }

  /** Sends the change, and gives the viewer's new picture. */
  async show(history: Editor["history"], reduction: number, isFleeting: boolean): Promise<string> {
    const delta = deltaBetween(this.history.comp, history.comp);
    this.history = history;
    if (delta) this.copy = applyDelta(this.copy, asSent(delta)) as Comp;
    const project = await this.engine.open(this.copy, { folder: scratch });
    return (await project.view("Display", { frame: 1, reduction, isFleeting })).key;
  }
}

export interface Figures {
  readonly times: Readonly<Record<string, number>>;
  readonly isSound: boolean;
}

/** A CurveTool asks for the frames, as a Write would, and its maxima check them. */
async function renderTimes(engine: Engine): Promise<Figures> {
  const times: Record<string, number> = {};
  let [frame, isSound] = [0, true];
  for (const isTracked of [false, true]) {
    const project = engine.open(compOf(engine, [...penStrokes(count - 1), LAST_STROKE], isTracked), {
      folder: scratch,
    });
    async function render(): Promise<void> {
      const result = await project.execute(["Curves"], { frames: [++frame] });
      isSound &&= JSON.stringify(result.nodes.Curves).includes('"max":[50,50,50');
    }
    const each: number[] = [];
    while (each.length <= runs) each.push(await timed(render));
    times[`Render a frame${isTracked ? ", under a turning motion" : ""}`] = median(each.slice(1));
  }
  return { times, isSound };
}

async function editTimes(engine: Engine): Promise<Figures> {
  const strokes = penStrokes(count + 5 * runs);
  const added = strokes.splice(count);
  const editor = new Editor(engine, startHistory(compOf(engine, strokes, false)));
  const keys = [await editor.show(editor.history, 2, false)];
  const [starts, points, undos, saves] = [[], [], [], []] as [number[], number[], number[], number[]];

  for (const stroke of added) {
    const before = editor.history;
    const held = before.comp.nodes.Paint!.knobs!.strokes as Stroke[];
    for (let length = 1; length <= 10; length++) {
      const comp = setKnob(before.comp, "Paint", "strokes", [
        ...held,
        { ...stroke, points: stroke.points.slice(0, length) },
      ]);
      const history = record(before, "Paint", comp);
      (length === 1 ? starts : points).push(await timed(async () => keys.push(await editor.show(history, 2, true))));
    }
    await editor.show(editor.history, 2, false);
  }
  while (undos.length < added.length) undos.push(await timed(() => editor.show(undo(editor.history), 2, false)));
  while (saves.length < runs) {
    const comp = asSent(editor.history.comp);
    saves.push(await timed(() => writeCompFile(join(scratch, "paint.bipack"), comp, () => {})));
  }
  const times = {
    "Start a stroke, to the viewer's picture": median(starts),
    "Add a point, to the viewer's picture": median(points),
    "Undo, to the viewer's picture": median(undos),
    Save: median(saves),
  };
  return { times, isSound: keys[0] === (await editor.show(editor.history, 2, false)) && keys[1] !== keys[0] };
}

const engine = await startEngine();
const [renders, edits] = [await renderTimes(engine), await editTimes(engine)];
await engine.close();
const figures: Figures = { times: { ...renders.times, ...edits.times }, isSound: renders.isSound && edits.isSound };
console.log(JSON.stringify(figures));
