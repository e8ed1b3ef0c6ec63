import { z } from "zod";
import { encodeData } from "../comp/data/stored.ts";
import type { PixelValues } from "../engine/api.ts";
import { boxes } from "../sdk/box.ts";
import { type Appended, disowned, withNodeAppended } from "./engine/appended-node.ts";
import type { EngineHandler, RequestContext } from "./engine/request.ts";
import type { Snapshot } from "./engine/snapshot.ts";
import * as schemas from "./schemas.ts";
import type { Samples, ViewReply, ViewSpec } from "./viewer-protocol.ts";

/** A screen of 8K, drawn from up to twice its size each way. */
const MAX_PIXELS = 2 ** 27;

const place = { node: z.string(), frame: z.number() };
const box = z
  .tuple([z.int(), z.int(), z.int(), z.int()])
  .refine((asked) => boxes.area(asked) <= MAX_PIXELS, `the limit is ${MAX_PIXELS} pixels`);

const look = z.object({
  layer: z.string(),
  channel: z.enum(["RGB", "R", "G", "B", "A", "Luma", "Matte"]),
  exposure: z.number(),
  gamma: z.number(),
  display: z.string(),
  checker: z.number(),
  markBroken: z.boolean(),
  markClipped: z.boolean(),
  overscan: z.boolean(),
});

const MAX_DISPLAYS_KEPT = 6;
/** Playback asks for one display at every frame, and opening a large comp takes a while. */
const displays = new WeakMap<Snapshot, Map<string, Appended>>();

/** The document with the display op appended. Its knobs never reach the editor's copy. */
function displayed({ snapshot }: RequestContext, { node, against, look: knobs }: ViewSpec): Appended {
  const kept = displays.get(snapshot) ?? new Map<string, Appended>();
  const id = JSON.stringify([node, against, knobs]);
  const known = kept.get(id);
  if (known) return known;

  const inputs = { in: node, ...(against && { against }) };
  const display = withNodeAppended(snapshot, { op: snapshot.engine.displayOp.name, inputs, knobs });
  if (kept.size >= MAX_DISPLAYS_KEPT) kept.clear();
  displays.set(snapshot, kept.set(id, display));
  return display;
}

export const view: EngineHandler<"view"> = {
  params: z.object({
    ...place,
    against: z.string().optional(),
    look: look.partial(),
    reduction: z.int().min(1),
    box,
    exact: z.boolean().optional(),
    isUrgent: z.boolean(),
    isFleeting: z.boolean().optional(),
    known: z.union([z.literal("all"), z.array(z.string())]),
    landingsOf: z.array(z.string()).optional(),
  }),
  async run(request, context) {
    const { frame, reduction, box, exact, isUrgent, isFleeting, known, landingsOf } = request;
    const { project, node } = displayed(context, request);
    const isKnown = (key: string): boolean => known === "all" || known.includes(key);
    const { signal } = context;
    const { key, format, metadata, rgba, landings } = await project
      .view(node, { frame, reduction, box, exact, isUrgent, isFleeting, isKnown, landingsOf, signal })
      .catch((error: unknown) => Promise.reject(disowned(error, node)));
    return {
      key,
      format,
      ...(metadata.source as Pick<ViewReply, "box" | "channels">),
      bytes: rgba,
      landings: landingsOf && landings,
    };
  },
};

const spelt = (values: PixelValues): Samples =>
  Object.fromEntries(Object.entries(values).map(([channel, value]) => [channel, String(value)]));

export const probe: EngineHandler<"probe"> = {
  params: z.object({ ...place, box, channels: z.array(z.string()) }),
  async run({ node, ...options }, { snapshot: { project }, signal }) {
    const { planes } = await project.picture(node, { ...options, signal });
    const mean = (plane: Float32Array | undefined): number =>
      plane?.length ? plane.reduce((sum, value) => sum + value, 0) / plane.length : 0;
    return spelt(Object.fromEntries(options.channels.map((channel) => [channel, mean(planes.get(channel))])));
  },
};

export const explain: EngineHandler<"explain"> = {
  params: z.object({ ...place, at: z.tuple([z.int(), z.int()]) }),
  async run({ node, frame, at }, { snapshot: { project }, signal }) {
    const { pixels } = await project.inspect(node, { frame, at: [at], why: true, signal });
    const { upstream = [], firstNotFinite = null } = pixels[0]!;
    return { steps: upstream.map((step) => ({ ...step, values: spelt(step.values) })), firstNotFinite };
  },
};

export const data: EngineHandler<"data"> = {
  params: z.object({
    node: z.string(),
    type: z.string(),
    frame: z.number().optional(),
    comp: schemas.comp.optional(),
    encoded: z.boolean().optional(),
  }),
  async run({ node, type, frame, comp, encoded }, { snapshot, signal }) {
    const value = await (comp ? snapshot.open(comp) : snapshot.project).data(node, type, { frame, signal });
    return encoded ? encodeData(value) : value;
  },
};
