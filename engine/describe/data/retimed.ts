// Data that has come through a time op. At each time it is the data of the input time that the op shows then.
import { portName } from "../../../comp/document/ports.ts";
import { ProblemError } from "../../../comp/problems/problem.ts";
import { frameRange } from "../../../comp/settings/frames.ts";
import type { TypeReference } from "../../../sdk/catalog.ts";
import type { AtFrame, DataType } from "../../../sdk/data-type.ts";
import { OpError } from "../../../sdk/errors.ts";
import { getOrMake } from "../../base/recent.ts";
import { blame } from "../../bundles/blame.ts";
import { DataValue } from "../../data/values.ts";
import type { Describing } from "../described.ts";
import { frameContextOf } from "../frame-context.ts";
import type { DataSource, Sample } from "./source.ts";

interface InputTime {
  readonly source: string;
  readonly frame: number;
}

/** Beyond the comp's range, the search for more frames ends after this many that show nothing new. */
const FRAMES_WITHOUT_NEWS = 50;
const LONGEST_SEARCH = 100_000;

export async function inputTimeOf(describer: Describing, node: string, frame: number): Promise<InputTime> {
  const { loaded, cancellation } = describer.context;
  const { declaration, description } = loaded.opOf(node);
  await cancellation.yieldIfDue();
  try {
    const shown = await declaration.inputTime!(await frameContextOf(describer, node, frame));
    const numbered = Object.entries(description.inputs).find(([, { kind }]) => kind === "images");
    const isNumbered = typeof shown === "object" && numbered !== undefined;
    const port = isNumbered ? portName(...numbered, shown.index) : description.mainInput!;
    const time = typeof shown === "object" ? shown.frame : shown;
    const source = loaded.comp.nodes[node]!.inputs?.[port];
    if (!Number.isFinite(time)) throw new TypeError(`inputTime must give a frame, not ${time}`);
    if (source === undefined) throw new OpError(`it has no data to pass on, since ${port} is unplugged`);
    return { source, frame: time };
  } catch (error) {
    throw blame(error, loaded.ownerOf(node));
  }
}

export class RetimedSource implements DataSource {
  key = "";
  private readonly inputs = new Map<string, Promise<DataSource>>();

  private constructor(
    private readonly describer: Describing,
    private readonly node: string,
    private readonly type: TypeReference,
    private readonly now: number,
    private readonly open: (source: string, frame: number) => Promise<DataSource>,
  ) {}

  /** `open` gives the data that one of the node's inputs carries, as it is routed at a frame. */
  static async open(
    describer: Describing,
    node: string,
    type: TypeReference,
    now: number,
    open: (source: string, frame: number) => Promise<DataSource>,
  ): Promise<DataSource> {
    const retimed = new RetimedSource(describer, node, type, now, open);
    const { source, frame } = await inputTimeOf(describer, node, now);
    const input = await getOrMake(retimed.inputs, source, () => open(source, frame));
    retimed.key = `${node} ${type.id} ${type.version} (${input.key})`;
    await retimed.warnIfUnmoved();
    return retimed;
  }

  async sample(frame: number): Promise<Sample> {
    const [input, time] = await this.inputAt(frame);
    return input.sample(time);
  }

  async spans(frame: number): Promise<boolean> {
    const [input, time] = await this.inputAt(frame);
    return input.spans(time);
  }

  async frames(): Promise<readonly number[]> {
    const { dataFrames } = this.describer.context;
    const frames = dataFrames.get(this.key) ?? (this.declared.timeline ? await this.findFrames() : []);
    dataFrames.set(this.key, frames);
    return frames;
  }

  async whole(): Promise<DataValue> {
    if (!this.declared.timeline) return (await this.sample(this.now)).value;
    const { context } = this.describer;
    return context.wholeData(this.key, async () => {
      const moments: AtFrame<unknown>[] = [];
      for (const frame of await this.frames()) {
        const sample = await this.sample(frame);
        moments.push({ frame, moment: sample.value.momentAt(sample.frame) });
      }
      return DataValue.ofMoments(context.loaded.registry, this.type, moments);
    });
  }

  private get declared(): DataType {
    return this.describer.context.loaded.registry.type(this.type).type;
  }

  private async inputAt(frame: number): Promise<[DataSource, number]> {
    const shown = await inputTimeOf(this.describer, this.node, frame);
    // The input that shows now is open already. Any other is routed at one fixed frame, so that all frames agree.
    const { first } = this.describer.context.loaded.settings;
    return [await getOrMake(this.inputs, shown.source, () => this.open(shown.source, first)), shown.frame];
  }

  /** A type that has no timeline may hold frames all the same, which would then be read at the wrong times. */
  private async warnIfUnmoved(): Promise<void> {
    const { timeline, timeless } = this.declared;
    if (timeline || timeless || (await this.sample(this.now)).derivedBy) return;
    const { loaded, toolsFor } = this.describer.context;
    toolsFor(loaded.ownerOf(this.node), this.describer.jobFrame).log.warn(
      `it passes ${this.type.id} on unchanged, since that type does not say how it changes over time`,
    );
  }

  /** The input time at a frame for which there is data. The op's knobs need not make sense at every frame. */
  private async spannedTime(frame: number): Promise<number | undefined> {
    try {
      const [input, time] = await this.inputAt(frame);
      return (await input.spans(time)) ? time : undefined;
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  /** The frames beyond `edge` that have data, for as long as the input's time keeps moving. */
  private async framesBeyond(edge: number, step: 1 | -1): Promise<number[]> {
    const found: number[] = [];
    let [lastNews, lastTime] = [edge, await this.spannedTime(edge)];
    for (let frame = edge + step; Math.abs(frame - lastNews) <= FRAMES_WITHOUT_NEWS; frame += step) {
      const time = await this.spannedTime(frame);
      if (time === undefined) continue;
      if (found.push(frame) > LONGEST_SEARCH) break;
      if (time !== lastTime) [lastNews, lastTime] = [frame, time];
    }
    return found.filter((frame) => Math.abs(frame - edge) <= Math.abs(lastNews - edge));
  }

  private async framesAround(first: number, last: number): Promise<number[]> {
    const within: number[] = [];
    for (const frame of frameRange(first, last)) if ((await this.spannedTime(frame)) !== undefined) within.push(frame);
    return [...(await this.framesBeyond(first, -1)).reverse(), ...within, ...(await this.framesBeyond(last, 1))];
  }

  /** A time op says only which input time each frame shows, so the frames that have data must be searched for. */
  private async findFrames(): Promise<number[]> {
    const { first, last } = this.describer.context.loaded.settings;
    const near = await this.framesAround(first, last);
    if (near.length > 0) return near;
    // The op may have slid all the data far from the comp's range.
    const [input, time] = await this.inputAt(first);
    const [start] = await input.frames();
    const slid = start === undefined ? first : Math.round(start + first - time);
    return this.framesAround(slid, slid);
  }
}
