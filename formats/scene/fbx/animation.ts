import { type Curve, curveOf } from "./curve.ts";
import type { FbxObject } from "./objects.ts";

export interface Timing {
  readonly rate: number;
  /** The take that the file opens with. */
  readonly current: string;
  readonly isBlenders: boolean;
}

const layerOf = (node: FbxObject): FbxObject | undefined => node.targetOf("AnimationLayer");
const takeOf = (node: FbxObject): FbxObject | undefined => layerOf(node)?.targetOf("AnimationStack");

/** One object's properties over time. */
export class Animated {
  readonly warnings: string[] = [];
  /** By property, a curve for each of its numbers that moves. */
  readonly curves = new Map<string, (Curve | undefined)[]>();

  constructor(
    readonly object: FbxObject,
    { rate, current, isBlenders }: Timing,
  ) {
    const { name } = object;
    const nodes = object.sources.filter(
      (each) => each.object.type === "AnimationCurveNode" && each.object.sources.length > 0,
    );
    const takes = [...new Set(nodes.flatMap((each) => takeOf(each.object) ?? []))];
    // Blender writes a take for each pair of an object and an action, and names an object's own action after it.
    const ownAction = takes.find((take) => take.name === `${name}|${name}Action`);
    const take = ownAction ?? takes.find((each) => each.name === current) ?? takes[0];
    if (takes.length > 1 && !ownAction)
      this.warnings.push(`${name} has several takes, of which ${take!.name} is played`);
    // It also moves each action to time zero, and forgets its first frame. Only the take of the whole scene is left in place.
    const start = isBlenders && take?.name.includes("|") ? 1 : 0;

    for (const { object: node, property = "" } of nodes.filter((each) => takeOf(each.object) === take)) {
      if (this.curves.has(property)) {
        this.warnings.push(`${name} has layers of animation, of which only the first is played`);
        continue;
      }
      const parts =
        node.own.has("d|X") || node.sourcesOf("AnimationCurve", "d|X").length > 0
          ? ["d|X", "d|Y", "d|Z"]
          : [node.sources[0]!.property];
      const curves = parts.map((part) => node.sourcesOf("AnimationCurve", part)[0]);
      this.curves.set(
        property,
        curves.map((curve) => curve && curveOf(curve.record, name, rate, start)),
      );
    }
  }

  get frames(): Float64Array[] {
    return [...this.curves.values()].flat().flatMap((curve) => (curve ? [curve.frames] : []));
  }

  numbers(property: string, frame: number, fallback: readonly number[]): number[] {
    const [stated, curves] = [this.object.stated(property), this.curves.get(property)];
    return fallback.map((each, part) => curves?.[part]?.at(frame) ?? stated?.[part] ?? each);
  }

  number(property: string, frame: number, fallback: number): number {
    return this.numbers(property, frame, [fallback])[0]!;
  }
}
