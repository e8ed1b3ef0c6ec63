import { type Matrix4, matrices4, type RotationOrder, type XYZ } from "bipack/sdk";
import { placeOf, transposed, xyz } from "../space.ts";
import type { Animated } from "./animation.ts";

const { chain, compose, identity, move, rotate, scale } = matrices4;
const ORDERS: readonly RotationOrder[] = ["XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"];
/** Two of `InheritType`: a parent's scale acts along its child's own axes, or not at all. The third is a plain product. */
const [ALONG_OWN_AXES, WITHOUT_SCALE] = [0, 2];

/** A model's place in the world. FBX lets a child inherit its parent's rotation and scale apart. */
export interface Pose {
  readonly matrix: Matrix4;
  readonly rotation: Matrix4;
  readonly ownScale: XYZ;
}

export const AT_REST: Pose = { matrix: identity, rotation: identity, ownScale: [1, 1, 1] };

const moveBack = ([x, y, z]: XYZ): Matrix4 => move([-x, -y, -z]);

const vectorOf = (model: Animated, name: string, frame: number, rest: number = 0): XYZ =>
  xyz(model.numbers(name, frame, [rest, rest, rest]));

export function poseOf(model: Animated, parent: Pose, frame: number): Pose {
  const vector = (name: string): XYZ => vectorOf(model, name, frame);
  const about = (pivot: string, matrix: Matrix4): Matrix4 =>
    chain(moveBack(vector(pivot)), matrix, move(vector(pivot)));
  const [angles, ownScale] = [vector("Lcl Rotation"), vectorOf(model, "Lcl Scaling", frame, 1)];
  const turn = model.number("RotationActive", frame, 0)
    ? chain(
        transposed(rotate(vector("PostRotation"), "XYZ")),
        rotate(angles, ORDERS[model.number("RotationOrder", frame, 0)] ?? "XYZ"),
        rotate(vector("PreRotation"), "XYZ"),
      )
    : rotate(angles, "XYZ");
  const matrix = chain(
    ...[about("ScalingPivot", scale(ownScale)), move(vector("ScalingOffset"))],
    ...[about("RotationPivot", turn), move(vector("RotationOffset"))],
    ...[move(vector("Lcl Translation")), parent.matrix],
  );
  const rotation = chain(turn, parent.rotation);
  const inherits = model.number("InheritType", frame, ALONG_OWN_AXES);
  if (inherits !== ALONG_OWN_AXES && inherits !== WITHOUT_SCALE) return { matrix, rotation, ownScale };

  const parentScale = chain(parent.matrix, moveBack(placeOf(parent.matrix)), transposed(parent.rotation));
  const size = ownScale.map((part, axis) => (inherits === WITHOUT_SCALE ? part / parent.ownScale[axis]! : part));
  return { matrix: chain(scale(xyz(size)), parentScale, rotation, move(placeOf(matrix))), rotation, ownScale };
}

/** What moves a model's own mesh, and not its children. */
export const meshOffsetOf = (model: Animated): Matrix4 =>
  compose({
    translate: vectorOf(model, "GeometricTranslation", 0),
    rotate: vectorOf(model, "GeometricRotation", 0),
    scaling: vectorOf(model, "GeometricScaling", 0, 1),
    rot_order: "XYZ",
  });
