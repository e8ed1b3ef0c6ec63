import { type CastRoute, providedTypes, resolveCast } from "../../comp/data/casting.ts";
import { disablersOf } from "../../comp/groups/disabled.ts";
import { suggest } from "../../comp/problems/nearest.ts";
import { errorAt } from "../../comp/problems/place.ts";
import { CompError } from "../../comp/problems/problem.ts";
import type { TypeReference } from "../../sdk/catalog.ts";
import { OpError } from "../../sdk/errors.ts";
import { JobError } from "../base/errors.ts";
import { getOrMake } from "../base/recent.ts";
import { blame } from "../bundles/blame.ts";
import { DataValue } from "../data/values.ts";
import type { DescriptionContext } from "./context.ts";
import type { Describing } from "./described.ts";
import { openPorts, packPorts } from "./port-messages.ts";

type Routing = [select: (node: string) => number, isDisabled: (node: string) => boolean];

/** Which way switches and disabled nodes lead at this frame, as the node `reader` sees them. */
function routingAt({ loaded, evaluator }: DescriptionContext, frame: number, reader?: string): Routing {
  return [
    (node) => Math.round(evaluator.knob(node, loaded.opOf(node).description.select!, frame) as number),
    (node) => disablersOf(loaded.comp, node, reader).some((each) => evaluator.knob(each, "disable", frame)),
  ];
}

export function typesProvided(describer: Describing, source: string, frame: number): Promise<string[]> {
  const { comp, registry } = describer.context.loaded;
  return describer.withSizes(() =>
    providedTypes(comp, registry.catalog, source, ...routingAt(describer.context, frame)),
  );
}

/** The newest version of a type that the node can be cast to. */
export async function typeToCastTo(
  describer: Describing,
  node: string,
  id: string,
  frame: number,
): Promise<TypeReference> {
  const { loaded } = describer.context;
  const { catalog } = loaded.registry;
  let fault: string | undefined;
  for (const type of catalog.types.filter((each) => each.id === id).sort((a, b) => b.version - a.version)) {
    const route = await describer.withSizes(() =>
      resolveCast(loaded.comp, catalog, node, type, ...routingAt(describer.context, frame)),
    );
    if (route.ok) return type;
    if (route.placeholder !== undefined) loaded.opOf(route.placeholder);
    fault ??= `it cannot be cast to ${id}: ${route.reason}`;
  }
  const ids = (): string[] => catalog.types.map((type) => type.id);
  const inFull = ids().find((each) => each.endsWith(`.${id}`)) ?? id;
  throw new CompError([errorAt({ node }, fault ?? `no loaded bundle declares the type ${id}${suggest(inFull, ids)}`)]);
}

async function derive(describer: Describing, name: string): Promise<DataValue> {
  const { loaded } = describer.context;
  const { node } = await describer.prepare(name, loaded.settings.first);
  const { declaration, description } = node.op;
  try {
    const inputs = openPorts(packPorts(node.ports).messages, (_, info) => info);
    const value = await declaration.derive!.value({
      inputs: inputs as never,
      settings: loaded.settings,
      knobsAt: node.knobsAt,
    });
    return new DataValue(loaded.registry, description.derives!, structuredClone(value));
  } catch (error) {
    throw blame(error, loaded.ownerOf(name));
  }
}

async function offeredValue(describer: Describing, { node, knob }: CastRoute): Promise<DataValue> {
  const { context } = describer;
  if (knob === undefined) {
    const value = context.wholeData.get(node) ?? (await derive(describer, node));
    context.wholeData.set(node, value);
    return value;
  }
  const value = context.loaded.data(node, knob);
  if (!value) {
    const how = context.loaded.options.inEditor ? "" : ` (bipack execute COMP ${node}), or render with --execute`;
    const message = `its data has not been made yet. Execute ${node} first${how}`;
    throw new JobError([{ severity: "error", node, knob, message }]);
  }
  getOrMake(
    getOrMake(context.dataInUse, node, () => new Map()),
    knob,
    () => false,
  );
  return value;
}

/** The value that `consumer` gets by casting `source` to the type that it wants. */
export async function dataFrom(
  describer: Describing,
  source: string,
  want: TypeReference,
  frame: number,
  consumer: string,
): Promise<DataValue> {
  const { loaded } = describer.context;
  const route = await describer.withSizes(() =>
    resolveCast(loaded.comp, loaded.registry.catalog, source, want, ...routingAt(describer.context, frame, consumer)),
  );
  if (!route.ok) {
    // This throws the placeholder's own problem, which names its bundle.
    if (route.placeholder !== undefined) loaded.opOf(route.placeholder);
    throw new OpError(`${source} cannot give ${want.id}: ${route.reason}`);
  }
  const offered = await offeredValue(describer, route);
  return (route.cast ? offered.castBy(route.cast, consumer) : offered).upgradedTo(want);
}
