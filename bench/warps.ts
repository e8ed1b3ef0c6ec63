import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Cost, measure, typicalCost } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

type Place = readonly [x: number, y: number];
type Spell = (value: number) => unknown;

const MOST_MISS = 0.1;

/** A point of every warp here, and the centre of the pixel that it is taken to. */
const SOURCE: Place = [960, 540];
export const TARGET: Place = [1000.5, 570.5];

/** The other points move at every frame, so that no frame finds its map in the cache. */
const drifting: Spell = (value) => ({
  keys: [
    [1, value, "linear"],
    [100, value + 20],
  ],
});

const wobbled = ([x, y]: Place, by: number, spell: Spell): unknown[] => [
  spell(x + by * Math.sin(y / 90 + x / 170)),
  spell(y + by * Math.cos(x / 110)),
];

function grid(count: number, spell: Spell): object {
  const steps = Array.from({ length: count }, (_, at) => at / (count - 1));
  const places = steps.map((up) => steps.map((across): Place => [1920 * across, 1080 * up]));
  const moved = (at: Place): unknown => (String(at) === String(SOURCE) ? TARGET : wobbled(at, 150 / count, spell));
  return { op: "GridWarp", knobs: { target: places.map((row) => row.map((at) => ({ at: moved(at) }))) } };
}

/** Rings of 8 points, around a pin. */
function rings(count: number, spell: Spell): object {
  const pairs = Array.from({ length: count }, (_, ring) => {
    const [around, radius] = [(2 * Math.PI * ring) / count, Math.min(150, 750 / count)];
    const points = Array.from({ length: 8 }, (_, point) => {
      const [cos, sin] = [Math.cos((point * Math.PI) / 4), Math.sin((point * Math.PI) / 4)];
      const at: Place = [960 + 650 * Math.cos(around) + radius * cos, 540 + 330 * Math.sin(around) + radius * sin];
      const [x, y] = [-0.265 * radius * sin, 0.265 * radius * cos];
      return { at, in: [-x, -y], out: [x, y] };
    });
    return { source: points, target: points.map((point) => ({ ...point, at: wobbled(point.at, 12, spell) })) };
  });
  return { op: "SplineWarp", knobs: { pairs: [{ source: [{ at: SOURCE }], target: [{ at: TARGET }] }, ...pairs] } };
}

export const warpCases = (spell: Spell): Readonly<Record<string, object>> => ({
  "GridWarp, 5×5": grid(5, spell),
  "GridWarp, 17×17": grid(17, spell),
  "SplineWarp, 3 curves": rings(3, spell),
  "SplineWarp, 12 curves": rings(12, spell),
});

/** Each pixel's own place. */
const PLACES = {
  Black: { op: "Constant" },
  Places: { op: "Expression", knobs: { expr0: "x + 0.5", expr1: "y + 0.5", expr3: "1" }, inputs: { in: "Black" } },
};

export const warpSpeed: Measurement = {
  name: "warps",
  needs: [TIMER],
  take({ scratch, frames, runs }) {
    const file = join(scratch, "warps.bipack");
    function costOf(warp: object, knobs: object, crop: object = { disable: true }): Cost {
      const nodes = {
        ...PLACES,
        Warp: { ...warp, knobs: { ...Object(warp).knobs, ...knobs }, inputs: { in: "Places" } },
        Part: { op: "Crop", knobs: crop, inputs: { in: "Warp" } },
        Curves: { op: "CurveTool", inputs: { in: "Part" } },
      };
      savedComp(file, nodes, frames);
      return typicalCost(Array.from({ length: runs }, () => measure([...BIPACK, "execute", file, "Curves"])));
    }
    function missOf(warp: object): number {
      const [x, y] = TARGET.map(Math.floor) as [number, number];
      costOf(warp, { filter: "linear" }, { box: [x, y, x + 1, y + 1] });
      const stats: { max: Place }[] = JSON.parse(readFileSync(file, "utf8")).nodes.Curves.knobs.stats.value.frames;
      return Math.max(...stats.map(({ max }) => Math.hypot(max[0] - SOURCE[0], max[1] - SOURCE[1])));
    }
    const without = costOf({ op: "GridWarp" }, {});
    const timesOf = ({ seconds, cpuSeconds }: Cost): string[] =>
      [seconds - without.seconds, cpuSeconds - without.cpuSeconds].map((time) => ((time * 1000) / frames).toFixed(0));
    const results = Object.entries(warpCases(drifting)).map(([name, warp]) => ({
      name,
      times: [...timesOf(costOf(warp, { output: "stmap" })), ...timesOf(costOf(warp, {}))],
      miss: missOf(warp),
    }));
    const rows = results.map(({ name, times, miss }) => [name, ...times, miss.toFixed(3)]);
    const heads = ["Warp", "Map, ms", "Map, CPU ms", "Picture, ms", "Picture, CPU ms", "Miss at a point, pixels"];
    const title =
      "warps: a frame of RGBA at 1080p, with points that move at every frame. The time with no warp is taken off.";
    return { text: `${title}\n\n${table(heads, rows)}`, isSound: results.every(({ miss }) => miss < MOST_MISS) };
  },
};
