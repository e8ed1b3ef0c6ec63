import { type Matrix4, matrices4 } from "./matrix4.ts";

export const blendNumbers = (from: readonly number[], to: readonly number[], share: number): number[] =>
  from.map((value, at) => value + share * (to[at]! - value));

/** A share of a pure turn, about the same axis. */
function partOfTurn(m: Matrix4, share: number): Matrix4 {
  const axis = [m[9]! - m[6]!, m[2]! - m[8]!, m[4]! - m[1]!];
  const length = Math.hypot(...axis);
  if (length < 1e-12) return share < 0.5 ? matrices4.identity : m;
  const angle = share * Math.atan2(length, m[0]! + m[5]! + m[10]! - 1);
  const [x, y, z] = axis.map((part) => part / length) as [number, number, number];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const rest = 1 - cos;
  // biome-ignore format: four rows of four
  return [
    cos + x * x * rest, x * y * rest - z * sin, x * z * rest + y * sin, 0,
    x * y * rest + z * sin, cos + y * y * rest, y * z * rest - x * sin, 0,
    x * z * rest - y * sin, y * z * rest + x * sin, cos + z * z * rest, 0,
    0, 0, 0, 1,
  ];
}

/** The placement between two. It turns evenly by the shorter way, where blending the numbers would shrink it. */
export function blendPlacements(from: Matrix4, to: Matrix4, share: number): Matrix4 {
  const { chain, decompose, invert, move, rotate } = matrices4;
  const [start, end] = [from, to].map((matrix) => {
    const { translate, rotate: angles } = decompose(matrix);
    const turn = rotate(angles);
    const undo = invert(turn) ?? matrices4.identity;
    return { translate, turn, undo, stretch: chain(matrix, move([-translate[0], -translate[1], -translate[2]]), undo) };
  });
  const [x, y, z] = blendNumbers(start!.translate, end!.translate, share);
  const stretch = blendNumbers(start!.stretch, end!.stretch, share);
  return chain(stretch, start!.turn, partOfTurn(chain(start!.undo, end!.turn), share), move([x!, y!, z!]));
}
