import { Unreadable } from "../../source.ts";
import { frameOfKey, mix, spanAt } from "../keys.ts";
import { slerp } from "../space.ts";
import type { Opinion } from "./compose.ts";
import type { Attribute, UsdValue } from "./layer.ts";

/** An attribute as the stage has it. */
export interface Resolved {
  readonly interpolation?: string;
  /** Those of its samples. */
  readonly frames: ArrayLike<number>;
  at(frame: number): UsdValue | undefined;
}

const isBlended = (type: string): boolean => !/^(u?int|uchar|bool|token|string|asset)/.test(type);

function between(from: UsdValue, to: UsdValue, share: number, type: string): UsdValue {
  if (share === 0 || !isBlended(type)) return from;
  if (typeof from === "number" && typeof to === "number") return from + (to - from) * share;
  const [first, second] = [from, to] as ArrayLike<number>[];
  if (!first?.length || first.length !== second?.length) return from;
  return (type.startsWith("quat") ? slerp : mix)(first, second, share);
}

const hasValue = ({ value, samples, hasSpline }: Attribute = {}): boolean =>
  value !== undefined || Boolean(samples?.times.length || hasSpline);

/** A prim with all that its layers say of it. */
export class Prim {
  private readonly resolved = new Map<string, Resolved>();

  constructor(
    readonly path: string,
    private readonly opinions: readonly Opinion[],
    private readonly framesPerCode: number,
  ) {}

  get type(): string {
    return this.opinions.find(({ spec }) => spec.type !== "")?.spec.type ?? "";
  }

  /** Whether it is defined and active, and no class. */
  get exists(): boolean {
    const active = this.opinions.find(({ spec }) => spec.metadata.has("active"))?.spec.metadata.get("active") ?? true;
    return Boolean(active) && this.opinions.find(({ spec }) => spec.specifier !== "over")?.spec.specifier === "def";
  }

  get hasClips(): boolean {
    return this.opinions.some(({ spec }) => spec.metadata.has("clips"));
  }

  /** By name, the type of each attribute. */
  get attributeTypes(): Map<string, string | undefined> {
    return new Map(
      this.opinions.flatMap(({ spec }) => [...spec.attributes].map(([name, { type }]) => [name, type] as const)),
    );
  }

  attribute(name: string): Resolved {
    if (!this.resolved.has(name)) this.resolved.set(name, this.resolve(name));
    return this.resolved.get(name)!;
  }

  /** Undefined if it has no value. */
  get<Value extends UsdValue>(name: string, frame: number): Value | undefined {
    return (this.attribute(name).at(frame) ?? undefined) as Value | undefined;
  }

  private resolve(name: string): Resolved {
    const said = this.opinions.map(({ spec }) => spec.attributes.get(name));
    const interpolation = said.find((each) => each?.interpolation)?.interpolation;
    const strongest = said.findIndex(hasValue);
    const { value, samples, hasSpline, type = "" } = said[strongest] ?? {};
    if (!samples?.times.length) {
      if (hasSpline)
        throw new Unreadable(`${this.path}.${name} is a spline, which cannot be read: export it with time samples`);
      return { interpolation, frames: [], at: () => value };
    }
    const { offset, scale } = this.opinions[strongest]!;
    const frames = Float64Array.from(samples.times, (time) => frameOfKey((offset + scale * time) * this.framesPerCode));
    function at(frame: number): UsdValue {
      const { before, after, share } = spanAt(frames, frame);
      return between(samples!.values[before]!, samples!.values[after]!, share, type);
    }
    return { interpolation, frames, at };
  }
}
