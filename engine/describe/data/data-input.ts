import type { TimedData } from "../../../sdk/timed-data.ts";
import { hashOf } from "../../base/hash.ts";
import type { LinkedOp } from "../../bundles/registry.ts";
import type { DataValue } from "../../data/values.ts";
import type { DataRead, Described, Describing } from "../described.ts";
import { lackOf, remedyFor } from "./lacking.ts";
import { type DataSource, plainValue, type Sample } from "./source.ts";

/** One data port of a node at a frame. It hands the op its data, and remembers at which times that was read. */
export class DataInput implements DataRead {
  private readonly samples = new Map<number, Sample>();

  constructor(
    readonly port: string,
    private readonly source: DataSource,
    private readonly op: LinkedOp,
    private readonly describer: Describing,
    /** Hears of a node whose images have arrived in the data. */
    private readonly onImagesFrom: (derivedBy: Described) => void,
  ) {}

  /** For a port that knows nothing of time. */
  async plain(frame: number): Promise<DataValue> {
    await this.read(frame);
    return plainValue(this.source, frame);
  }

  timed(): TimedData<unknown> {
    const momentOf = ({ value, frame }: Sample): unknown =>
      value.moments ? value.momentAt(frame) : value.valueFor(this.op);
    return {
      at: async (frame) => momentOf(await this.read(frame)),
      require: async (frame, options) => {
        const sample = await this.read(frame);
        if (!sample.value.covers(sample.frame)) throw lackOf(this.describer.context.loaded, sample, options?.knob);
        return momentOf(sample);
      },
      frames: () => this.source.frames(),
      covers: async (frame) => {
        const sample = await this.source.sample(frame);
        return sample.value.covers(sample.frame);
      },
      origin: async (frame) => {
        const sample = await this.source.sample(frame);
        const frames = sample.value.moments?.frames ?? [];
        return {
          node: sample.node,
          frame: sample.frame,
          frames,
          remedy: remedyFor(this.describer.context.loaded, sample),
        };
      },
    };
  }

  /** Stored digests rest on the hash of the whole, so it is that alone unless the op has read beyond the whole. */
  async digest(): Promise<string> {
    const whole = await this.source.whole();
    const beyond: [number, string][] = [];
    for (const [frame, { value, frame: time, derivedBy }] of this.samples) {
      if (!derivedBy || (whole.moments && (await this.source.spans(frame)))) continue;
      const isSame = whole.moments
        ? hashOf(whole.moments.at(frame)?.moment) === hashOf(value.momentAt(time))
        : value.hash === whole.hash;
      if (!isSame) beyond.push([frame, value.hash]);
    }
    beyond.sort(([a], [b]) => a - b);
    return beyond.length === 0 ? whole.hash : hashOf(whole.hash, beyond);
  }

  private async read(frame: number): Promise<Sample> {
    if (!Number.isFinite(frame)) throw new TypeError(`${this.port} cannot be read at frame ${frame}`);
    const sample = await this.source.sample(frame);
    if (sample.derivedBy && sample.value.images.length > 0 && !this.samples.has(frame))
      this.onImagesFrom(sample.derivedBy);
    const { context, jobFrame } = this.describer;
    if (context.dataInUse.has(sample.node))
      context.storedReads.push({ node: sample.node, time: sample.frame, jobFrame });
    this.samples.set(frame, sample);
    return sample;
  }
}
