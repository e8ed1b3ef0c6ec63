import { CORE_BUNDLE } from "../../sdk/catalog.ts";
import type { ImageInfo } from "../../sdk/image.ts";
import type { PixelFunction } from "../../sdk/pixel/function.ts";
import { watchingConditions } from "../../sdk/pixel/value.ts";
import { withRole } from "../../sdk/roles.ts";
import { getOrMake } from "../base/recent.ts";
import { filterValues, mapValues } from "../base/records.ts";
import type { AnyOp } from "../bundles/bundle.ts";
import { type ComputeParams, stageInputName, stageOfOp } from "../bundles/compute-stage.ts";
import { openPorts, type PortMessages } from "../bundles/port-messages.ts";
import { asRecipe, Recipe } from "../graph/image.ts";
import { applyToLayers } from "./colour-layers.ts";
import type { Described, NodeAtFrame, Prepared } from "./described.ts";
import type { HookContext } from "./hook-context.ts";
import { applyMask, keepChosen } from "./host-effects.ts";
import { fillOfInput, fillOfResult, fillOfSource } from "./overhang.ts";
import { packPorts } from "./port-values.ts";
import { withoutPremultiplying } from "./unpremult.ts";

/** From each image port to the name of its image or, for numbered ports, their names. */
type PortNames = Readonly<Record<string, string | undefined | readonly (string | undefined)[]>>;
type OpPixel = PixelFunction<{ readonly ports: PortNames; readonly params: unknown }, string>;

const DROPPED_CONDITION =
  "its pixel function never uses a condition that it makes. `if` and `?:` always take one as true: " +
  "write r.gt(0).select(a, b)";

const pixelFunctions = new WeakMap<AnyOp, OpPixel>();
/** A pixel function runs only once, but each job that uses it is warned. */
const droppingConditions = new WeakSet<AnyOp>();

/** The op's `pixel`, as `image.map` calls it. */
function pixelOfOp(op: AnyOp): OpPixel {
  return getOrMake(pixelFunctions, op, () => (pixels, { ports, params }, position) => {
    const pixelOf = (name: string | undefined): unknown => name && pixels[name];
    const inputs = mapValues(ports, (names) => (typeof names === "object" ? names.map(pixelOf) : pixelOf(names)));
    const { result, dropsCondition } = watchingConditions(() => op.pixel!(inputs as never, params, position));
    if (dropsCondition) droppingConditions.add(op);
    return result;
  });
}

function applyPixel(node: NodeAtFrame, main: Recipe, params: unknown, changes: Partial<ImageInfo>): Recipe {
  const { declaration, description } = node.op;
  const { messages, images } = packPorts(node.ports);
  const imagePorts: PortMessages = filterValues(messages, (_, port) => description.inputs[port]?.kind !== "data");
  const nameOf = (image: string): string => (image === node.mainName ? "in" : stageInputName(image));
  const ports = openPorts(imagePorts, nameOf) as PortNames;
  const others = [...images].filter(([name]) => name !== node.mainName);
  const inputs = Object.fromEntries(others.map(([name, image]) => [nameOf(name), image]));

  const apply = (image: Recipe): Recipe =>
    image.map(pixelOfOp(declaration), { ports, params }, { inputs, box: changes.box });
  const base = main.with({ ...changes, box: undefined });
  return description.kind === "colour" ? applyToLayers(base, node.chosen, apply) : apply(base);
}

function applyCompute(node: NodeAtFrame, main: Recipe, params: unknown, changes: Partial<ImageInfo>): Recipe {
  const { messages, images } = packPorts({
    ...node.ports,
    ...(node.mainName in node.ports && { [node.mainName]: main }),
  });
  const inputs: Record<string, Recipe> = {};
  const frames: Record<string, number[]> = {};
  for (const [name, image] of images) {
    inputs[stageInputName(name)] = image;
    frames[name] = [...(image.timed?.byFrame.keys() ?? [])];
    for (const [frame, then] of image.timed?.byFrame ?? []) inputs[stageInputName(name, frame)] = then;
  }
  const stageParams: ComputeParams = { knobs: node.knobs, params, ports: messages, frames };
  const base = main.with({ ...changes, box: undefined });
  const options = { inputs, box: changes.box, channels: changes.channels };
  return base.compute(stageOfOp(node.op.declaration), stageParams, options);
}

/** What the op's own hooks make of `main`. */
function applyHooks(node: NodeAtFrame, main: Recipe, params: unknown, described: object): Recipe {
  const { declaration } = node.op;
  const changes = (described instanceof Recipe ? described.info() : described) as Partial<ImageInfo>;
  if (declaration.pixel) return applyPixel(node, main, params, changes);
  if (declaration.compute) return applyCompute(node, main, params, changes);
  return described instanceof Recipe ? described.untimed : main.with(changes);
}

/** An id that has been graded or filtered is no longer a label, and may not be whole. */
function withSpoiltIdsAsData(input: Recipe, result: Recipe): Recipe {
  const isSpoilt = (name: string): boolean =>
    input.roles[name] === "id" && result.sources.get(name)?.step !== input.sources.get(name)?.step;
  const spoilt = withRole(result.roles, "id").filter(isSpoilt);
  return spoilt.length === 0
    ? result
    : result.with({ roles: Object.fromEntries(spoilt.map((name) => [name, "data"])) });
}

export async function paramsOf(node: NodeAtFrame, context: HookContext): Promise<unknown> {
  const { declaration, description } = node.op;
  if (declaration.params) return declaration.params(context);
  // A data knob is no argument for a kernel.
  return declaration.pixel
    ? filterValues(node.knobs, (_, name) => description.knobs[name]?.kind !== "data")
    : node.knobs;
}

/** A node's image: the op's hooks, and around them all that the host adds. */
export async function imageOfOp(
  { node, described: { upstream } }: Prepared,
  contextWith: (main: Recipe) => HookContext,
  seal: (image: Recipe) => void,
): Promise<Pick<Described, "image" | "fillPlate">> {
  const { declaration, description } = node.op;
  const { main, chosen, host } = node;

  const fillPlate = fillOfInput(upstream, main);
  const repeatsEdges = description.kind === "filter" && host.edges !== "black" && !declaration.frames;

  const run = async (input: Recipe): Promise<Recipe> => {
    const wantsFilling = fillPlate && repeatsEdges && input === main;
    const seen = wantsFilling ? (await fillPlate(main.box)).with({ box: main.box }) : input;
    const context = contextWith(seen);
    const params = await paramsOf(node, context);
    const described = declaration.describe ? await declaration.describe({ params, ...context }) : {};
    if (typeof described !== "object" || described === null) asRecipe(described);
    const made = applyHooks(node, seen, params, described);
    if (droppingConditions.has(declaration) && description.bundle !== CORE_BUNDLE) context.log.warn(DROPPED_CONDITION);
    const result = made === seen ? input : made;
    const isWhole = !("channels" in host) || (declaration.pixel && description.kind === "colour");
    const kept = isWhole ? result : keepChosen(input, result, chosen);
    return "channels" in host ? withSpoiltIdsAsData(input, kept) : kept;
  };

  const imageFrom = async (input: Recipe): Promise<Recipe> => {
    const result = await (host.unpremult ? withoutPremultiplying(input, chosen, run) : run(input));
    const masked = description.kind === "plain" ? result : applyMask(input, result, node.mask, host);
    seal(masked);
    return masked;
  };

  const image = await imageFrom(main);
  if (Object.keys(node.ports).length === 0) return { image, fillPlate: fillOfSource(image) };
  // An op that reads other frames, or numbered ports, cannot be given another main input.
  const canRemake = !declaration.frames && node.mainName in node.ports;
  const own = canRemake && fillOfResult({ image: main, fillPlate }, image, description.kind !== "plain", imageFrom);
  return { image, fillPlate: own || fillOfInput(upstream, image) };
}
