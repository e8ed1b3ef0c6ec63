import { type Matrix4, matrices4, type XYZ } from "bipack/sdk";
import { cross, dot, inverseOf, middleOf, minus, plus, sizeOf, UNTURNED, unit, type Vector } from "./geometry.ts";
import { inPlane, planeThrough } from "./plane.ts";
import { centreOf, matrixOf } from "./world.ts";

/** The knobs of a Card. */
export interface CardPlacement {
  readonly translate: XYZ;
  readonly rotate: XYZ;
  readonly scaling: XYZ;
}

/** On a single point, a card is this share of its distance wide. */
const LONE_WIDTH = 0.2;

const rounded = (values: Vector): XYZ => values.map((value) => Number(value.toPrecision(7)) + 0) as unknown as XYZ;

/**
 * A card in the plane of the points, and as wide as they reach. It stands upright, or lies square to the world if it is
 * level. Where the points span no plane, it faces the camera.
 */
export function cardOn(points: readonly Vector[], camera: Matrix4): CardPlacement {
  const [middle, eye] = [middleOf(points), centreOf(camera)];
  const normal = planeThrough(points, eye)?.normal ?? unit([camera[2]!, camera[6]!, camera[10]!]);
  const right = inPlane(normal, cross(UNTURNED[1], normal), UNTURNED[0]);
  const up = cross(normal, right);
  let [centre, width] = [middle, 0];
  for (const axis of [right, up]) {
    const along = points.map((point) => dot(minus(point, middle), axis));
    const [low, high] = [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))];
    centre = plus(centre, axis, (low + high) / 2);
    width = Math.max(width, high - low);
  }
  width ||= LONE_WIDTH * sizeOf(minus(middle, eye));
  const { rotate } = matrices4.decompose(matrixOf(inverseOf([right, up, normal])));
  const degrees = rotate.map((angle) => Number(angle.toFixed(5))) as unknown as Vector;
  return { translate: rounded(centre), rotate: rounded(degrees), scaling: rounded([width, width, width]) };
}
