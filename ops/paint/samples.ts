const share = (size: "width" | "height", part: number): object => ({ expr: `${size} * ${part}` });
const at = (x: number, y: number, ...pressure: number[]): unknown[] => [
  share("width", x),
  share("height", y),
  ...pressure,
];

const swash = Array.from({ length: 25 }, (_, step) => {
  const along = step / 24;
  return at(0.1 + 0.8 * along, 0.22 + 0.1 * Math.sin(7 * along), Math.sin(Math.PI * (0.05 + 0.9 * along)));
});

// biome-ignore format: a stroke on each line.
export const samples = [
  {
    strokes: [
      { points: swash, color: [0.9, 0.25, 0.03], size: share("height", 0.16), hardness: 0.8, pressure: "size" },
      { tool: "clone", points: [at(0.15, 0.75), at(0.4, 0.75)], offset: at(0.1, -0.5), size: share("height", 0.35) },
      { tool: "smear", points: [at(0.75, 0.1), at(0.8, 0.8)], size: share("height", 0.25), strength: 0.7 },
    ],
  },
  {
    output_mask: "paint.A",
    strokes: [
      { tool: "heal", points: [[5, 5], [30, 40]], offset: [9, -3], size: 12 },
      { tool: "blur", points: [[-4, 20], [50, 24, 0.5]], size: 18 },
      { tool: "clone", points: [[20, 36]], offset: [3.5, -20], time_offset: -1, opacity: 0.7 },
      { tool: "dodge", points: [[40, 2], [8, 30]], size: 9 },
      { tool: "erase", points: [[12, 12]], size: 7, hardness: 1 },
    ],
  },
  { output: "rgb", strokes: [{ tool: "reveal", points: [[10, 10], [40, 30]] }, { tool: "burn", points: [[20, 20]] }] },
];
