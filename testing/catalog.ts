import type { Comp, CompNode } from "../comp/document/document.ts";
import type { Catalog, KnobDescription, OpDescription, PortDescription, TypeReference } from "../sdk/catalog.ts";

// Ops for this folder's tests, with a knob and a port of every kind.

export const TRACKS = { id: "test.Tracks", version: 1 };
export const MOTION = { id: "test.Motion", version: 1 };
export const lens = (version: number): TypeReference => ({ id: "test.Lens", version });

const image: PortDescription = { kind: "image", optional: false };
const wants = (type: TypeReference): PortDescription => ({ kind: "data", optional: false, type });
const holds = (type: TypeReference): KnobDescription => ({ kind: "data", default: null, type });

function op(name: string, fields: Partial<OpDescription> = {}): OpDescription {
  const knobs: OpDescription["knobs"] = { ...fields.knobs, disable: { kind: "boolean", default: false, host: true } };
  const common = { bundle: "core", doc: "", version: 1, kind: "plain", passesThrough: false } as const;
  return { name, ...common, inputs: { in: image }, mainInput: "in", ...fields, knobs };
}

export const catalog: Catalog = {
  bundles: [
    { name: "core", folder: "core", menu: [] },
    { name: "studio", folder: "studio", menu: [] },
    { name: "broken", folder: "broken", menu: [], failure: "Unexpected token" },
  ],
  ops: [
    op("Knobs", {
      knobs: {
        amount: { kind: "number", default: 1 },
        size: { kind: "number", default: 0, min: 0, max: 100 },
        samples: { kind: "integer", default: 0 },
        first: { kind: "integer", default: null },
        message: { kind: "text", default: "" },
        file: { kind: "file", default: "" },
        datatype: { kind: "choice", default: "auto", choices: ["auto", "16", "Half"] },
        translate: { kind: "xy", default: 0 },
        center: { kind: "xy", default: null },
        white: { kind: "color", default: 1, label: "Gain" },
        color: { kind: "color", default: 0, alpha: 1 },
        box: { kind: "box", default: null },
        format: { kind: "format", default: null },
        channels: { kind: "channels", default: "rgb" },
        lookup: {
          kind: "curve",
          default: [
            [0, 0],
            [1, 1],
          ],
        },
        shapes: { kind: "json", default: [] },
      },
    }),
    op("Dot", { passesThrough: true }),
    ...["NoOp", "Group", "Output"].map((name) => op(name, { passesThrough: true })),
    op("Input", { passesThrough: true, knobs: { port: { kind: "text", default: "in" } } }),
    op("Merge", { inputs: { B: image, A: { kind: "images", optional: true, countFrom: 1 } }, mainInput: "B" }),
    op("Switch", {
      inputs: { in: { kind: "images", optional: true, countFrom: 0 } },
      knobs: { which: { kind: "integer", default: 0 } },
      mainInput: "in0",
      select: "which",
    }),
    op("Delay", { retimes: true }),
    op("Tracker", { knobs: { tracks: holds(TRACKS) } }),
    op("TwinTracker", { knobs: { left: holds(TRACKS), right: holds(TRACKS) } }),
    op("Solver", { knobs: { tracks: holds(TRACKS), motion: holds(MOTION) } }),
    op("Transform", { derives: MOTION }),
    op("MatchMove", { inputs: { in: image, motion: wants(MOTION) } }),
    ...[1, 2, 3].map((version) => op(`Lens${version}`, { bundle: "studio", knobs: { lens: holds(lens(version)) } })),
  ],
  types: [TRACKS, MOTION, lens(1), lens(2), lens(3)].map((type) => ({
    ...type,
    bundles: ["core"],
    oldestVersion: Math.max(1, type.version - 1),
  })),
  casts: [{ from: TRACKS, to: MOTION, bundle: "core" }],
  colour: { spaces: ["linear", "sRGB"], displays: ["sRGB"] },
  fileTypes: [],
};

export const compOf = (nodes: Record<string, CompNode>): Comp => ({ bipack: 1, nodes });

/** Nodes `N0` to `N(length - 1)`. Each is made from the name of the one before. */
export function chainOf(length: number, first: CompNode, next: (above: string) => CompNode): Record<string, CompNode> {
  return Object.fromEntries(Array.from({ length }, (_, at) => [`N${at}`, at === 0 ? first : next(`N${at - 1}`)]));
}
