import { own } from "../../comp/document/document.ts";
import { channelNamed } from "../channels.ts";
import type { Draft } from "../draft.ts";
import { NoEqual } from "../report.ts";
import { itemsOf } from "../words.ts";
import type { NukeClass, NukeClasses } from "./class.ts";

const SHAPES = ["box", "triangle", "quadratic", "gaussian"];

/** Our filters have one shape each. */
function keepShape(draft: Draft, ours: string): void {
  const theirs = draft.choice("filter", ours, SHAPES);
  if (theirs !== ours) draft.report("differs", `the filter ${theirs} became ${ours}`, "filter");
}

const gaussian = (op: string, same: string, more: Partial<NukeClass> = {}): NukeClass => ({
  op,
  same,
  channels: "all",
  inert: "quality crop",
  build: (draft) => keepShape(draft, "gaussian"),
  ...more,
});

function buildMatrix(draft: Draft): void {
  const height = itemsOf(draft.word("matrix")?.text ?? "").length;
  const weights = draft.written("matrix");
  if (!weights) throw new NoEqual("its matrix could not be read");
  const width = weights.length / height;
  draft.knobs.matrix = Array.from({ length: height }, (_, row) => weights.slice(row * width, (row + 1) * width));
}

/** Nuke's `scale` is all of the streak's length, and its `offset` is where the streak starts, as a share of that. */
const vectorBlur: NukeClass = {
  op: "VectorBlur",
  channels: "all",
  same: "scale",
  inert: "grow_bbox useGPUIfAvailable method alpha normalize soft_lines",
  differs: "streaks are even and honour depth, where Nuke's may fall off and pile up",
  build(draft): void {
    const [u, v] = draft.slots("uv", "none");
    if (u === undefined || v === undefined) throw new NoEqual("it has no vectors in uv");
    if (u !== "forward.u" || v !== "forward.v") draft.knobs.uv = [u, v];
    draft.knobs.shutter = 1;
    if (draft.number("offset", -0.5) !== -0.5) draft.report("differs", "streaks are centred on the frame", "offset");
  },
};

const glow = gaussian("Glow", "size tolerance brightness tint effect_only", {
  differs: "the halo is made by another formula than Nuke's",
});

export const FILTER_CLASSES: NukeClasses = {
  Blur: gaussian("Blur", "size"),
  Sharpen: gaussian("Sharpen", "size amount", { channels: "rgb" }),
  EdgeBlur: gaussian("EdgeBlur", "size edge_mult", { differs: "edges are found by another formula than Nuke's" }),
  Glow: glow,
  Glow2: glow,
  Dilate: { op: "Dilate", channels: "all", same: "size" },
  FilterErode: { op: "FilterErode", channels: "all", same: "size", build: (draft) => keepShape(draft, "box") },
  Erode: {
    op: "FilterErode",
    channels: "alpha",
    same: "size",
    defaults: { size: -1 },
    inert: "quality",
    differs: "it erodes by a square, where Nuke's erodes by a blur",
  },
  Median: { op: "Median", channels: "all", same: "size" },
  Defocus: { op: "Defocus", channels: "all", same: "defocus", inert: "quality method" },
  Matrix: { op: "Matrix", channels: "all", same: "normalize", build: buildMatrix },
  VectorBlur: vectorBlur,
  VectorBlur2: { ...vectorBlur, inert: `${vectorBlur.inert} motion_falloff blur_type` },
  ZDefocus2: {
    op: "ZDefocus",
    channels: "all",
    same: "center:focus dof size max_size",
    defaults: { center: 0, dof: 0, size: 5, max_size: 10 },
    inert:
      "focal_point legacy_resize_mode show_legacy_resize_mode autoLayerSpacing layers layerCurve useGPUIfAvailable",
    differs: "the blur grows with distance by another formula than Nuke's",
    build(draft): void {
      const math = draft.choice("math", "far=0", ["direct", "depth", "far=0", "far=1"]);
      // A focus of 0 would be infinitely far as 1/z, and leave nothing but the widest blur.
      const inverse = draft.number("center", 0) === 0 ? "far-is-0" : "1/z";
      const ours = own({ depth: "depth", "far=0": inverse, "far=1": "far-is-1", direct: "far-is-1" }, math);
      if (!ours) throw new NoEqual(`its math, ${math}, reads a negative depth`);
      if (ours !== "depth") draft.knobs.math = ours;
      const depth = channelNamed(draft.text("z_channel", "depth.Z"));
      if (depth !== "Z") draft.knobs.z_channel = depth;
    },
  },
};
