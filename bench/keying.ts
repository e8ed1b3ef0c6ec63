import { existsSync } from "node:fs";
import { join } from "node:path";
import { corpus } from "../testing/corpus.ts";
import { measure, typicalCost } from "./measure.ts";
import type { Measurement, Setup } from "./measurement.ts";
import { FOOTAGE, type Need, TIMER } from "./needs.ts";
import { askPython } from "./python.ts";
import { savedComp } from "./saved-comp.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const SCRIPT = new URL("keying.py", import.meta.url);
const SUBJECTS = corpus("truth", "matte");
const MATTES: Need = { name: "the corpus's truth/matte", isMet: () => existsSync(SUBJECTS) };

interface Shot {
  readonly name: string;
  readonly screen: readonly number[];
}

/** As `keying.py` gives it. Lists of keys are in the order refined, repaired, stepped. */
interface Score {
  readonly difference: number;
  readonly errors: readonly number[];
  readonly steps: readonly number[];
  readonly tint: number;
  readonly rims: readonly number[];
}

/** Despill is off, so that any tint in an edge comes from the matte. */
function keysOf({ name, screen }: Shot): [string, object][] {
  const read = (kind: string): [string, object] => [
    `${name}_${kind}`,
    { op: "Read", knobs: { file: `${name}.${kind}.exr` } },
  ];
  const empty = (plate: string): [string, object] => [
    `${name}_${plate}_empty`,
    { op: "ScreenPlate", inputs: { in: `${name}_${plate}` }, knobs: { screen } },
  ];
  const key = (kind: string, plate: string, clean: string, knobs: object): [string, object][] => {
    const inputs = { in: `${name}_${plate}`, clean: `${name}_${clean}` };
    const file = { file: `${name}.${kind}.exr`, channels: "rgba", datatype: "float", compression: "none" };
    return [
      [`${name}_${kind}`, { op: "ChromaKeyer", inputs, knobs: { screen, despill: 0, ...knobs } }],
      [`${name}_${kind}_out`, { op: "Write", inputs: { in: `${name}_${kind}` }, knobs: file }],
    ];
  };
  return [
    ...[read("444"), read("420"), read("clean"), empty("444"), empty("420")],
    ...key("difference", "444", "clean", {}),
    ...key("refined", "444", "444_empty", { matte: "refined" }),
    ...key("repaired", "420", "420_empty", { matte: "refined" }),
    ...key("stepped", "420", "420_empty", { matte: "refined", chroma: "4:4:4" }),
  ];
}

/** Each step's seconds for a 1080p frame, less those of making the shot. */
function speeds({ scratch, frames, runs }: Setup): string[][] {
  const screen = [0.08, 0.5, 0.12];
  const keyer = (knobs: object): object => ({
    op: "ChromaKeyer",
    inputs: { in: "Shot", clean: "Empty" },
    knobs: { screen, matte: "refined", ...knobs },
  });
  const nodes = {
    Screen: { op: "Constant", knobs: { color: [0.08, { expr: "0.5 + frame / 1000" }, 0.12, 1] } },
    Shot: {
      op: "Radial",
      inputs: { in: "Screen" },
      knobs: { area: [500, 100, 1400, 1000], color: [0.5, 0.3, 0.2, 1] },
    },
    Empty: { op: "ScreenPlate", inputs: { in: "Shot" }, knobs: { screen } },
    Key: keyer({}),
    Repaired: keyer({ chroma: "4:2:0" }),
    Extended: { op: "EdgeExtend", inputs: { in: "Key" } },
  };
  const seconds = (node: string): number => {
    const file = savedComp(
      join(scratch, "keying.bipack"),
      { ...nodes, Curves: { op: "CurveTool", inputs: { in: node } } },
      frames,
    );
    const costs = Array.from({ length: runs }, () => measure([...BIPACK, "execute", file, "Curves"]));
    return typicalCost(costs).seconds / frames;
  };
  const base = seconds("Shot");
  return Object.entries({
    Empty: "ScreenPlate",
    Key: "ScreenPlate and `refined`",
    Repaired: "Those, with 4:2:0 repaired",
    Extended: "ScreenPlate, `refined` and EdgeExtend",
  }).map(([node, title]) => [title, (seconds(node) - base).toFixed(2)]);
}

export const keyQuality: Measurement = {
  name: "keying",
  needs: [FOOTAGE, MATTES],
  take({ scratch }) {
    const shots = askPython<Shot[]>(SCRIPT, ["make", SUBJECTS, scratch]);
    measure([
      ...BIPACK,
      "render",
      savedComp(join(scratch, "keying.bipack"), Object.fromEntries(shots.flatMap(keysOf)), 1),
    ]);
    const scores = askPython<Score[]>(SCRIPT, ["score", scratch, ...shots.map(({ name }) => name)]);
    const rows = (cells: (score: Score) => string[]): string[][] =>
      scores.map((score, index) => [shots[index]!.name.replace("_", ", "), ...cells(score)]);
    const fixed = (digits: number, values: readonly number[]): string[] => values.map((each) => each.toFixed(digits));
    const paragraphs = [
      "keying: the mean error of alpha, and of the colour of soft edges",
      table(
        ["Shot", "`difference` at its best", "`refined`", "Screen's tint", "Luma over grey", "Luma over white"],
        rows((score) => [...fixed(4, [score.difference, score.errors[0]!]), ...fixed(3, [score.tint, ...score.rims])]),
      ),
      table(
        ["After 4:2:0", "Error, repaired", "Error, not repaired", "Steps, repaired", "Steps, not repaired"],
        rows(({ errors, steps }) => [...fixed(4, errors.slice(1)), ...fixed(2, steps)]),
      ),
    ];
    return { text: paragraphs.join("\n\n"), isSound: scores.every((score) => score.errors[0]! <= score.difference) };
  },
};

export const keySpeed: Measurement = {
  name: "keyer",
  needs: [TIMER],
  take: (setup) => ({
    text: `keyer: on 1080p frames, into a CurveTool\n\n${table(["Nodes", "Seconds a frame"], speeds(setup))}`,
    isSound: true,
  }),
};
