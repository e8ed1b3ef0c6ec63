// The data that expressions read, as in `Tracker1.tracks.left.x`.
import { type DataLink, type DataReading, spellDataLink } from "../../../comp/evaluate/data-link.ts";
import { readData } from "../../../comp/evaluate/read-data.ts";
import { Recent } from "../../base/recent.ts";
import { blame } from "../../bundles/blame.ts";
import type { DataValue } from "../../data/values.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

const MOST_DERIVED_KEPT = 10_000;

/** An expression has asked for what a node derives at a frame, which has to be worked out first. */
export class DataWanted {
  constructor(
    readonly node: string,
    readonly frame: number,
  ) {}

  get key(): string {
    return `${this.node}@${this.frame}`;
  }
}

/** A read of stored data, which the job has yet to raise its doubts about. */
interface StoredRead {
  readonly reader: string;
  readonly link: DataLink;
  readonly time: number;
  /** Set if the data has nothing for the link at that time, so that another frame's value holds. */
  readonly heldFrom: number | undefined;
}

/** Answers the links of one job's expressions that lead into data. */
export class LinkedData {
  /** By the key of a `DataWanted`. */
  readonly derived = new Recent<string, DataValue>(MOST_DERIVED_KEPT);
  readonly reads: StoredRead[] = [];
  /** Hears of each time at which a node's stored data is about to be read. */
  onStored: ((node: string, time: number) => void) | undefined;

  constructor(
    private readonly loaded: LoadedComp,
    private readonly storedValue: (node: string, knob: string) => DataValue,
  ) {}

  /** It may throw `DataWanted`. */
  read(link: DataLink, time: number, reader: string): DataReading {
    if (link.knob === undefined) return this.readDerived(link, time);
    this.onStored?.(link.node, time);
    const value = this.storedValue(link.node, link.knob);
    const [reading, heldFrom] = this.readOrHold(value, link, time);
    if ("value" in reading) this.reads.push({ reader, link, time, heldFrom });
    return reading;
  }

  private readDerived(link: DataLink, time: number): DataReading {
    const wanted = new DataWanted(link.node, time);
    const value = this.derived.get(wanted.key);
    if (!value) throw wanted;
    return this.readOrHold(value, link, time)[0];
  }

  /** Where the data has no such thing, as while a track is lost, the nearest frame that has it stands in. */
  private readOrHold(value: DataValue, link: DataLink, time: number): [DataReading, heldFrom?: number] {
    const { moments } = value;
    if (!moments) return [this.readMoment(value, value.valueFor(this.loaded.opOf(link.node)), link)];
    const nearest = moments.at(time);
    if (!nearest) return [{ fault: `${spellDataLink({ ...link, path: [] })} holds no frames` }];
    const reading = this.readMoment(value, nearest.moment, link);
    if (!("fault" in reading)) return nearest.frame === time ? [reading] : [reading, nearest.frame];
    for (const { frame, moment } of moments.entries.toSorted(
      (a, b) => Math.abs(a.frame - time) - Math.abs(b.frame - time),
    )) {
      const other = this.readMoment(value, moment, link);
      if (!("fault" in other)) return [other, frame];
    }
    return [reading];
  }

  private readMoment({ type }: DataValue, moment: unknown, link: DataLink): DataReading {
    const { type: declared, bundle } = this.loaded.registry.type(type);
    try {
      return readData(link.field === undefined ? moment : declared.fields![link.field]!(moment as never), link);
    } catch (error) {
      throw blame(error, { node: link.node, bundle });
    }
  }
}
