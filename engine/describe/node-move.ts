// How one node moves the pixels of one of its inputs. Handles, eyedroppers and "why this pixel?" all go by this.
import { findPort } from "../../comp/document/ports.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import { mappedStage } from "../../sdk/imaging/mapped.ts";
import { type Matrix, matrices } from "../../sdk/imaging/matrix.ts";
import { Motion } from "../../sdk/types/motion.ts";
import { asRecipe, Recipe } from "../graph/image.ts";
import { type StageStep, type Step, stepsOf } from "../graph/steps.ts";
import { deriveOnlyAt } from "./data/offered.ts";
import type { Described, Describing } from "./described.ts";
import { hookContext } from "./hook-context.ts";

/** A matrix from the input to the result, or an image whose R and G say where each pixel of the result comes from. */
export type Move = Matrix | Recipe;

const UNTRACEABLE = "it moves pixels in a way that cannot be followed";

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

/** The stages that the node itself has built. */
function stagesOf({ name, image }: Described): StageStep[] {
  const isOwn = (step: Step): boolean => step.owner?.node === name;
  const own = new Set<Step>(stepsOf(image.sources.values()).filter(isOwn));
  for (const step of own) for (const above of step.upstream) if (isOwn(above)) own.add(above);
  return [...own].filter((step) => step.kind === "stage");
}

/** The positions of the `remap` that the node has made of `input`, if it has made one. */
function remapOf(stages: readonly StageStep[], input: Recipe, isMain: boolean): Recipe | undefined {
  const remaps = stages.filter(({ stage }) => stage === mappedStage);
  const reads = ({ inputs }: StageStep): boolean =>
    [...inputs.get("in")!.sources].some(([name, channel]) => channel === input.sources.get(name));
  if (!remaps.some(reads) && (!isMain || remaps.length === 0)) return undefined;
  const maps = remaps.map(({ inputs }) => asRecipe(inputs.get("map")));
  const isOneMap = maps.every(({ sources }) => sources.get("R")?.step === maps[0]!.sources.get("R")?.step);
  if (isOneMap && remaps.some(reads)) return maps[0];
  throw new Error(UNTRACEABLE);
}

const isResized = ({ image: { format }, upstream }: Described): boolean =>
  upstream.every(([, { image }]) => image.format.width !== format.width || image.format.height !== format.height);

async function declaredMove(
  describer: Describing,
  { name, frame }: Described,
  index: number,
): Promise<Move | undefined> {
  const { node } = await describer.prepare(name, frame);
  const given = await node.op.declaration.moves!(hookContext(describer.context, node));
  if (typeof given !== "function" && index > 0) return undefined;
  const move = typeof given === "function" ? given(index) : given;
  if (move === null) throw new Error(UNTRACEABLE);
  if (move instanceof Recipe) {
    describer.seal(node, move);
    return move;
  }
  if (Array.isArray(move) && move.length === 9 && move.every((value) => typeof value === "number"))
    return move as unknown as Matrix;
  throw new TypeError("moves must give a matrix of nine numbers, an image of positions, or null");
}

/** The place of a port among the main input's numbered ports: 0 for a plain main input, and -1 for any other port. */
function mainIndexOf(description: OpDescription, port: string): number {
  const [main, found] = [findPort(description, description.mainInput ?? ""), findPort(description, port)];
  return main && main.name === found?.name ? (found.index ?? 0) : -1;
}

/**
 * Where a node puts the pixels of `input`, which is at `port`: as its op's `moves` says, or as its result was warped or
 * remapped, or as the Motion that it derives. It is undefined for a node that leaves them in place, and throws for one
 * that plainly does not, but does not say how.
 */
export async function moveOf(
  describer: Describing,
  node: Described,
  port: string,
  input: Described,
): Promise<Move | undefined> {
  const { declaration, description } = describer.context.loaded.opOf(node.name);
  const index = mainIndexOf(description, port);
  if (declaration.moves) return index < 0 ? undefined : declaredMove(describer, node, index);
  const warped = index === 0 && warpBetween(input.image, node.image);
  if (warped) return warped === matrices.identity ? undefined : warped;
  const stages = stagesOf(node);
  const remapped = remapOf(stages, input.image, index === 0);
  if (remapped) return remapped;
  if (index === 0 && description.derives?.id === Motion.id)
    return (await deriveOnlyAt(describer, node.name, node.frame)).momentAt(node.frame) as Matrix;
  if (stages.length > 0 && isResized(node)) throw new Error(UNTRACEABLE);
  return undefined;
}
