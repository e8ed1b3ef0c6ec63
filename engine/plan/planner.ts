import { type Box, boxes } from "../../sdk/box.ts";
import { OpError } from "../../sdk/errors.ts";
import { blame } from "../faults.ts";
import { allSteps, type Step, stepsOf } from "../graph/steps.ts";
import { getOrMake } from "../recent.ts";
import type { TileCache } from "../run/cache.ts";
import type { Assignment, ChannelTiles, Task, Tile } from "../run/task.ts";
import { nearestPart } from "../worker/gather.ts";
import { Bands } from "./bands.ts";
import { groupPixelSteps } from "./fusion.ts";
import { checkSize, kernelTasks, stageTasks, type TaskMaker } from "./step-tasks.ts";

/** Parts of a band that lie closer than this are computed as one. */
const JOIN_DISTANCE = 512;
/** A step that later frames will want too is computed this wide at most, in case they want another part. */
const WIDEST_GUESS = 8192;
const MAX_PIXELS_A_STEP = 2 ** 31;

/** A task's wish for a part of one channel. */
interface Demand {
  readonly task: Task;
  readonly channel: ChannelTiles;
  readonly box: Box;
}

export interface PlanOptions {
  /** Caches every tile, for a caller that cannot say what it will ask for next. */
  readonly keep: boolean;
  readonly notice: Assignment["notice"];
}

function clustersOf(demands: Demand[]): { box: Box; demands: Demand[] }[] {
  const clusters: { box: Box; demands: Demand[] }[] = [];
  for (const demand of demands.sort((a, b) => a.box[0] - b.box[0])) {
    const last = clusters.at(-1);
    if (!last || demand.box[0] > last.box[2] + JOIN_DISTANCE) clusters.push({ box: demand.box, demands: [demand] });
    else {
      last.box = boxes.union(last.box, demand.box);
      last.demands.push(demand);
    }
  }
  return clusters;
}

/** Works from the outputs upward, and makes a task for each tile that is needed and that the cache lacks. */
export class Planner {
  private readonly demands = new Map<string, Demand[]>();

  constructor(
    private readonly cache: TileCache,
    private readonly options: PlanOptions,
  ) {}

  /** If it throws, cancelling `outputs` undoes all that it did. */
  plan(outputs: readonly Task[]): void {
    const roots = stepsOf(
      outputs.flatMap(({ inputs }) => inputs.flatMap(({ channels }) => channels.map(({ source }) => source))),
    );
    const steps = allSteps(roots);
    const groups = groupPixelSteps(steps, roots, ({ hash }) => this.cache.isExpected(hash) || this.cache.has(hash));
    const { notice } = this.options;

    for (const task of outputs) this.noteDemands(task);
    for (const step of steps) {
      const demands = this.demands.get(step.hash);
      if (!demands) continue;
      this.demands.delete(step.hash);
      try {
        this.planStep(
          step,
          demands,
          step.kind === "stage" ? stageTasks(step, notice) : kernelTasks(groups.get(step.hash)!, notice),
        );
      } catch (error) {
        throw blame(error, step.owner!);
      }
    }
  }

  private noteDemands(task: Task): void {
    for (const input of task.inputs) {
      const seen = input.edges === "repeat" ? nearestPart(input.box, input.imageBox) : input.box;
      for (const channel of input.channels) {
        const { step } = channel.source;
        const box = boxes.intersect(seen, channel.source.box);
        if (step && !boxes.isEmpty(box)) getOrMake(this.demands, step.hash, () => []).push({ task, channel, box });
      }
    }
  }

  private planStep(step: Step, demands: readonly Demand[], makeTask: TaskMaker): void {
    const isWhole = step.kind === "stage" && step.rows === "all";
    const bands = new Bands(step.box, step.kind === "stage" ? step.rows : 1);
    const guessesWide = this.cache.isExpected(step.hash) && boxes.width(step.box) <= WIDEST_GUESS;
    let pixels = 0;

    for (const [band, unmet] of this.unmetByBand(step, demands, bands)) {
      const clusters = isWhole || guessesWide ? [{ box: bands.boxOf(band), demands: unmet }] : clustersOf(unmet);
      for (const { box, demands: served } of clusters) {
        checkSize(box);
        pixels += boxes.area(box);
        if (pixels > MAX_PIXELS_A_STEP)
          throw new OpError("over 2^31 of its pixels are needed for one frame, which is the limit");
        const channels = isWhole
          ? step.channels
          : [...new Set(served.map(({ channel }) => channel.source.name))].sort();
        const task = makeTask({ box, channels });
        task.tile = { hash: step.hash, band, box, channels, task, block: undefined, readers: new Set(), keep: false };
        this.cache.add(task.tile);
        for (const demand of served) this.serve(demand, task.tile);
        this.noteDemands(task);
      }
    }
  }

  /** Serves what it can from the cache. */
  private unmetByBand(step: Step, demands: readonly Demand[], bands: Bands): Map<number, Demand[]> {
    const unmet = new Map<number, Demand[]>();
    for (const demand of demands) {
      for (const band of bands.touching(demand.box)) {
        const box = boxes.intersect(demand.box, bands.boxOf(band));
        const tile = this.cache.take(step.hash, band, box, demand.channel.source.name);
        if (tile) this.serve(demand, tile);
        else getOrMake(unmet, band, () => []).push({ ...demand, box });
      }
    }
    return unmet;
  }

  private serve({ task, channel }: Demand, tile: Tile): void {
    channel.tiles.push(tile);
    task.read(tile);
    tile.keep ||= this.options.keep;
  }
}
