// Finds the space that a node's placement knobs work in, so that its handles are drawn on the thing that they move.
import { SCENE } from "../../../../comp/data/spatial.ts";
import { own } from "../../../../comp/document/document.ts";
import { upstreamOf } from "../../../../comp/document/graph.ts";
import { findPort } from "../../../../comp/document/ports.ts";
import { type Matrix4, matrices4 } from "../../../../sdk/space/matrix4.ts";
import type { Scene } from "../../../../sdk/types/scene.ts";
import { openWire, wireAt } from "../../../describe/data/routes.ts";
import type { Sample } from "../../../describe/data/source.ts";
import type { Describer } from "../../../describe/describer.ts";
import type { HandleSpace } from "../../../space-api.ts";

async function sampleAtPort(describer: Describer, node: string, port: string, frame: number): Promise<Sample> {
  return (await openWire(describer, wireAt(describer.context.loaded, node, port, frame))).sample(frame);
}

function thingsIn({ value }: Sample): { readonly node: string; readonly matrix: Matrix4 }[] {
  const { meshes, clouds } = value.copy() as Scene;
  return [...meshes, ...clouds];
}

/** How a node has moved one of its input scenes, judged by the first thing that is in both. */
function moveBetween(input: Sample, output: Sample): Matrix4 {
  const after = thingsIn(output);
  for (const { node, matrix } of thingsIn(input)) {
    const copies = after.filter((thing) => thing.node === node);
    if (copies.some((copy) => copy.matrix.every((value, at) => value === matrix[at]))) break;
    const inverse = matrices4.invert(matrix);
    if (inverse && copies[0]) return matrices4.chain(inverse, copies[0].matrix);
  }
  return matrices4.identity;
}

/** Follows the wires of scenes up to `node`. If they reach it in several ways, the first counts. */
async function locate(describer: Describer, scene: Sample, node: string): Promise<HandleSpace | undefined> {
  if (scene.node === node) return { node, frame: scene.frame, toWorld: matrices4.identity };
  const { loaded } = describer.context;
  const { description } = loaded.opOf(scene.node);
  const wires = scene.derivedBy ? (loaded.comp.nodes[scene.node]!.inputs ?? {}) : {};
  for (const [port, source] of Object.entries(wires)) {
    if (findPort(description, port)?.port.type?.id !== SCENE) continue;
    if (!upstreamOf(loaded.comp, [source]).includes(node)) continue;
    const input = await sampleAtPort(describer, scene.node, port, scene.frame);
    const found = await locate(describer, input, node);
    if (found) return { ...found, toWorld: matrices4.chain(found.toWorld, moveBetween(input, scene)) };
  }
  return undefined;
}

export async function handleSpaceOf(
  describer: Describer,
  node: string,
  scenes: readonly Sample[],
  frame: number,
): Promise<HandleSpace> {
  const { loaded } = describer.context;
  let found: HandleSpace | undefined;
  for (const scene of scenes) found ??= await locate(describer, scene, node);
  found ??= { node, frame, toWorld: matrices4.identity };

  const port = loaded.opOf(node).description.handles?.find((handle) => handle.kind === "placement")?.parent;
  if (port === undefined || own(loaded.comp.nodes[node]!.inputs, port) === undefined) return found;
  const parent = await sampleAtPort(describer, node, port, found.frame);
  return { ...found, toWorld: matrices4.chain(parent.value.momentAt(parent.frame) as Matrix4, found.toWorld) };
}
