import { ProblemError } from "../../comp/problems/problem.ts";
import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import { execute } from "./execution.ts";
import { Untestable } from "./outcome.ts";
import type { Rig } from "./rig.ts";
import { buildComp, SMALL, type StoredKnobs, type Subject } from "./setups.ts";

const storedTypes = (op: OpDescription): string[] => Object.values(op.knobs).flatMap(({ type }) => type?.id ?? []);

/** The ops that can be cast to a type: those that offer it themselves come first. */
function producersOf(id: string, { ops, casts }: Catalog): OpDescription[] {
  const offering = (wanted: string): OpDescription[] =>
    ops.filter((op) => op.derives?.id === wanted || (op.executable && storedTypes(op).includes(wanted)));
  return [id, ...casts.filter(({ to }) => to.id === id).map(({ from }) => from.id)].flatMap(offering);
}

/** The first producer that works. Its samples go before its defaults, as they tend to give richer data. */
async function produce(
  rig: Rig,
  id: string,
  name: string,
  waiting: readonly OpDescription[],
): Promise<Subject | string> {
  let reason = "no loaded op makes one";
  for (const op of producersOf(id, rig.cold.catalog).filter((op) => !waiting.includes(op))) {
    for (const knobs of [...(op.samples ?? []), {}]) {
      try {
        return await prepareSubject(rig, op, knobs, name, waiting);
      } catch (error) {
        if (!(error instanceof ProblemError || error instanceof Untestable)) throw error;
        reason = `${op.name} could not make one: ${error.message}`;
      }
    }
  }
  return reason;
}

/** Feeds the op's data ports and fills its data knobs. `waiting` are the ops downstream, which cannot feed it. */
export async function prepareSubject(
  rig: Rig,
  op: OpDescription,
  knobs: StoredKnobs,
  name = "Subject",
  waiting: readonly OpDescription[] = [],
): Promise<Subject> {
  const feeds: Record<string, string> = {};
  const upstream: Subject["upstream"] = {};
  for (const [portName, { type, optional }] of Object.entries(op.inputs)) {
    if (!type) continue;
    const producer = await produce(rig, type.id, `${name}_${portName}`, [...waiting, op]);
    if (typeof producer !== "string") {
      feeds[portName] = producer.name;
      Object.assign(upstream, buildComp(producer, SMALL).nodes);
    } else if (!optional) {
      throw new Untestable(`its input ${portName} needs a ${type.id}, and ${producer}`);
    }
  }
  const subject = { op, name, knobs, feeds, upstream };
  if (!op.executable || storedTypes(op).length === 0) return subject;
  return { ...subject, knobs: (await execute(rig, rig.cold, subject, SMALL)).knobs };
}
