import { type CompNode, own } from "../../../comp/document/document.ts";
import { MASK } from "../../../comp/edits/wiring.ts";
import { type Face, PORT_PITCH } from "./face.ts";
import { distance, exitPoint, type Point, type Rect } from "./geometry.ts";

/** How far an unplugged port stands off its node. */
const STUB = 7;
const CROWDED = 12;

export interface Body {
  readonly name: string;
  readonly face: Face;
  readonly position: Point;
  readonly box: Rect;
}

export interface Port {
  readonly name: string;
  /** The id of the data type that it wants. */
  readonly type?: string;
  readonly isMinor: boolean;
  /** The node that it is wired to, which may lie inside a group, or not exist. */
  readonly source?: string;
  readonly side: "top" | "left" | "right" | "bottom";
  /** Where it meets its node. */
  readonly at: Point;
  /** Where its wire starts, if it has one to draw. */
  readonly from?: Point;
}

export const outputOf = ({ position, box }: Body): Point => [position[0], box.y + box.height];

function sideOf({ x, y, width, height }: Rect, [atX, atY]: Point): Port["side"] {
  const gaps = { top: atY - y, left: atX - x, right: x + width - atX, bottom: y + height - atY };
  return (["top", "left", "right", "bottom"] as const).find((side) => gaps[side] < 0.01) ?? "top";
}

/** The first place along the top edge that is clear, from `x` outwards and left first. */
function clearSlot({ box }: Body, x: number, taken: readonly Point[]): Point {
  for (let step = 0; step < 2 * (taken.length + 2); step++) {
    const slot: Point = [x + Math.ceil(step / 2) * PORT_PITCH * (step % 2 ? -1 : 1), box.y];
    const isOnEdge = slot[0] >= box.x && slot[0] <= box.x + box.width;
    if (isOnEdge && taken.every((other) => distance(other, slot) >= CROWDED)) return slot;
  }
  return [x, box.y];
}

/**
 * A wire runs straight from centre to centre, so its port is wherever it meets the node. A mask keeps to the side,
 * and unplugged ports take the free places along the top.
 */
export function placePorts(body: Body, inputs: CompNode["inputs"], sources: readonly (Body | undefined)[]): Port[] {
  const { box, position, face } = body;
  const taken: Point[] = [];
  const place = (index: number): Port => {
    const [port, above] = [face.ports[index]!, sources[index]];
    let at: Point;
    if (port.name === MASK) {
      at = [above && above.position[0] < position[0] ? box.x : box.x + box.width, position[1]];
      if (taken.some((other) => distance(other, at) < CROWDED)) at = [at[0], box.y + box.height - 2];
    } else {
      at = above ? exitPoint(box, position, above.position) : [position[0], box.y];
      if (taken.some((other) => distance(other, at) < CROWDED)) at = clearSlot(body, at[0], taken);
    }
    taken.push(at);
    const from = above && exitPoint(above.box, above.position, at);
    return { ...port, source: own(inputs, port.name), side: sideOf(box, at), at, from };
  };
  const wired = sources.map((source, index) => source && place(index));
  return wired.map((port, index) => port ?? place(index));
}

/** The point to take hold of. */
export function gripOf({ at: [x, y], side, from }: Port): Point {
  const reach = from ? STUB / 2 : STUB - 2;
  if (side === "left" || side === "right") return [side === "left" ? x - reach : x + reach, y];
  return [x, side === "top" ? y - reach : y + reach];
}
