import type { DataValue } from "../../data/values.ts";
import type { Described } from "../described.ts";

/** Where to find what a wire carries at one time. */
export interface Sample {
  /** The node that stores or derives the data. */
  readonly node: string;
  /** The time there, after any time ops. */
  readonly frame: number;
  readonly value: DataValue;
  /** Set if the value was worked out for this very time: the node as it was then, with its inputs. */
  readonly derivedBy?: Described;
}

/** The data on a wire, at any time. Switches and `disable` have been decided at the frame being described. */
export interface DataSource {
  /** Within a job, sources with the same key hold the same frames. */
  readonly key: string;
  sample(frame: number): Promise<Sample>;
  /** The frames that `whole` holds. What is derived for any time counts as holding the comp's range. */
  frames(): Promise<readonly number[]>;
  /** Whether this time lies among those frames. */
  spans(frame: number): Promise<boolean>;
  /** All its frames in one value or, for a type with no timeline, its value at the frame being described. */
  whole(): Promise<DataValue>;
}

/** A value that exists already. */
export function fixedSource(node: string, value: DataValue): DataSource {
  const frames = (): readonly number[] => value.moments?.frames ?? [];
  return {
    key: `${node} ${value.hash}`,
    sample: async (frame) => ({ node, frame, value }),
    frames: async () => frames(),
    spans: async (frame) => frame >= frames()[0]! && frame <= frames().at(-1)! && value.covers(frame),
    whole: async () => value,
  };
}

/** What a port that knows nothing of time gets: the whole, and this very time too if it can be derived or blended. */
export async function plainValue(source: DataSource, frame: number): Promise<DataValue> {
  const whole = await source.whole();
  if (!whole.moments || whole.moments.has(frame)) return whole;
  const sample = await source.sample(frame);
  const isBlended = !Number.isInteger(frame) && whole.moments.canBlend && (await source.spans(frame));
  if (!sample.derivedBy && !isBlended) return whole;
  const added = { frame, moment: sample.value.momentAt(sample.frame) };
  return whole.withMoments([...whole.moments.entries, added].sort((a, b) => a.frame - b.frame));
}
