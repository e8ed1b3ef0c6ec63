import { ProblemError } from "../../comp/problems/problem.ts";
import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import { execute } from "./execution.ts";
import type { Harness } from "./harness.ts";
import { Untestable } from "./outcome.ts";
import { buildComp, SMALL, type StoredKnobs, type Subject } from "./setups.ts";

const storedTypes = (op: OpDescription): string[] => Object.values(op.knobs).flatMap(({ type }) => type?.id ?? []);

/** The ops that can supply a data type. Those that make it themselves come before those that need a cast. */
function producersOf(id: string, { ops, casts }: Catalog): OpDescription[] {
  const offering = (wanted: string): OpDescription[] =>
    ops.filter((op) => op.derives?.id === wanted || (op.executable && storedTypes(op).includes(wanted)));
  return [id, ...casts.filter(({ to }) => to.id === id).map(({ from }) => from.id)].flatMap(offering);
}

/**
 * Gives the first op that succeeds in making the type, or else the reason why none did. An op's samples are tried
 * before its defaults, since they tend to give richer data.
 */
async function findProducer(
  harness: Harness,
  id: string,
  name: string,
  downstream: readonly OpDescription[],
): Promise<Subject | string> {
  let reason = "no loaded op makes one";
  for (const op of producersOf(id, harness.cold.catalog).filter((op) => !downstream.includes(op))) {
    for (const knobs of [...(op.samples ?? []), {}]) {
      try {
        const producer = await prepareSubject(harness, op, knobs, name, downstream);
        // An analysis may find nothing in the test's pictures to derive its data from.
        if (op.executable && op.derives)
          await harness.cold.open(buildComp(producer, SMALL), { folder: harness.folder }).data(name, id);
        return producer;
      } catch (error) {
        if (!(error instanceof ProblemError || error instanceof Untestable)) throw error;
        reason = `${op.name} could not make one: ${error.message}`;
      }
    }
  }
  return reason;
}

/**
 * Finds a producer for each of the op's data ports, and executes the op if it stores data. The ops in `downstream`
 * are waiting for this one's data, so they cannot be its producers.
 */
export async function prepareSubject(
  harness: Harness,
  op: OpDescription,
  knobs: StoredKnobs,
  name = "Subject",
  downstream: readonly OpDescription[] = [],
): Promise<Subject> {
  const dataSources: Record<string, string> = {};
  const upstream: Subject["upstream"] = {};
  for (const [portName, { type, optional }] of Object.entries(op.inputs)) {
    if (!type) continue;
    const producer = await findProducer(harness, type.id, `${name}_${portName}`, [...downstream, op]);
    if (typeof producer !== "string") {
      dataSources[portName] = producer.name;
      Object.assign(upstream, buildComp(producer, SMALL).nodes);
    } else if (!optional) {
      throw new Untestable(`its input ${portName} needs a ${type.id}, and ${producer}`);
    }
  }
  const subject = { op, name, knobs, dataSources, upstream };
  if (!op.executable || storedTypes(op).length === 0) return subject;
  return { ...subject, knobs: (await execute(harness, harness.cold, subject, SMALL)).knobs };
}
