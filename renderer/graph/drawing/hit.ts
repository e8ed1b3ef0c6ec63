import type { Drawing, Shape } from "./drawing.ts";
import { contains, distance, encloses, grow, nearestOnLine, type Point, type Rect } from "./geometry.ts";
import { gripOf, outputOf, type Port } from "./ports.ts";

const PORT_REACH = 9;
const WIRE_REACH = 5;
const CORNER = 16;

export type Hit =
  | { readonly kind: "body" | "output" | "corner"; readonly shape: Shape }
  | { readonly kind: "input" | "wire"; readonly shape: Shape; readonly port: Port };

export const isWirable = ({ face }: Shape): boolean => face.kind === "node" || face.kind === "dot";

/** The strip by which a backdrop is dragged. The rest of it is empty space, where a box can be drawn. */
export const titleBarOf = ({ box, face }: Shape): Rect => ({ ...box, height: Math.round(face.fontSize! * 1.35) + 8 });

/** The nodes that lie on a backdrop. */
export function carriedBy(drawing: Drawing, backdrop: Shape): string[] {
  if (backdrop.face.kind !== "backdrop") return [];
  return [...drawing.values()]
    .filter((shape) => (isWirable(shape) ? contains(backdrop.box, shape.position) : encloses(backdrop.box, shape.box)))
    .filter((shape) => shape !== backdrop)
    .map(({ name }) => name);
}

function nearest(candidates: Iterable<readonly [Hit, number]>, reach: number): Hit | undefined {
  let [best, least]: [Hit | undefined, number] = [undefined, reach];
  for (const [hit, gap] of candidates) if (gap < least) [best, least] = [hit, gap];
  return best;
}

function* portsNear(shapes: readonly Shape[], point: Point): Generator<readonly [Hit, number]> {
  for (const shape of shapes.filter(isWirable)) {
    const [x, y] = outputOf(shape);
    yield [{ kind: "output", shape }, distance([x, y + 3], point)];
    for (const port of shape.ports) yield [{ kind: "input", shape, port }, distance(gripOf(port), point)];
  }
}

function* wiresNear(shapes: Iterable<Shape>, point: Point): Generator<readonly [Hit, number]> {
  for (const shape of shapes) {
    for (const port of shape.ports) {
      if (port.from) yield [{ kind: "wire", shape, port }, distance(nearestOnLine(port.from, port.at, point), point)];
    }
  }
}

export const wireAt = (shapes: Iterable<Shape>, point: Point, reach: number): Hit | undefined =>
  nearest(wiresNear(shapes, point), reach);

function backdropAt(shapes: readonly Shape[], point: Point, zoom: number): Hit | undefined {
  for (const shape of shapes.filter(({ face }) => face.kind === "backdrop").sort((a, b) => a.box.width - b.box.width)) {
    const { x, y, width, height } = shape.box;
    if (distance([x + width, y + height], point) < CORNER / Math.min(zoom, 1)) return { kind: "corner", shape };
    if (contains(titleBarOf(shape), point)) return { kind: "body", shape };
  }
  return undefined;
}

/** What is under a point. Ports are easier to hit than they look, yet never at the cost of a node's body. */
export function hitTest(drawing: Drawing, point: Point, zoom: number): Hit | undefined {
  const reach = PORT_REACH / Math.min(Math.max(zoom, 0.6), 1);
  const near = [...drawing.values()].filter(({ box }) => contains(grow(box, 2 * reach), point));
  const bodyAt = (margin: number): Hit | undefined => {
    const shape = near.findLast(({ face, box }) => face.kind !== "backdrop" && contains(grow(box, margin), point));
    return shape && { kind: "body", shape };
  };
  return (
    bodyAt(0) ??
    nearest(portsNear(near, point), reach) ??
    bodyAt(3) ??
    wireAt(drawing.values(), point, WIRE_REACH / zoom) ??
    backdropAt(near, point, zoom)
  );
}
