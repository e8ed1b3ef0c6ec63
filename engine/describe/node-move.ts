import { type Matrix, matrices } from "../../sdk/imaging/matrix.ts";
import { Motion } from "../../sdk/types/motion.ts";
import { asRecipe, type Recipe } from "../graph/image.ts";
import { deriveOnlyAt } from "./data/offered.ts";
import type { Described, Describing } from "./described.ts";
import { hookContext } from "./hook-context.ts";

/** A motion blur's moments lie evenly on both sides of the frame. */
function atMidShutter(moves: readonly Matrix[]): Matrix {
  const [before, after] = [moves[(moves.length - 1) >> 1]!, moves[moves.length >> 1]!];
  return before.map((value, index) => (value + after[index]!) / 2) as unknown as Matrix;
}

/** The matrix of the warps that made `result` from `input`, if nothing else came between. */
function warpBetween(input: Recipe, result: Recipe): Matrix | undefined {
  let [image, matrix] = [result, matrices.identity];
  while (image.warpRun && image.warpRun !== input.warpRun) {
    matrix = matrices.chain(atMidShutter(image.warpRun.last.moves), matrix);
    image = asRecipe(image.warpRun.last.input);
  }
  return image.sources === input.sources ? matrix : undefined;
}

async function declaredMove(describer: Describing, { name, frame }: Described): Promise<Matrix> {
  const { node } = await describer.prepare(name, frame);
  const matrix = await node.op.declaration.moves!(hookContext(describer.context, node));
  if (matrix?.length === 9 && matrix.every((value) => typeof value === "number")) return matrix;
  throw new TypeError("moves must give a matrix of nine numbers");
}

/**
 * Where a node puts the pixels of its main input: as its op's `moves` says, or as its result was warped, or as the
 * Motion that it derives. Any other node is taken to leave them in place.
 */
export async function moveOf(describer: Describing, node: Described, input: Described): Promise<Matrix> {
  const { declaration, description } = describer.context.loaded.opOf(node.name);
  if (declaration.moves) return declaredMove(describer, node);
  const warped = warpBetween(input.image, node.image);
  if (warped) return warped;
  if (description.derives?.id !== Motion.id) return matrices.identity;
  return (await deriveOnlyAt(describer, node.name, node.frame)).momentAt(node.frame) as Matrix;
}
