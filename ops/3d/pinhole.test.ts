import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { geo, rendering, solid } from "../../testing/scenes.ts";

const { picture } = useEngine({ threads: 1 });

/** Turns a point about one axis, from the definition and with no matrix. */
function turn([x, y, z], axis, degrees) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  if (axis === "X") return [x, y * cos - z * sin, y * sin + z * cos];
  return axis === "Y" ? [x * cos + z * sin, y, z * cos - x * sin] : [x * cos - y * sin, x * sin + y * cos, z];
}

function place(
  point,
  { translate = [0, 0, 0], rotate = [0, 0, 0], scaling = [1, 1, 1], pivot = [0, 0, 0], rot_order },
) {
  const scaled = point.map((value, axis) => (value - pivot[axis]) * scaling[axis]);
  const turned = [...rot_order].reduce((each, axis) => turn(each, axis, rotate["XYZ".indexOf(axis)]), scaled);
  return turned.map((value, axis) => value + pivot[axis] + translate[axis]);
}

function undo(point, { translate, rotate, rot_order }) {
  const moved = point.map((value, axis) => value - translate[axis]);
  return [...rot_order].reduceRight((each, axis) => turn(each, axis, -rotate["XYZ".indexOf(axis)]), moved);
}

function pinhole([x, y, z], { focal, haperture, win_translate, win_scale }, [width, height, aspect]) {
  const onFilm = [x, y].map(
    (value, axis) => ((2 * focal * value) / -z / haperture - win_translate[axis]) / win_scale[axis],
  );
  return [width / 2 + (onFilm[0] * width) / 2, height / 2 + (onFilm[1] * aspect * width) / 2];
}

function centroidOfPolygon(corners) {
  const sums = [0, 0, 0];
  for (const [index, [x, y]] of corners.entries()) {
    const [nextX, nextY] = corners[(index + 1) % corners.length];
    const cross = x * nextY - nextX * y;
    for (const [at, value] of [(x + nextX) / 3, (y + nextY) / 3, 1].entries()) sums[at] += value * cross;
  }
  return [sums[0] / sums[2], sums[1] / sums[2], Math.abs(sums[2]) / 2];
}

function centroidOfPlane(plane, width) {
  const sum = (weigh) => plane.reduce((total, value, at) => total + value * weigh(at), 0);
  const area = sum(() => 1);
  return [sum((at) => (at % width) + 0.5) / area, sum((at) => Math.floor(at / width) + 0.5) / area, area];
}

const ORDERS = ["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"];

test.each(ORDERS.flatMap((order) => [1, 2].map((aspect) => [order, aspect])))(
  "points land within 0.01 pixel of the pinhole formula in the order %s, at a pixel aspect of %i",
  async (rot_order, aspect) => {
    const format = [200, 200 * aspect, aspect];
    const rig = { translate: [0.3, -0.2, 1], rotate: [4, -7, 30], rot_order };
    const lens = { focal: 22, haperture: 36, win_translate: [0.1, -0.05], win_scale: [1.1, 0.9] };
    const eye = { translate: [-0.2, 0.1, 3], rotate: [-6, 9, -12], rot_order, ...lens };
    const card = { rotate: [25, -35, 50], scaling: [1.2, 0.8, 1], pivot: [0.1, 0.2, -0.1], rot_order };
    const mover = { translate: [-0.2, 0, 0.2], rotate: [-10, 15, 20], rot_order };
    const nodes = {
      Rig: { op: "Axis", knobs: rig },
      Eye: { op: "Camera", inputs: { parent: "Rig" }, knobs: eye },
      // Each texel holds its own centre.
      Places: pixels(
        { R: [0.125, 0.375, 0.625, 0.875], G: [1, 3, 5, 7].flatMap((n) => Array(4).fill(n / 8)) },
        { format: [4, 4] },
      ),
      Card: geo("Card", "Places", card),
      Moved: { op: "TransformGeo", inputs: { in: "Card" }, knobs: mover },
    };
    const { planes, at } = await picture(rendering(nodes, ["Moved"], { position: true }), "Render", {
      settings: { format },
      box: [0, 0, format[0], format[1]],
    });
    const fromWorld = (point) => pinhole(undo(undo(point, rig), eye), lens, format);
    const fromCard = (u, v) => fromWorld(place(place([u - 0.5, v - 0.5, 0], card), mover));
    const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

    const outline = centroidOfPolygon([fromCard(0, 0), fromCard(1, 0), fromCard(1, 1), fromCard(0, 1)]);
    const drawn = centroidOfPlane(planes.get("A"), format[0]);
    expect(distance(drawn, outline)).toBeLessThan(0.01);
    expect(drawn[2] / outline[2]).toBeCloseTo(1, 3);
    for (const [u, v] of [
      [0.25, 0.3],
      [0.5, 0.5],
      [0.8, 0.7],
    ]) {
      const [x, y] = fromCard(u, v).map(Math.floor);
      const pixel = at(x, y);
      expect(distance(fromCard(pixel.R, pixel.G), [x + 0.5, y + 0.5])).toBeLessThan(0.001);
      expect(distance(fromWorld([pixel["P.X"], pixel["P.Y"], pixel["P.Z"]]), [x + 0.5, y + 0.5])).toBeLessThan(0.001);
      expect(pixel.Z).toBeCloseTo(-undo(undo([pixel["P.X"], pixel["P.Y"], pixel["P.Z"]], rig), eye)[2], 5);
    }
  },
);

test.each([0.013, 0.3, 0.5, 0.871])(
  "an upright edge %s of the way across a pixel is within 0.01 of its place",
  async (part) => {
    const nodes = { White: solid([1, 1, 1, 1]), Card: geo("Card", "White", { translate: [(10 + part) / 64, 0, 0] }) };
    const { at } = await picture(rendering(nodes, ["Card"]), "Render", { box: [0, 0, 64, 48] });
    expect([at(9, 20).A, at(11, 20).A]).toEqual([0, 1]);
    expect(Math.abs(at(10, 20).A - (1 - part))).toBeLessThan(0.01);
  },
);

test("an orthographic camera shows a card at one size, whatever its depth", async () => {
  const Eye = { op: "Camera", knobs: { projection: "orthographic", focal: 10, haperture: 40 } };
  const nodes = {
    Eye,
    Far: geo("Card", undefined, { translate: [1, 0, -70] }),
    Near: geo("Card", undefined, { translate: [0.5, 0, -3] }),
  };
  const { box, at } = await picture(rendering(nodes, ["Near", "Far"]), "Render");
  expect(box).toEqual([32, 18, 56, 30]);
  expect([at(44, 24).Z, at(50, 24).Z]).toEqual([3, 70]);
});
