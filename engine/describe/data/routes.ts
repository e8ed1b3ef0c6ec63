// Follows a data wire up to the node that has the data, by the casting rule.
import { type CastRoute, providedTypes, resolveCast } from "../../../comp/data/casting.ts";
import { findPort } from "../../../comp/document/ports.ts";
import { disablersOf } from "../../../comp/groups/disabled.ts";
import { suggest } from "../../../comp/problems/nearest.ts";
import { errorAt } from "../../../comp/problems/place.ts";
import { CompError } from "../../../comp/problems/problem.ts";
import type { TypeReference } from "../../../sdk/catalog.ts";
import { OpError } from "../../../sdk/errors.ts";
import type { DataValue } from "../../data/values.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { DescriptionContext } from "../context.ts";
import type { Describing } from "../described.ts";
import { offeredSource } from "./offered.ts";
import { inputTimeOf, RetimedSource } from "./retimed.ts";
import { type DataSource, fixedSource, plainValue, type Sample } from "./source.ts";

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
  return describer.withLookups(() =>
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
    const route = await describer.withLookups(() =>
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

/** A cast or a migration converts all frames at once, since it may need them all, as fitting a motion to tracks does. */
async function convertedSource(
  source: DataSource,
  now: number,
  convert: (value: DataValue) => DataValue,
): Promise<DataSource> {
  const current = await source.sample(now);
  if (current.value.moments || !current.derivedBy)
    return fixedSource(current.node, convert(await plainValue(source, now)));
  const converted = (sample: Sample): Sample => ({ ...sample, value: convert(sample.value) });
  return {
    key: `${source.key} as ${converted(current).value.type.id}`,
    sample: async (frame) => converted(await source.sample(frame)),
    frames: () => source.frames(),
    spans: (frame) => source.spans(frame),
    whole: async () => converted(current).value,
  };
}

/** A wire that leads to nothing within a group. An optional port takes that for no wire at all. */
export class LooseWire extends OpError {}

async function routeFrom(describer: Describing, { start, want, frame, reader }: Wire): Promise<CastRoute> {
  const { loaded } = describer.context;
  const route = await describer.withLookups(() =>
    resolveCast(loaded.comp, loaded.registry.catalog, start, want, ...routingAt(describer.context, frame, reader)),
  );
  if (route.ok) return route;
  // This throws the placeholder's own problem, which names its bundle.
  if (route.placeholder !== undefined) loaded.opOf(route.placeholder);
  throw new (route.isLoose ? LooseWire : OpError)(`${start} cannot give ${want.id}: ${route.reason}`);
}

export interface Wire {
  /** The node that is plugged in. */
  readonly start: string;
  readonly want: TypeReference;
  readonly frame: number;
  /** The node that it is plugged into. */
  readonly reader: string;
}

/** The wire in a data port that is plugged. */
export const wireAt = (loaded: LoadedComp, reader: string, port: string, frame: number): Wire => ({
  start: loaded.comp.nodes[reader]!.inputs![port]!,
  want: findPort(loaded.opOf(reader).description, port)!.port.type!,
  frame,
  reader,
});

/** The data that a wire carries, as the type that its reader wants. */
export async function openWire(describer: Describing, wire: Wire): Promise<DataSource> {
  const { want, frame, reader } = wire;
  const route = await routeFrom(describer, wire);
  const { cast, timeOp } = route;
  const convert = (value: DataValue): DataValue => (cast ? value.castBy(cast, reader) : value).upgradedTo(want);

  if (timeOp === undefined) {
    const offered = await offeredSource(describer, route, frame);
    return cast || route.offered.version !== want.version ? convertedSource(offered, frame, convert) : offered;
  }
  // If the wanted type cannot be retimed, the type that it is cast from may be.
  const carried = cast && !describer.context.loaded.registry.type(want).type.timeline ? cast.from : want;
  const retimed = await RetimedSource.open(describer, timeOp, carried, frame, (start, time) =>
    openWire(describer, { start, want: carried, frame: time, reader: timeOp }),
  );
  return carried === want ? retimed : convertedSource(retimed, frame, convert);
}

/** The node whose data a wire carries at `time`, and the time there. Unlike `openWire`, it needs no data to exist. */
export async function originOf(
  describer: Describing,
  wire: Wire,
  time: number,
): Promise<Pick<Sample, "node" | "frame">> {
  const { node, timeOp } = await routeFrom(describer, wire);
  if (timeOp === undefined) return { node, frame: time };
  const { source, frame } = await inputTimeOf(describer, timeOp, time);
  return originOf(describer, { start: source, want: wire.want, frame, reader: timeOp }, frame);
}
