import type { Scalar } from "../context.ts";
import { readCurve } from "../curves.ts";
import type { Draft } from "../draft.ts";
import { excerpt, NoEqual } from "../report.ts";
import { HUGE, itemsOf, textsOf } from "../words.ts";
import type { NukeClasses } from "./class.ts";

const CONTROLS = ["saturation", "contrast", "gamma", "gain", "offset"];
const RANGED = ["shadows", "midtones", "highlights"].flatMap((range) =>
  CONTROLS.map((control) => `${range}.${control}:${range}_${control}`),
);

/** A knob of named curves, as `{master {} red {curve 0 1}}`. Those at their default are left out. */
function curvesIn(draft: Draft, knob: string): [name: string, words: string[]][] {
  const items = itemsOf(draft.word(knob)?.text ?? "");
  return items.flatMap(({ text }, index) => {
    const words = index % 2 === 0 ? textsOf(items[index + 1]?.text ?? "") : [];
    return words.length > 0 ? [[text, words]] : [];
  });
}

function buildLookup(draft: Draft): void {
  for (const [name, [start, ...words]] of curvesIn(draft, "lut")) {
    draft.attempt("lut", () => {
      if (start !== "curve") throw new NoEqual(`${excerpt(name)} is an expression: ${excerpt(start!)}`);
      const { keys, shortfall } = readCurve(words.filter((word) => word !== "l"));
      if (shortfall) draft.report("differs", shortfall, "lut");
      if (keys.length > 0 && /^(master|red|green|blue|alpha)$/.test(name)) draft.knobs[name] = keys;
    });
  }
}

function buildClamp(draft: Draft): void {
  for (const [side, off] of [["minimum", -HUGE] as const, ["maximum", HUGE] as const]) {
    const isOn = draft.number(`${side}_enable`, 1);
    const limits = draft.written(side) ?? [Number(off > 0)];
    const values = limits.map((limit) =>
      isOn === 1 ? limit : draft.calculate("a ? b : c", [isOn, limit, off], (a, b, c) => (a ? b : c)),
    );
    if (isOn !== 1 || draft.has(side)) draft.knobs[side] = values.length === 1 ? values[0] : values;
  }
  for (const knob of ["MinClampTo", "MaxClampTo"]) {
    if (draft.flag(`${knob}_enable`)) draft.lose(`${knob}_enable`);
    draft.ignore(knob);
  }
}

function buildExposure(draft: Draft): void {
  // A density is log10 on a negative of gamma 0.6.
  const perUnit = draft.pick("mode", "densities", { stops: 1, densities: Math.log2(10) / 0.6 });
  const inStops = (value: Scalar): Scalar =>
    perUnit === 1 ? value : draft.calculate("a * b", [value, perUnit], (a, b) => a * b);
  draft.knobs.stops = ["red", "green", "blue"].map((knob) => inStops(draft.number(knob, 0)));
}

/** Nuke's levels: `in` is black, gamma and white, and `out` is black and white. */
function buildLevels(draft: Draft): void {
  const [blackpoint, gamma, whitepoint] = draft.numbers("in", [0, 1, 1]);
  const [black, white] = draft.numbers("out", [0, 1]);
  Object.assign(draft.knobs, { blackpoint, whitepoint, gamma, black_clamp: false });
  if (black === 0 && white === 1) return;
  draft.after("in", "Grade", { black, white, black_clamp: false, channels: draft.selection("channels", "rgb") });
}

export const COLOUR_CLASSES: NukeClasses = {
  Grade: {
    op: "Grade",
    channels: "rgb",
    same: "blackpoint whitepoint black white multiply add gamma reverse black_clamp white_clamp",
    build(draft): void {
      draft.ignore("mix_luminance");
      if (draft.flag("enable_mix_luminance", true) && draft.number("mix_luminance", 0) !== 0)
        draft.lose("mix_luminance");
    },
  },
  Add: { op: "Add", channels: "all", same: "value" },
  Multiply: { op: "Multiply", channels: "all", same: "value" },
  Gamma: { op: "Gamma", channels: "all", same: "value" },
  Invert: { op: "Invert", channels: "all" },
  Clamp: { op: "Clamp", channels: "all", defaults: { minimum: 0, maximum: 1 }, build: buildClamp },
  Saturation: {
    op: "Saturation",
    channels: "rgb",
    same: "saturation",
    build: (draft) => draft.pick("mode", "rec 709", { "rec 709": true }),
  },
  ColorCorrect: {
    op: "ColorCorrect",
    channels: "rgb",
    same: [...CONTROLS, ...RANGED].join(" "),
    build(draft): void {
      const ranges = curvesIn(draft, "lookup");
      if (!RANGED.some((pair) => draft.has(pair.split(":")[0]!))) return;
      if (ranges.length > 0) draft.lose("lookup");
      else draft.report("differs", "shadows, midtones and highlights are blended by other curves than Nuke's");
    },
  },
  ColorMatrix: {
    op: "ColorMatrix",
    channels: "rgb",
    same: "invert",
    defaults: { matrix: Array(9).fill(0) },
    build(draft): void {
      draft.knobs.matrix = draft.numbers("matrix", Array<number>(9).fill(0));
    },
  },
  ColorLookup: { op: "ColorLookup", channels: "rgba", inert: "source target", build: buildLookup },
  HueShift: { op: "HueShift", channels: "rgb", same: "hue_rotation", differs: "hue turns in RGB, and Nuke's in XYZ" },
  EXPTool: {
    op: "Exposure",
    channels: "rgb",
    inert: "gang",
    defaults: { red: 0, green: 0, blue: 0 },
    build: buildExposure,
  },
  Histogram: { op: "Grade", channels: "rgb", differs: "it became a Grade, which clamps nothing", build: buildLevels },
  Log2Lin: { op: "Log2Lin", channels: "rgb", same: "operation black white gamma" },
  Posterize: { op: "Posterize", channels: "all", same: "Colors:colors" },
};
