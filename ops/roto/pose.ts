import { type Log, type Matrix, matrices, type ShapesMoment } from "bipack/sdk";
import { nameOf, shows } from "./items.ts";
import type { Item, MotionPort } from "./shapes.ts";
import { bezierOf } from "./spline.ts";
import { matrixOf } from "./transform.ts";

export interface Posing {
  /** The items at `frame`. They decide what shows, so that a shape lives for the whole of a shutter or not at all. */
  readonly atFrame: readonly Item[];
  readonly frame: number;
  readonly pixelAspect: number;
  /** The matrix of each port that `portsFollowed` lists. One that is left out holds still. */
  readonly motions: ReadonlyMap<string, Matrix>;
}

/** The motions that move the shapes which show at a frame. */
export function portsFollowed(items: readonly Item[], frame: number, outer: Item["motion"] = "motion"): MotionPort[] {
  const ports = items.flatMap((item) => {
    const port = item.motion ?? outer;
    if (!shows(item, frame)) return [];
    return item.type === "layer" ? portsFollowed(item.shapes, frame, port) : port === "none" ? [] : [port];
  });
  return [...new Set(ports)];
}

/** The tree of shapes and layers at one time, as a flat list in which each shape has its own matrix. */
export function poseOf(items: readonly Item[], { atFrame, frame, pixelAspect, motions }: Posing): ShapesMoment {
  const { shapes, layers }: ShapesMoment = { shapes: [], layers: [] };
  function add(now: readonly Item[], deciding: readonly Item[], outer: Matrix | undefined, outerPort: string): void {
    for (const [index, item] of now.entries()) {
      const decider = deciding[index]!;
      if (!shows(decider, frame)) continue;
      const [name, opacity, port] = [nameOf(item, index), item.opacity ?? 1, item.motion ?? outerPort];
      const moved = item.transform
        ? matrices.chain(matrixOf(item.transform, pixelAspect), outer ?? matrices.identity)
        : outer;
      if (item.type === "layer") {
        const layer = { name, start: shapes.length, end: 0, opacity };
        layers.push(layer);
        add(item.shapes, (decider as typeof item).shapes, moved, port);
        layer.end = shapes.length;
        continue;
      }
      const motion = motions.get(port) ?? matrices.identity;
      const [r = 1, g = 1, b = 1, a = 1] = item.color ?? [];
      shapes.push({
        name,
        points: bezierOf(item),
        matrix: moved ? matrices.chain(moved, motion) : motion,
        open: item.open ?? false,
        feather: item.feather ?? 0,
        opacity,
        color: [r, g, b, a],
        operation: item.operation ?? "over",
        invert: Boolean(item.invert),
      });
    }
  }
  add(items, atFrame, undefined, "motion");
  return { shapes, layers };
}

export function stacked(under: ShapesMoment, over: ShapesMoment): ShapesMoment {
  const { length } = under.shapes;
  const raised = over.layers.map((layer) => ({ ...layer, start: layer.start + length, end: layer.end + length }));
  return { shapes: [...under.shapes, ...over.shapes], layers: [...under.layers, ...raised] };
}

export function warnOfLifetimes(items: readonly Item[], log: Log): void {
  for (const [index, item] of items.entries()) {
    const [first, last] = item.lifetime ?? [0, 0];
    if (last < first)
      log.warn(`${nameOf(item, index)} never shows: its lifetime ends at ${last}, before it starts at ${first}`);
    if (item.type === "layer") warnOfLifetimes(item.shapes, log);
  }
}
