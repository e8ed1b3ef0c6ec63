import type { Point } from "./shapes.ts";

/** The length of tangent that brings four Béziers nearest to a circle of radius 1. */
const KAPPA = (4 / 3) * (Math.SQRT2 - 1);

export function circle(x: number, y: number, radius: number): Point[] {
  const reach = radius * KAPPA;
  return [
    { at: [x + radius, y], in: [0, -reach], out: [0, reach] },
    { at: [x, y + radius], in: [reach, 0], out: [-reach, 0] },
    { at: [x - radius, y], in: [0, reach], out: [0, -reach] },
    { at: [x, y - radius], in: [-reach, 0], out: [reach, 0] },
  ];
}

const share = (size: "width" | "height", part: number): object => ({ expr: `${size} * ${part}` });
const place = (x: number, y: number): object[] => [share("width", x), share("height", y)];

const leaf = [
  { at: place(0.15, 0.2), in: place(0.3, -0.15), out: place(0, 0.45) },
  { at: place(0.8, 0.8), in: place(-0.3, 0.1), out: place(-0.02, -0.4), feather: place(0.15, 0.12) },
];
const vein = [{ at: place(0.25, 0.3) }, { at: place(0.62, 0.7) }, { at: place(0.66, 0.6) }];
const bowTie = [{ at: [3, 2.5] }, { at: [40, 30], feather: [6, -2] }, { at: [41.5, 4] }, { at: [-5, 33] }];
// biome-ignore format: a curve.
const slide = { keys: [[0, 0, "linear"], [10, 90]] };

export const samples = [
  { output: "rgba", shapes: [{ points: leaf }, { points: vein, operation: "stencil", feather: share("width", 0.02) }] },
  { shapes: [{ points: bowTie, feather: 3, opacity: 0.7 }], output: "rgb", replace: false },
  {
    shapes: [
      { points: circle(20, 15, 12), feather: -5, invert: true },
      { points: bowTie, operation: "mask" },
    ],
  },
  { shapes: [{ points: [{ at: [slide, 3] }, { at: [30, 9] }, { at: [12, 28] }] }], motionblur: 3, output: "matte.A" },
  {
    output: "rgba",
    motionblur: 2,
    shapes: [
      { type: "bspline", points: bowTie, color: [0.9, 0.4, 0.1, 1] },
      {
        type: "layer",
        opacity: 0.6,
        motion: "motion2",
        transform: { rotate: slide, center: [20, 15] },
        shapes: [{ points: circle(20, 15, 9), open: true, width: 4, feather: 2, color: [0, 0.5, 1, 1] }],
      },
    ],
  },
];
