import { boxes } from "../../sdk/box.ts";
import { OpError } from "../../sdk/errors.ts";
import { getOrMake } from "../base/recent.ts";
import { blame } from "../bundles/blame.ts";
import { allSteps, type PixelStep, type Step, stepsOf } from "../graph/steps.ts";
import type { TileCache } from "../run/cache.ts";
import type { Assignment, Task, Tile } from "../run/task.ts";
import { nearestPart } from "../worker/gather.ts";
import { Bands } from "./bands.ts";
import { type Cluster, channelsOf, clustersOf, copiesOf, type Demand } from "./demands.ts";
import { groupPixelSteps } from "./fusion.ts";
import { asParts, canBePart } from "./parts.ts";
import { shouldPassThrough } from "./pass-through.ts";
import { checkSize, kernelTasks, stageTasks, type TaskMaker } from "./step-tasks.ts";

/** A step that later frames will want too is computed this wide at most, in case they want another part. */
const WIDEST_GUESS = 8192;
const MAX_PIXELS_A_STEP = 2 ** 31;

export interface PlanOptions {
  /** Caches every tile, for a caller that cannot say what it will ask for next. */
  readonly keep: boolean;
  /** Whether no other request will want this step, so that its tiles need not be shared. */
  readonly isUsedOnce?: (hash: string) => boolean;
  readonly notice: Assignment["notice"];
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
        if (step.kind === "stage") this.planStep(step, demands, stageTasks(step, notice));
        else this.planKernel(groups.get(step.hash)!, demands);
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

  private isPrivate({ hash }: Step): boolean {
    return this.options.isUsedOnce?.(hash) === true && !this.cache.has(hash) && !this.cache.isExpected(hash);
  }

  private planKernel(group: readonly PixelStep[], own: readonly Demand[]): void {
    const step = group[0]!;
    const isCandidate = (above: Step): boolean => {
      const others = this.demands.get(above.hash);
      return others !== undefined && canBePart(above) && this.isPrivate(above) && shouldPassThrough(step, own, others);
    };
    const source = this.isPrivate(step) ? group.at(-1)!.upstream.find(isCandidate) : undefined;
    const others = source ? this.demands.get(source.hash)! : [];
    if (source) this.demands.delete(source.hash);
    for (const { channel } of others) channel.isCopy = true;
    this.planStep(step, [...own, ...others], kernelTasks(group, this.options.notice, source));
  }

  private planStep(step: Step, demands: readonly Demand[], makeTask: TaskMaker): void {
    const parts = this.isPrivate(step) ? asParts(step, demands) : undefined;
    const isWhole = step.kind === "stage" && step.rows === "all";
    let pixels = 0;

    for (const { box, demands: served, band = 0 } of parts ?? this.unmetClusters(step, demands)) {
      checkSize(box);
      pixels += boxes.area(box);
      if (pixels > MAX_PIXELS_A_STEP)
        throw new OpError("over 2^31 of its pixels are needed for one frame, which is the limit");
      const channels = isWhole ? step.channels : channelsOf(served);
      const copies = copiesOf(served);
      const task = makeTask({ box, channels }, copies);
      task.tile = {
        hash: step.hash,
        band,
        box,
        channels,
        copies,
        task,
        block: undefined,
        readers: new Set(),
        keep: false,
      };
      if (parts) {
        served[0]!.task.parent.adopt(task);
        for (const { channel } of served) channel.tiles.push(task.tile);
      } else {
        this.cache.add(task.tile);
        for (const demand of served) this.serve(demand, task.tile);
      }
      this.noteDemands(task);
    }
  }

  /** The tiles that the cache lacks, band by band. */
  private *unmetClusters(step: Step, demands: readonly Demand[]): Generator<Cluster> {
    const rows = step.kind === "stage" ? step.rows : 1;
    const bands = new Bands(step.box, rows);
    const guessesWide = this.cache.isExpected(step.hash) && boxes.width(step.box) <= WIDEST_GUESS;
    for (const [band, unmet] of this.unmetByBand(step, demands, bands)) {
      if (rows === "all" || guessesWide) yield { band, box: bands.boxOf(band), demands: unmet };
      else for (const cluster of clustersOf(unmet)) yield { band, ...cluster };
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
    task.parent.read(tile);
    tile.keep ||= this.options.keep;
  }
}
