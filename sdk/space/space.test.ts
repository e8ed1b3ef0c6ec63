import { expect, test } from "vitest";
import { Camera, cameras, matrices4, scenes } from "../index.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 9));

test("a turn is anticlockwise from its axis's tip, and ZXY turns about z first", () => {
  expect(matrices4.apply(matrices4.rotate([0, 90, 0]), [0, 0, 1])).toEqual(near([1, 0, 0]));
  expect(matrices4.apply(matrices4.rotate([90, 0, 90], "ZXY"), [1, 0, 0])).toEqual(near([0, 0, 1]));
  expect(matrices4.apply(matrices4.rotate([90, 0, 90], "XYZ"), [1, 0, 0])).toEqual(near([0, 1, 0]));
});

test.each(matrices4.ORDERS)("a matrix comes apart and is undone in the order %s", (order) => {
  const knobs = { translate: [1, 2, 3], rotate: [20, -50, 70], scaling: [-2, 3, 0.5], rot_order: order };
  const matrix = matrices4.compose(knobs);
  expect(matrices4.decompose(matrix, order)).toMatchObject({
    rotate: near(knobs.rotate),
    scaling: near(knobs.scaling),
  });
  expect(matrices4.chain(matrix, matrices4.invert(matrix))).toEqual(near(matrices4.identity));
  const locked = matrices4.rotate(
    [..."XYZ"].map((axis, at) => (axis === order[1] ? 90 : 25 + at)),
    order,
  );
  expect(matrices4.compose(matrices4.decompose(locked, order))).toEqual(near(locked));
});

test.each(["perspective", "orthographic"])("a pixel of a %s camera leads back to its point", (projection) => {
  const matrix = matrices4.compose({ translate: [1, 2, 9], rotate: [5, 10, 15] });
  const camera = { ...cameras.standard, matrix, projection, win_translate: [0.1, -0.2], win_scale: [1.5, 0.5] };
  const format = { width: 200, height: 100, pixelAspect: 2 };
  expect(cameras.unproject(camera, format, cameras.projector(camera, format)([1, 2, 3]))).toEqual(near([1, 2, 3]));
});

test("a stored camera turns evenly between frames, the short way round", () => {
  const at = (frame, degrees, focal) => {
    const matrix = matrices4.compose({ translate: [frame, 0, 0], rotate: [0, degrees, 0], scaling: [2, 2, 2] });
    return { frame, moment: { ...cameras.standard, matrix, focal } };
  };
  const { matrix, focal } = Camera.timeline.between(at(1, 170, 40), at(2, -150, 80), 1.25);
  expect([...matrix, focal]).toEqual(near([...at(1.25, 180).moment.matrix, 50]));
});

test("geometry gets normals, and is refused if a triangle names no vertex", () => {
  const positions = [0, 0, 0, 2, 0, 0, 0, 2, 0];
  expect([...scenes.geometry({ positions, triangles: [0, 1, 2] }).normals]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  expect(() => scenes.geometry({ positions, triangles: [0, 1, 3] })).toThrow("uses vertex 3, but there are 3");
});
