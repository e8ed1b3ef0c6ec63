import { Axis, knob, type Matrix4, matrices4, type Placement, port, type TimedData, z } from "bipack/sdk";

/** The knobs that put a thing in the world. */
export const placementKnobs = {
  translate: knob.xyz([0, 0, 0], { slider: [-10, 10], doc: "The move, after scaling and turning." }),
  rotate: knob.xyz([0, 0, 0], { slider: [-180, 180], doc: "Degrees about x, y and z." }),
  scaling: knob.xyz([1, 1, 1], { slider: [0, 10], doc: "The size along its own x, y and z." }),
  pivot: knob.xyz([0, 0, 0], { slider: [-10, 10], doc: "The point to scale and turn about." }),
  rot_order: knob.choice("ZXY", matrices4.ORDERS, { doc: "The order of the turns. ZXY turns about z first." }),
};

/** Lets the 3D view drag those knobs. An op that has a parent adds the name of that port. */
export const placementHandle = {
  kind: "placement",
  translate: "translate",
  rotate: "rotate",
  scaling: "scaling",
  pivot: "pivot",
  rot_order: "rot_order",
} as const;

/** For an Axis or a Camera. */
export const matrixKnob = knob.json(null, z.array(z.number()).length(16).nullable(), {
  section: "Matrix",
  doc: "Sixteen numbers by rows, which take the place of translate, rotate, scaling and pivot. Each may be animated or linked.",
});

export const parentPort = port.data(Axis, {
  timed: true,
  optional: true,
  doc: "An Axis or a Camera that carries it along.",
});

export const parentAt = async (parent: TimedData<Matrix4> | undefined, frame: number): Promise<Matrix4> =>
  (await parent?.at(frame)) ?? matrices4.identity;

/** From a thing's own space to the world. */
export async function worldMatrix(
  knobs: Placement & { readonly matrix?: Matrix4 | null },
  parent: TimedData<Matrix4> | undefined,
  frame: number,
): Promise<Matrix4> {
  return matrices4.chain(knobs.matrix ?? matrices4.compose(knobs), await parentAt(parent, frame));
}
