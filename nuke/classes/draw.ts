import { present, RGBA } from "../channels.ts";
import type { Scalar } from "../context.ts";
import type { Draft } from "../draft.ts";
import type { NukeClass, NukeClasses } from "./class.ts";
import { messageOf } from "./message.ts";
import { formatIn } from "./transform.ts";

function carryFormat(draft: Draft): void {
  draft.knobs.format = formatIn(draft);
}

function buildConstant(draft: Draft): void {
  carryFormat(draft);
  const slots = draft.slots("channels", "rgba");
  if (RGBA.every((name, index) => slots[index] === name)) return;
  const placed = RGBA.flatMap((from, index) => (slots[index] && slots[index] !== from ? [[slots[index], from]] : []));
  if (placed.length > 0) draft.after("in", "Shuffle", { map: Object.fromEntries(placed) });
  draft.after("in", "Remove", { operation: "keep", channels: present(slots) });
}

function buildChecker(draft: Draft): void {
  carryFormat(draft);
  for (const [knob, twin] of [["color2", "color0"] as const, ["color3", "color1"] as const]) {
    if (draft.word(knob)?.text !== draft.word(twin)?.text) draft.report("lost", "ours has two colours, not four", knob);
  }
}

/** The layers that Nuke draws into need not exist yet. */
export function carryOutput(draft: Draft, fallback: string): void {
  const output = draft.selection("output", fallback);
  if (output !== draft.describe().knobs.output?.default) draft.knobs.output = output;
  const added = output === "all" ? [] : present(draft.slots("output", fallback)).filter((name) => name.includes("."));
  if (added.length > 0) draft.before("in", "AddChannels", { channels: added });
}

const drawing = (op: string, same: string, more: Partial<NukeClass> = {}): NukeClass => ({
  ...more,
  op,
  same: `${same} color opacity invert replace`,
  inert: `cliptype ${more.inert ?? ""}`,
  build(draft): void {
    carryOutput(draft, "rgba");
    more.build?.(draft);
  },
});

/** Our Text has no transform, so a move and an even scale go into its box and size. */
function buildText(draft: Draft): void {
  draft.knobs.message = messageOf(draft, "message", draft.word("message")?.text ?? "");
  const isNew = draft.node.class === "Text2";
  const [scale, scaleY] = draft.numbers("scale", [1, 1]);
  if (JSON.stringify(scale) !== JSON.stringify(scaleY)) draft.lose("scale");
  const [translate, center] = [draft.numbers("translate", [0, 0]), draft.numbers("center", [0, 0])];
  const place = (side: Scalar, index: number): Scalar =>
    draft.calculate(
      "(a - b) * c + b + d",
      [side, center[index % 2]!, scale, translate[index % 2]!],
      (a, b, c, d) => (a - b) * c + b + d,
    );
  const box = draft.written("box");
  draft.knobs.box = scale === 1 && translate.every((move) => move === 0) ? box : box?.map(place);
  const size = isNew ? draft.number("font_size", 100) : draft.number("size", 50);
  draft.knobs.size = draft.calculate(
    "a * b * c",
    [size, scale, draft.number("global_font_scale", 1)],
    (a, b, c) => a * b * c,
  );
  draft.knobs.xjustify = draft.pick("xjustify", "left", {
    left: "left",
    center: "center",
    right: "right",
    justify: "left",
  });
  draft.knobs.yjustify = draft.pick("yjustify", "top", {
    baseline: "top",
    top: "top",
    center: "center",
    bottom: "bottom",
  });
}

const text = drawing("Text", "leading", {
  differs: "it is set in Noto Sans, with that font's spacing. Point `font` at a file for another",
  inert:
    "font index kerning Transform transforms cursor_position cursor_initialised initial_cursor_position old_message " +
    "old_expression_markers group_animations animation_layers autofit_bbox font_size_values font_width_values " +
    "font_height_values kern_values tracking_values baseline_values leading_values",
  build: buildText,
});

export const DRAW_CLASSES: NukeClasses = {
  Constant: { op: "Constant", ports: [], same: "color", inert: "first last", build: buildConstant },
  CheckerBoard2: {
    op: "CheckerBoard",
    ports: [],
    same: "boxsize color0 color1",
    inert: "centerlinewidth centerlinecolor linecolor",
    differs: "the squares start at the bottom left, and there are no centre lines",
    build: buildChecker,
  },
  Ramp: drawing("Ramp", "p0 p1 type", { defaults: { p0: [100, 100], p1: [100, 400] } }),
  Radial: drawing("Radial", "area softness"),
  Rectangle: drawing("Rectangle", "area softness"),
  Grid: drawing("Grid", "number size translate", { inert: "center" }),
  Noise: drawing("Noise", "size octaves lacunarity gain zoffset", {
    inert: "center nyquist",
    differs: "the pattern and its contrast are not Nuke's",
  }),
  Text: text,
  Text2: text,
};
