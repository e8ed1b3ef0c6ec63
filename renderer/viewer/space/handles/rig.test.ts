import { expect, test } from "vitest";
import { matrices4 } from "../../../../sdk/space/matrix4.ts";
import { FIRST_EYE } from "../eye.ts";
import { Sight } from "../sight.ts";
import { Rig } from "./rig.ts";

const viewport = { width: 900, height: 500, ratio: 1 };
const sight = Sight.of({ ...FIRST_EYE, distance: 9 }, viewport);
/** Turned, stretched unevenly and mirrored. */
const parent = matrices4.compose({ translate: [0.5, 0.2, -1], rotate: [20, -50, 10], scaling: [1.5, -0.7, 1] });
const knobsIn = (rot_order) => ({
  translate: [0.3, -0.4, 0.2],
  rotate: [25, 40, -65],
  scaling: [1, 2, 0.5],
  pivot: [0.1, 0.2, -0.3],
  rot_order,
});

const shown = (knobs, point) =>
  sight.toScreen(matrices4.apply(matrices4.chain(matrices4.compose(knobs), parent), point));
const changed = (knobs, name, parts) => ({ ...knobs, [name]: Object.assign([...knobs[name]], parts) });
const drag = (from, to) => ({ from, to, isConstrained: false });

test.each([
  ["along x", { 0: 1.3 }, (rig, made) => rig.movedAlong(0, made)],
  ["along z", { 2: -2 }, (rig, made) => rig.movedAlong(2, made)],
  ["across y", { 0: -1, 2: 0.9 }, (rig, made) => rig.movedAcross(1, made)],
])("a move %s brings the pivot under the pointer, and sets no other number", (_, wanted, move) => {
  const knobs = knobsIn("YZX");
  const [from, to] = [knobs, changed(knobs, "translate", wanted)].map((each) => shown(each, knobs.pivot));
  const near = Object.entries(wanted).map(([axis, value]) => [axis, expect.closeTo(value, 2)]);
  expect(move(new Rig(knobs, parent, sight), drag(from, to))).toEqual(Object.fromEntries(near));
});

test("the middle follows the pointer", () => {
  const knobs = knobsIn("ZXY");
  const [x, y] = shown(knobs, knobs.pivot);
  const parts = new Rig(knobs, parent, sight).movedOnScreen(drag([x, y], [x + 120, y - 45]));
  expect(shown(changed(knobs, "translate", parts), knobs.pivot)).toEqual(
    [x + 120, y - 45].map((at) => expect.closeTo(at, 0)),
  );
});

test.each(matrices4.ORDERS)("in the order %s, the point of a ring that is held follows the pointer", (order) => {
  const knobs = knobsIn(order);
  const rig = new Rig(knobs, parent, sight);
  const toThing = matrices4.invert(matrices4.chain(matrices4.compose(knobs), parent));
  const facing = [0, 1, 2].filter((axis) => !rig.isEdgeOn(axis));
  expect(facing.length).toBeGreaterThan(1);
  for (const axis of facing) {
    const held = matrices4.apply(toThing, rig.ring(axis, 72)(1));
    const wanted = knobs.rotate[axis] + 50;
    const to = shown(changed(knobs, "rotate", { [axis]: wanted }), held);
    expect(to).toEqual(sight.toScreen(rig.ring(axis, 72)(1 + (50 * Math.PI) / 180)).map((at) => expect.closeTo(at, 6)));
    const { [axis]: angle } = rig.turned(axis, knobs.rotate[axis], drag(shown(knobs, held), to));
    expect(angle).toBeCloseTo(wanted, 1);
  }
});

test("a ring that is seen edge on rolls with the pointer, and a drag winds past a whole turn", () => {
  const front = Sight.of({ ...FIRST_EYE, yaw: 0, pitch: 0, isFlat: true }, viewport);
  const knobs = { ...knobsIn("ZXY"), translate: [0, 0, 0], rotate: [0, 0, 0], pivot: [0, 0, 0] };
  const rig = new Rig(knobs, matrices4.identity, front);
  // One radius to the right is one radian, and takes +z towards +x.
  expect(rig.turned(1, 0, drag([450, 250], [522, 250]))[1]).toBeCloseTo(57.3, 1);
  expect(rig.turned(2, 400, drag([522, 250], [450, 178]))[2]).toBeCloseTo(450, 1);
});

test("a move past the horizon is ignored", () => {
  const rig = new Rig({ ...knobsIn("ZXY"), translate: [0, 0, 0] }, matrices4.identity, sight);
  expect(rig.movedAcross(1, drag([450, 250], [450, -200]))).toEqual({});
});
