import { type Matrix, matrices } from "bipack/sdk";
import { frameOf, inputOf, knobValue, type Projection, projectionOf, useComp, useMotion } from "bipack/ui";
import { type ReactNode, useLayoutEffect } from "react";
import type { Space } from "./evaluate.ts";
import { awaitsReference, type Target } from "./shapes.ts";
import { getRoto, setRoto } from "./state.ts";

/** The ports that the handle's shapes can follow, each with the knob of its reference frame. */
export const portsOf = ({ handle }: Target): Readonly<Record<string, string | undefined>> => ({
  motion: handle.reference,
  ...handle.motions,
});

function FollowMotion({ port, knob, ...target }: Target & { port: string; knob: string | undefined }): ReactNode {
  const { node, handle } = target;
  const source = useComp(() => (port === "motion" && handle.follows === "self" ? node : inputOf(node, port)));
  const reference = useComp(() => (awaitsReference(target) ? frameOf(node) : knob && knobValue(node, knob)));
  const frame = useComp(() => frameOf(node));
  const followed = useMotion(source, typeof reference === "number" ? reference : undefined, frame);
  const matrix = source === undefined ? matrices.identity : followed;
  useLayoutEffect(() => setRoto(node, { motions: { ...getRoto(node).motions, [port]: matrix } }), [node, port, matrix]);
  return null;
}

/** Keeps the node's `motions` up with the frame that is shown. */
export function FollowMotions(target: Target): ReactNode {
  return Object.entries(portsOf(target)).map(([port, knob]) => (
    <FollowMotion key={port} {...target} port={port} knob={knob} />
  ));
}

/** From a space to the node's pixels. It is undefined until the motion has arrived. */
export function toPicture(node: string, { matrix, port }: Space): Matrix | undefined {
  const motion = port === "none" ? matrices.identity : getRoto(node).motions[port];
  return motion && matrices.chain(matrix, motion);
}

/** Maps between a shape's or a layer's own space and the screen. */
export const lensOf = (node: string, space: Space, projection: Projection = projectionOf(node)): Projection =>
  projection.through(toPicture(node, space) ?? space.matrix);
