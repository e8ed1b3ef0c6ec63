import { channelNamed } from "../channels.ts";
import type { Scalar } from "../context.ts";
import type { Draft } from "../draft.ts";
import { numberIn, textsOf } from "../words.ts";
import type { NukeClass, NukeClasses } from "./class.ts";

/** In the order of Nuke's menu, each with the nearest of ours. */
const FILTERS = {
  ...{ impulse: "impulse", cubic: "cubic", keys: "keys", simon: "keys", rifman: "keys", mitchell: "mitchell" },
  ...{ parzen: "mitchell", notch: "linear", lanczos4: "lanczos4", lanczos6: "lanczos6", sinc4: "lanczos6" },
};
const BLUR_SAMPLES = 16;

export function carryFilter(draft: Draft): void {
  const ours = draft.pick("filter", "cubic", FILTERS);
  if (ours !== "cubic") draft.knobs.filter = ours;
  const theirs = draft.choice("filter", "cubic", Object.keys(FILTERS));
  if (theirs !== ours) draft.report("differs", `the filter ${theirs} became ${ours}`, "filter");
}

/** Nuke's `motionblur` is a quality, and ours a count of samples. */
export function carryMotion(draft: Draft): void {
  carryFilter(draft);
  const [quality, offset] = [draft.number("motionblur", 0), draft.choice("shutteroffset", "start")];
  draft.ignore("shuttercustomoffset");
  if (quality === 0) return;
  draft.knobs.motionblur = draft.calculate(`a > 0 ? ${BLUR_SAMPLES} : 0`, [quality], (a) => (a > 0 ? BLUR_SAMPLES : 0));
  if (offset !== "centred") draft.report("differs", "the shutter is centred on the frame here", "shutteroffset");
}

/** A format is written as its size, the box of its picture, its pixel aspect and its name. */
export function formatIn(draft: Draft, knob: string = "format"): number[] | undefined {
  const text = draft.text(knob, "");
  if (text === "") return undefined;
  const numbers = textsOf(text).map(numberIn);
  const count = numbers.includes(undefined) ? numbers.indexOf(undefined) : numbers.length;
  if (count < 2) {
    draft.lose(knob);
    return undefined;
  }
  const aspect = count >= 7 ? numbers[6]! : count === 3 ? numbers[2]! : 1;
  return [numbers[0]!, numbers[1]!, ...(aspect === 1 ? [] : [aspect])];
}

function boxFormat(draft: Draft): Scalar[] {
  const [width, aspect] = [draft.number("box_width", 200), draft.number("box_pixel_aspect", 1)];
  const given = draft.number("box_height", 200);
  const height = draft.flag("box_fixed") ? given : { expr: `round(${draft.formula(width)} * height / width)` };
  const whole = (side: Scalar): Scalar => draft.calculate("floor(a)", [side], Math.floor);
  return [whole(width), whole(height), ...(aspect === 1 ? [] : [aspect])];
}

function buildReformat(draft: Draft): void {
  const { knobs } = draft;
  const type = draft.pick("type", "to format", { "to format": "format", "to box": "box", scale: "scale" });
  if (type === "scale") knobs.type = "scale";
  else knobs.format = type === "box" ? boxFormat(draft) : formatIn(draft);
  const [across, up] = draft.numbers("scale", [1, 1]);
  const isUneven = typeof across === "number" && typeof up === "number" && across !== up;
  if (type === "scale" && isUneven && !["distort", "none"].includes(String(knobs.resize)))
    draft.report("differs", "the picture is stretched to fill the new format, whatever resize says", "scale");
  draft.ignore("format", "box_width", "box_height", "box_fixed", "box_pixel_aspect");
  carryFilter(draft);
  const [flip, flop] = [draft.flag("flip"), draft.flag("flop")];
  if (flip || flop) draft.after("in", "Mirror", { flip, flop });
  if (draft.flag("black_outside")) draft.after("in", "BlackOutside", {});
}

function buildCrop(draft: Draft): void {
  if (!draft.flag("crop", true))
    draft.report("differs", "outside the box is black, where Nuke repeats its edge", "crop");
}

/** The map is R and G of a second input here, and any two channels in Nuke. */
function feedMap(draft: Draft, port: string, source: string): void {
  const [u, v] = draft.slots("uv", "none");
  delete draft.main.inputs[port];
  if (channelNamed(draft.text("blur", "none"))) draft.lose("blur");
  draft.ignore("blur_scale");
  carryFilter(draft);
  if (u === undefined && v === undefined) return;
  const isInPlace = u === "R" && v === "G";
  draft.main.inputs[port] = isInPlace
    ? source
    : draft.add("Shuffle", { map: { R: u ?? 0, G: v ?? 0 } }, { in: source });
}

function buildIDistort(draft: Draft): void {
  feedMap(draft, "uv", "in");
  draft.knobs.black_outside = false;
  const offset = draft.number("uv_offset", 0);
  if (offset === 0 || !draft.main.inputs.uv) return;
  draft.before("uv", "Add", { value: draft.calculate("-a", [offset], (a) => -a) });
}

const transform: NukeClass = {
  op: "Transform",
  same: "translate rotate scale skewX skewY skew:skewX center invert_matrix black_outside shutter",
  defaults: { center: [0, 0] },
  build: carryMotion,
};

const CORNERS = ["to1", "to2", "to3", "to4", "from1", "from2", "from3", "from4"];

export const TRANSFORM_CLASSES: NukeClasses = {
  Transform: transform,
  TransformMasked: { ...transform, channels: "all" },
  CornerPin2D: {
    op: "CornerPin",
    same: `${CORNERS.join(" ")} invert black_outside shutter`,
    defaults: Object.fromEntries(CORNERS.map((corner) => [corner, [0, 0]])),
    build: carryMotion,
  },
  Reformat: {
    op: "Reformat",
    same: "scale resize center",
    defaults: { box_width: 200, box_height: 200, box_pixel_aspect: 1 },
    inert: "pbb",
    build: buildReformat,
  },
  Crop: { op: "Crop", same: "box reformat softness", inert: "intersect preset", build: buildCrop },
  Position: { op: "Position", same: "translate" },
  Mirror: { op: "Mirror", same: "Horizontal:flop Vertical:flip" },
  Mirror2: { op: "Mirror", same: "flip flop" },
  BlackOutside: { op: "BlackOutside" },
  AdjBBox: { op: "AdjBBox", same: "numpixels" },
  IDistort: {
    op: "IDistort",
    channels: "all",
    same: "uv_scale",

    build: buildIDistort,
  },
  STMap: {
    op: "STMap",
    ports: ["in", "stmap", "mask"],
    channels: "all",
    build(draft): void {
      feedMap(draft, "stmap", draft.wires.stmap ? "stmap" : "in");
    },
  },
};
