import { isSame, meaningOf } from "../../../comp/diff/values.ts";
import { own } from "../../../comp/document/document.ts";
import { boxes } from "../../../sdk/box.ts";
import type { KnobDescription } from "../../../sdk/catalog.ts";
import type { Settings } from "../../../sdk/context.ts";
import { hashOf } from "../../base/hash.ts";
import type { Described } from "../../describe/described.ts";
import { Describer } from "../../describe/describer.ts";
import { lineageOf } from "../../describe/lineage.ts";
import type { Job } from "../job.ts";
import { ContentHashes } from "./content-hashes.ts";

// A digest says what was analysed. It rests on ops, knobs and the content of footage, and never on paths, dates,
// node names or builds, so it outlives moving a project and upgrading Bipack.

/** An op may fill in the variables that its text names, as Text does. */
function withVariables(value: unknown, vars: Settings["vars"]): unknown[] {
  const named = Object.entries(vars).filter(([name]) => typeof value === "string" && value.includes(`\${${name}}`));
  return [value, ...named.sort()];
}

/** Only knobs that differ from their defaults count, so that an op can gain a knob without making data stale. */
function tellingKnobs(job: Job, name: string, frame: number): unknown[] {
  const stored = job.loaded.comp.nodes[name]!.knobs;
  const values = job.context.evaluator.knobs(name, frame);
  const { format } = job.loaded.settings;
  const isDefault = (value: unknown, knob: KnobDescription): boolean =>
    value === undefined || isSame(meaningOf(knob, value, format), meaningOf(knob, knob.default, format));
  return Object.entries(job.loaded.opOf(name).description.knobs)
    .filter(([, { kind }]) => kind !== "file" && kind !== "data")
    .filter(([knob, declared]) => !isDefault(own(stored, knob), declared))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([knob]) => [knob, ...withVariables(values[knob], job.loaded.settings.vars)]);
}

/** An op may make its picture from data that it holds itself. */
function heldData({ loaded }: Job, name: string): unknown[] {
  const held = Object.entries(loaded.opOf(name).description.knobs).filter(([, { kind }]) => kind === "data");
  return held.map(([knob]) => [knob, loaded.data(name, knob)?.hash]);
}

async function digestOfNode(
  job: Job,
  described: Described,
  hashes: ContentHashes,
  above: readonly unknown[],
): Promise<string> {
  const { name, frame, files, data } = described;
  const { description } = job.loaded.opOf(name);
  const contents: string[] = [];
  for (const file of files.keys()) contents.push(await hashes.of(file));
  const read: [string, string][] = [];
  for (const input of data) read.push([input.port, await input.digest()]);
  const knobs = await new Describer(job.context).withSizes(() => tellingKnobs(job, name, frame));
  return hashOf(description.bundle, description.name, frame, knobs, contents, read.sort(), above);
}

async function digestOfFrame(job: Job, root: Described, hashes: ContentHashes): Promise<string> {
  const digests = new Map<Described, string>();
  for (const node of lineageOf(root)) {
    const above = node.upstream.map(([port, each]) => [port, digests.get(each), boxes.ofFormat(each.image.format)]);
    // The Executable's own data is its result, not something that it saw.
    const held = node === root ? [] : heldData(job, node.name);
    digests.set(node, await digestOfNode(job, node, hashes, [...above.sort(), ...held]));
  }
  return digests.get(root)!;
}

/** Of all that an Executable sees at these frames, its own knobs included. */
export async function digestOf(job: Job, node: string, frames: readonly number[]): Promise<string> {
  const hashes = new ContentHashes(job.signal);
  let digest = hashOf(job.loaded.settings.workingSpace);
  for (const frame of frames) {
    await job.yieldIfDue();
    const { described } = await new Describer(job.context).prepare(node, frame);
    digest = hashOf(digest, await digestOfFrame(job, described, hashes));
  }
  await hashes.save();
  return digest;
}
